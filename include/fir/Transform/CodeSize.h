// The size of code, in bits of Plutus Core's binary format. It ranks choices well for any target.

#ifndef FIR_TRANSFORM_CODESIZE_H
#define FIR_TRANSFORM_CODESIZE_H

#include "fir/Analysis/Occurrences.h"
#include "fir/Pass/Pass.h"

namespace fir {
namespace bits {

/// Every node starts with a tag.
constexpr int tag = 4;
constexpr int variable = tag + 8;
constexpr int builtin = tag + 7;
/// A lambda and its application.
constexpr int let = 2 * tag;
/// What self-application adds to a recursive function.
constexpr int recursion = 40;

int of(const Constant *constant);

} // namespace bits

/// A pass's `budget` option, capped so that sums of sizes cannot overflow.
inline int budgetOf(const PassContext &pass) {
  return int(std::min(pass.options.integer("budget"), 100'000u));
}

/// The bits that a term will have once single-use bindings are put back in place. Counting stops
/// soon after `cap`, so the time does not depend on the term.
int codeSize(Term *term, const OccurrenceAnalysis &occurrences, int cap);

} // namespace fir

#endif
