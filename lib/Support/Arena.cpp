#include "fir/Support/Arena.h"

#include "Support/Limits.h"
#include "fir/Support/Diagnostic.h"

#include <cstdlib>
#include <sys/mman.h>

namespace fir::detail {

void *SlabSource::Allocate(size_t size, size_t /*alignment*/) {
  constexpr size_t hugePage = 2 * limits::mebibyte;
  if (size > limits::arenaBytes - taken)
    fail(Blame::Limit, "the program is too large: it needs more than the limit of 8 GiB");
  bool isLarge = size >= hugePage;
  void *slab =
      isLarge ? std::aligned_alloc(hugePage, llvm::alignTo(size, hugePage)) : std::malloc(size);
  if (!slab)
    throw std::bad_alloc();
  // Faulting small pages in one at a time would take a third of a large compilation.
  if (isLarge)
    madvise(slab, size, MADV_HUGEPAGE);
  taken += size;
  return slab;
}

void SlabSource::Deallocate(const void *slab, size_t size, size_t /*alignment*/) {
  taken -= size;
  std::free(const_cast<void *>(slab));
}

} // namespace fir::detail
