// A hash set that numbers its items, for names and types.

#ifndef FIR_LIB_SUPPORT_INTERNTABLE_H
#define FIR_LIB_SUPPORT_INTERNTABLE_H

#include "fir/Support/Arena.h"

namespace fir {

/// Reading a large program is mostly this lookup, and LLVM's sets visit an item for each probe.
/// Here a slot holds the hash beside the number, so a miss touches no item, and nor does growing.
template <typename Item>
class InternTable {
public:
  InternTable() { allocate(512); }
  ~InternTable() { release(slots); }
  InternTable(const InternTable &) = delete;
  InternTable &operator=(const InternTable &) = delete;

  /// The item with this hash that `matches`, or else the one that `make` gives, which is added.
  template <typename Matches, typename Make>
  Item intern(uint32_t hash, Matches matches, Make make) {
    Slot &slot = slots[find(hash, matches)];
    if (slot.number != 0)
      return items[slot.number - 1];
    items.push_back(make());
    slot = {hash, uint32_t(items.size())};
    if (items.size() * 2 > slots.size())
      grow();
    return items.back();
  }

  template <typename Matches>
  bool contains(uint32_t hash, Matches matches) const {
    return slots[find(hash, matches)].number != 0;
  }

  size_t size() const { return items.size(); }

private:
  struct Slot {
    uint32_t hash = 0;
    /// From 1; 0 if the slot is free.
    uint32_t number = 0;
  };

  template <typename Matches>
  size_t find(uint32_t hash, Matches matches) const {
    // Hashes may come in long runs of neighbours. The stride takes a run clear of the one that it hit.
    constexpr size_t stride = 1031;
    size_t mask = slots.size() - 1;
    for (size_t at = hash & mask, step = stride;; at = (at + step) & mask, step += stride)
      if (Slot slot = slots[at];
          slot.number == 0 || (slot.hash == hash && matches(items[slot.number - 1])))
        return at;
  }

  void allocate(size_t count) {
    slots = {memory.Allocate<Slot>(count), count};
    std::uninitialized_fill(slots.begin(), slots.end(), Slot());
  }

  void release(MutableArrayRef<Slot> old) { memory.Deallocate(old.data(), old.size()); }

  [[gnu::noinline]] void grow() {
    MutableArrayRef<Slot> old = slots;
    allocate(old.size() * 2);
    for (Slot slot : old)
      if (slot.number != 0)
        slots[find(slot.hash, [](const Item &) { return false; })] = slot;
    release(old);
  }

  detail::SlabSource memory;
  MutableArrayRef<Slot> slots;
  SmallVector<Item, 0> items;
};

} // namespace fir

#endif
