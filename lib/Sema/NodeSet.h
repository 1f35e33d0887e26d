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
    if (slot / slotsInPage != currentNumber)
      turnTo(slot / slotsInPage);
    auto bit = (*current)[slot % slotsInPage];
    if (bit && !repeated)
      repeated = term;
    bit = true;
  }

  /// The first node that was inserted twice.
  Term *repeated = nullptr;

private:
  static constexpr size_t slotsInPage = 1 << 13;
  using Page = std::bitset<slotsInPage>;

  void turnTo(uintptr_t number) {
    std::unique_ptr<Page> &page = pages[currentNumber = number];
    if (!page)
      page = std::make_unique<Page>();
    current = page.get();
  }

  DenseMap<uintptr_t, std::unique_ptr<Page>> pages;
  uintptr_t currentNumber = UINTPTR_MAX;
  Page *current = nullptr;
};

} // namespace fir

#endif
