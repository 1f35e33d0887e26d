// Whether two runs show the same behaviour.

#ifndef FIR_LIB_EVAL_AGREEMENT_H
#define FIR_LIB_EVAL_AGREEMENT_H

#include "fir/Eval/Evaluate.h"

namespace fir {

enum class Agreement : uint8_t { Same, Different, Undecided };

/// `after` may have a function where `before` has a datatype's value: that is its Scott encoding.
/// An operand cap is a difference only on a run that had returned.
Agreement compare(const Outcome &before, const Outcome &after);
/// One line, such as `error, logging ["a"]`.
std::string summarize(const Outcome &outcome);

/// The length of the bracketed term that `text`, a part of a result, starts with.
size_t lengthOfTerm(StringRef text);

} // namespace fir

#endif
