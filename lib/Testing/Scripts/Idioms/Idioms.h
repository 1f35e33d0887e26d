// An idiom is a piece of script as Cardano's compilers emit it, along with near misses that only
// look like it. It is text in the notation of Scripts/Notation.h, with the choices of
// Sampling/Grammar.h. It may use these names, which mostly have a value of the sort shown:
//
//   n, m   an integer         p   a bool       xs   a list of integers     d   Data
//   k      a small integer    f   a function   t    a delay                s   a constr
//
// and these holes, which are filled with generated terms:
//
//   ?any   a term of any sort     ?int   one that mostly gives an integer
//   ?con   a constant of any type
//   ?integer  ?bytes  ?data  ?integers  ?datas  ?pair   a constant of that type
//
// A new idiom only has to be added to one of the lists.

#ifndef FIR_LIB_TESTING_SCRIPTS_IDIOMS_IDIOMS_H
#define FIR_LIB_TESTING_SCRIPTS_IDIOMS_IDIOMS_H

#include "Testing/Sampling/Grammar.h"

namespace fir {

/// The grammar rules that all idioms may use, and those for the values that callers pass.
ArrayRef<GrammarRule> scriptRules();

/// Loops, branches, encodings and checks, as compilers write them.
ArrayRef<StringRef> idiomsOfCompilers();
/// Terms on which a rewrite that is right for well-typed programs goes wrong.
ArrayRef<StringRef> illTypedIdioms();

} // namespace fir

#endif
