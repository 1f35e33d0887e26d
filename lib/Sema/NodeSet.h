// Finds a node that stands in two places, where rewriting it in one would change the other.

#ifndef FIR_LIB_SEMA_NODESET_H
#define FIR_LIB_SEMA_NODESET_H

#include "fir/IR/Term.h"

#include <bitset>

namespace fir {

/// One bit for each address that a node can have. Nodes lie close together in their arena, so this
/// is far quicker than a hash set.
class NodeSet {
public:
  void insert(Term *term) {
    auto slot = reinterpret_cast<uintptr_t>(term) / alignof(Term);
    uintptr_t number = slot / slotsInPage;
    Recent &entry = recent[number % recent.size()];
    if (entry.number != number || !entry.page) [[unlikely]]
      entry = {number, pageFor(number)};
    auto bit = (*entry.page)[slot % slotsInPage];
    if (bit && !repeated)
      repeated = term;
    bit = true;
  }

  /// The first node that was inserted twice.
  Term *repeated = nullptr;

private:
  static constexpr size_t slotsInPage = 1 << 13;
  using Page = std::bitset<slotsInPage>;

  struct Recent {
    uintptr_t number;
    Page *page;
  };

  Page *pageFor(uintptr_t number) {
    std::unique_ptr<Page> &page = pages[number];
    if (!page)
      page = std::make_unique<Page>();
    return page.get();
  }

  DenseMap<uintptr_t, std::unique_ptr<Page>> pages;
  /// After many passes, a walk goes from page to page at nearly every node.
  std::array<Recent, 256> recent{};
};

} // namespace fir

#endif
