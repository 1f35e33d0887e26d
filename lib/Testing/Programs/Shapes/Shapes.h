// A shape is a piece of program that some pass looks for, and that random terms would rarely
// contain. It is FIR text with the choices of Sampling/Grammar.h. It has the type `integer`, and
// may use these names:
//
//   n, m : integer     p : bool     xs : list integer     d : data
//   k : integer        from 0 to 3, to count down from
//   any {T}            a generated term, which may use the variables in scope
//   fx {T} t           t, perhaps with a trace or a failure
//
// A new shape only has to be added to one of the lists.

#ifndef FIR_LIB_TESTING_PROGRAMS_SHAPES_SHAPES_H
#define FIR_LIB_TESTING_PROGRAMS_SHAPES_SHAPES_H

#include "Testing/Sampling/Grammar.h"

namespace fir {

/// The grammar rules that all shapes may use.
ArrayRef<GrammarRule> shapeRules();

ArrayRef<StringRef> shapesOfBindings();
ArrayRef<StringRef> shapesOfBranches();
ArrayRef<StringRef> shapesOfLoops();
ArrayRef<StringRef> shapesOfTermination();
ArrayRef<StringRef> shapesOfDatatypes();
ArrayRef<StringRef> shapesOfGrowth();

} // namespace fir

#endif
