// The constructs that a program uses. Lowering removes them one by one, and a pass states those
// that must be gone before it runs.

#ifndef FIR_ANALYSIS_FEATURES_H
#define FIR_ANALYSIS_FEATURES_H

#include "fir/IR/Context.h"

namespace fir {

/// A set of `Feature`s.
using Features = uint32_t;

namespace Feature {
enum : Features {
  /// A `let rec` that binds a type, or both terms and datatypes.
  MixedGroups = 1 << 0,
  /// A recursive term binding that is lazy, or is not a lambda (or, once erased, a delay).
  UnthunkedRecursion = 1 << 1,
  LazyBindings = 1 << 2,
  RecursiveData = 1 << 3,
  Data = 1 << 4,
  RecursiveTerms = 1 << 5,
  /// Non-recursive bindings of terms or types.
  Lets = 1 << 6,
  /// The program has its types.
  Types = 1 << 7,
  Erased = 1 << 8,

  AnyBinding = Types - 1,
};
} // namespace Feature

Features featuresOf(const Module &module);

} // namespace fir

#endif
