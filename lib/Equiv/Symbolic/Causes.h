// Tracks which of a path's facts a value or a failure depends on.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_CAUSES_H
#define FIR_LIB_EQUIV_SYMBOLIC_CAUSES_H

#include "fir/Support/LLVM.h"

#include <vector>

namespace fir::equiv {

/// Names a set of facts: one fact, or a union that `Causes` stores. Zero is the empty set.
using Cause = uint32_t;
/// A set of facts, as their positions in the path's list, in ascending order.
using Core = SmallVector<uint32_t>;

/// Stores unions as a graph and expands them on demand, since many are made and few are read.
class Causes {
public:
  static Cause ofFact(size_t position) { return factBit | Cause(position); }

  Cause join(Cause left, Cause right) {
    if (left == right || right == 0)
      return left;
    if (left == 0)
      return right;
    if (!(left & factBit) && (unions[left].left == right || unions[left].right == right))
      return left;
    unions.push_back({left, right});
    return Cause(unions.size() - 1);
  }

  Core positionsIn(Cause cause) {
    SmallVector<uint32_t> positions = lastJoinedFirst(cause);
    std::ranges::sort(positions);
    positions.erase(llvm::unique(positions), positions.end());
    return positions;
  }

  /// The positions in a set, most recently joined first. A position may be repeated.
  SmallVector<uint32_t> lastJoinedFirst(Cause cause) {
    ++traversal;
    SmallVector<uint32_t> positions;
    for (SmallVector<Cause> pending{cause}; !pending.empty();) {
      Cause next = pending.pop_back_val();
      if (next & factBit)
        positions.push_back(next & ~factBit);
      else if (next != 0 && std::exchange(unions[next].lastTraversal, traversal) != traversal)
        pending.append({unions[next].left, unions[next].right});
    }
    return positions;
  }

  size_t size() const { return unions.size(); }
  /// Forgets all but the first `size` unions.
  void truncate(size_t size) { unions.resize(size); }

private:
  static constexpr Cause factBit = Cause(1) << 31;

  struct Union {
    Cause left = 0;
    Cause right = 0;
    uint64_t lastTraversal = 0;
  };

  std::vector<Union> unions{1};
  uint64_t traversal = 0;
};

} // namespace fir::equiv

#endif
