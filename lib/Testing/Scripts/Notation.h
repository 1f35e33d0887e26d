// A short notation for untyped terms, in which the idioms of scripts are written.
//
//   \x y. t     delay t     let x = t in u        These reach as far to the right as they can.
//   f a ! b                                       Applies, forces at `!`, and applies again.
//   case t [a, b]     constr 0 [a, b]     error
//   1  -1  #00ff  "text"  true  false  ()
//   headList                                      A built-in, forced as often as it needs.
//   @headList                                     A built-in that is not forced.
//   ?name                                         A hole, which the reader's caller fills.

#ifndef FIR_LIB_TESTING_SCRIPTS_NOTATION_H
#define FIR_LIB_TESTING_SCRIPTS_NOTATION_H

#include "fir/IR/Builder.h"

namespace fir {

/// `scope` has the variables that the text may use, innermost last. While `fillHole` runs, it also has
/// those that the text binds around the hole.
Term *readNotation(Builder &b, StringRef text, SmallVectorImpl<Var *> &scope,
                   function_ref<Term *(StringRef name)> fillHole);

/// The built-in, ready for its first argument.
Term *forcedBuiltin(Builder &b, Builtin builtin);

} // namespace fir

#endif
