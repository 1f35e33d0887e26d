// Moves a program's nodes together in memory.
//
// Passes rewrite in place and never free a node, so the live ones end up scattered among the dead. Each
// then takes a cache line of its own, and every table of variables is mostly gaps. A copy in the order of
// traversal is the same program, and is much quicker to walk.

#ifndef FIR_LIB_PASS_COMPACTION_H
#define FIR_LIB_PASS_COMPACTION_H

#include "fir/IR/Context.h"

namespace fir {

/// Replaces the program by such a copy. All pointers to its terms and variables are then stale, and so are
/// all analyses.
void compact(Module &module);

/// Decides when a copy is worth its time.
class Compactor {
public:
  explicit Compactor(Module &module) : module(module) {
    postpone(module.context->arena.bytesUsed());
  }
  ~Compactor() { module.context->firstLiveVar = 0; }
  Compactor(const Compactor &) = delete;
  Compactor &operator=(const Compactor &) = delete;

  /// Compacts the program if passes have allocated enough since the last time.
  void compactIfSparse();

private:
  /// Waits for allocations in proportion to the size of a copy, so that copying takes linear time in all.
  void postpone(size_t liveBytes) { threshold = module.context->arena.bytesUsed() + liveBytes / 3; }

  Module &module;
  /// How much of the arena may be in use before the next copy.
  size_t threshold = 0;
};

} // namespace fir

#endif
