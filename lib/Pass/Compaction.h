// Moves a program's nodes together in memory.
//
// Passes rewrite in place and never free a node, so the live ones end up scattered among the dead. Each
// then takes a cache line of its own, and every table of variables is mostly gaps. A copy in the order of
// traversal is the same program, and is much quicker to walk.

#ifndef FIR_LIB_PASS_COMPACTION_H
#define FIR_LIB_PASS_COMPACTION_H

#include "fir/IR/Context.h"

namespace fir {

class Compactor {
public:
  explicit Compactor(Module &module) : module(module) {
    postpone(module.context->arena.bytesUsed());
  }
  ~Compactor() { module.context->firstLiveVar = 0; }
  Compactor(const Compactor &) = delete;
  Compactor &operator=(const Compactor &) = delete;

  /// Copies the program if passes have allocated enough since the last copy. If it returns true, all
  /// pointers to the program's terms and variables are stale, and so are all analyses.
  bool compactIfSparse();

private:
  /// Waits for allocations in proportion to the size of a copy, so that copying takes linear time in all.
  void postpone(size_t liveBytes) { threshold = module.context->arena.bytesUsed() + liveBytes / 3; }

  Module &module;
  /// How much of the arena may be in use before the next copy.
  size_t threshold = 0;
};

} // namespace fir

#endif
