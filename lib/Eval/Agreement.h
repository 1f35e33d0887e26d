// Whether two runs show the same behaviour.

#ifndef FIR_LIB_EVAL_AGREEMENT_H
#define FIR_LIB_EVAL_AGREEMENT_H

#include "fir/Eval/Evaluate.h"

namespace fir {

enum class Agreement : uint8_t { Same, Different, Undecided };

/// Compares the runs of a program before and after a transformation.
///
/// The answer is `Undecided` if a run was cut short, or if `after` has a function where `before`
/// has a constructor, since that may be the constructor's Scott encoding. Meeting Cardano's cap on
/// operand sizes in `after` is a difference if `before` returned a value.
Agreement compare(const Outcome &before, const Outcome &after);
/// One line, such as `error, logging ["a"]`.
std::string summarize(const Outcome &outcome);

/// Takes the bracketed term off the front of `text`, which is part of a printed value.
StringRef takeTerm(StringRef &text);

/// Replaces each function and delay in a printed value by `<function>`. A pass may change their
/// code, and may even turn one into the other: no caller can tell `\x. error` from `delay error`.
std::string withoutCode(StringRef value);
/// Whether a printed value holds a function or a delay.
bool holdsCode(StringRef value);

} // namespace fir

#endif
