// Finds a node that stands in two places, where rewriting it in one would change the other.

#ifndef FIR_LIB_SEMA_NODESET_H
#define FIR_LIB_SEMA_NODESET_H

#include "fir/IR/Term.h"

namespace fir {

/// One bit for each address that a node can have. Nodes lie close together in their arena, so this
/// is far quicker than a hash set.
class NodeSet {
public:
  void insert(Term *term) {
    auto slot = reinterpret_cast<uintptr_t>(term) / alignof(Term);
    uintptr_t number = slot / slotsInPage;
    Recent &entry = recent[number % recent.size()];
    if (entry.number != number) [[unlikely]]
      entry = {number, pageFor(number)};
    uint64_t &word = (*entry.page)[slot % slotsInPage / 64];
    uint64_t bit = uint64_t(1) << slot % 64;
    if (word & bit) [[unlikely]]
      repeated = repeated ? repeated : term;
    word |= bit;
  }

  /// The first node that was inserted twice.
  Term *repeated = nullptr;

private:
  static constexpr size_t slotsInPage = 1 << 13;
  using Page = std::array<uint64_t, slotsInPage / 64>;

  struct Recent {
    uintptr_t number = UINTPTR_MAX;
    Page *page = nullptr;
  };

  [[gnu::cold, gnu::noinline]] Page *pageFor(uintptr_t number) {
    std::unique_ptr<Page> &page = pages[number];
    if (!page)
      page = std::make_unique<Page>();
    return page.get();
  }

  DenseMap<uintptr_t, std::unique_ptr<Page>> pages;
  /// A cache in front of `pages`. After many passes, nearly every node of a walk is on another page.
  std::array<Recent, 256> recent{};
};

} // namespace fir

#endif
