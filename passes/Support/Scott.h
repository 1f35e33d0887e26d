// The Scott encoding of a constructor: a function that passes its fields to one of its arguments.
//
//   delay (\nil cons. cons x xs)      \nothing just. force nothing

#ifndef FIR_PASSES_SUPPORT_SCOTT_H
#define FIR_PASSES_SUPPORT_SCOTT_H

#include "Support/Forms.h"
#include "fir/Analysis/Occurrences.h"

namespace fir {

struct ScottValue {
  static std::optional<ScottValue> of(Term *term, const OccurrenceAnalysis &occurrences);

  /// Whether it has no fields, and forces its branch instead.
  bool forcesBranch() const { return !passed.empty() && isa<TypeArg>(passed[0]); }
  ArrayRef<Term *> fields() const { return forcesBranch() ? ArrayRef<Term *>() : passed; }

  bool isDelayed;
  /// How many branches it takes, and which one it chooses.
  uint32_t width = 0;
  uint32_t tag = 0;
  ArrayRef<Term *> passed{};
};

} // namespace fir

#endif
