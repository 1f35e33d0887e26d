// Program text with choices in it, from which the shapes are made.
//
//   $(a|b|c)      one of these
//   $1(a|b|c)     the same, but all choices with this digit take the same place
//   $name(x, y)   a rule, whose text has %1 and %2 for the arguments; without any, just $name
//
// Some expansions favour the first choice of each list. So put first what a rule would match: a near
// miss is then often the only one in its program.

#ifndef FIR_LIB_TESTING_SAMPLING_GRAMMAR_H
#define FIR_LIB_TESTING_SAMPLING_GRAMMAR_H

#include "Eval/Samples.h"

namespace fir {

struct GrammarRule {
  StringRef name;
  StringRef text;
};

/// Makes all of the choices in `text`. The first of a list is taken outright `firstOdds` times in 4.
std::string expandGrammar(StringRef text, ArrayRef<GrammarRule> rules, size_t firstOdds,
                          Random &random);

} // namespace fir

#endif
