// Memory for objects that all die together.

#ifndef FIR_SUPPORT_ARENA_H
#define FIR_SUPPORT_ARENA_H

#include "fir/Support/LLVM.h"

#include "llvm/Support/Allocator.h"

#include <type_traits>

namespace fir {
namespace detail {

/// Hands out an arena's slabs, on huge pages once they are large, and enforces its limit.
class SlabSource : public llvm::AllocatorBase<SlabSource> {
public:
  void *Allocate(size_t size, size_t alignment);
  void Deallocate(const void *slab, size_t size, size_t alignment);
  using AllocatorBase::Allocate;
  using AllocatorBase::Deallocate;

private:
  size_t taken = 0;
};

} // namespace detail

class Arena {
public:
  void *allocate(size_t size) { return slabs.Allocate(size, llvm::Align(alignof(void *))); }

  template <typename T, typename... Args>
  T *make(Args &&...args) {
    static_assert(std::is_trivially_destructible_v<T>, "an arena runs no destructors");
    return new (allocate(sizeof(T))) T{std::forward<Args>(args)...};
  }

  template <typename T>
  MutableArrayRef<T> copy(ArrayRef<T> items) {
    auto *start = static_cast<T *>(allocate(items.size() * sizeof(T)));
    std::uninitialized_copy(items.begin(), items.end(), start);
    return {start, items.size()};
  }

  size_t bytesUsed() const { return slabs.getBytesAllocated(); }

private:
  static constexpr size_t firstSlab = size_t(1) << 15;
  llvm::BumpPtrAllocatorImpl<detail::SlabSource, firstSlab, firstSlab, /*GrowthDelay=*/2> slabs;
};

} // namespace fir

#endif
