// A notation for program text with random choices in it. The shapes of typed programs and the
// idioms of scripts are written in it.
//
//   $(a|b|c)      one of these
//   $1(a|b|c)     a linked choice: all lists with this digit take the alternative at the same position
//   $name(x, y)   a rule, whose text has %1 and %2 for the arguments; without any, just $name
//
// Some expansions favour the first alternative of each list. So put first the form that a pass
// looks for, and after it the near misses that the pass must leave alone. A program then often has
// just one near miss, which tests just one of the pass's conditions.

#ifndef FIR_LIB_TESTING_SAMPLING_GRAMMAR_H
#define FIR_LIB_TESTING_SAMPLING_GRAMMAR_H

#include "Eval/Samples.h"

namespace fir {

struct GrammarRule {
  StringRef name;
  StringRef text;
};

/// Expands all choices and rules in `text`. With a chance of `firstOdds` in 4, a choice takes its
/// first alternative, and otherwise it takes any.
std::string expandGrammar(StringRef text, ArrayRef<GrammarRule> rules, size_t firstOdds,
                          Random &random);

} // namespace fir

#endif
