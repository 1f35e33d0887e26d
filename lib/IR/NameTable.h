// Interns names. Reading a large program is mostly this lookup, so a slot holds part of the hash
// beside the id: a probe then touches one cache line, and growing the table touches no name.

#ifndef FIR_LIB_IR_NAMETABLE_H
#define FIR_LIB_IR_NAMETABLE_H

#include "fir/IR/Arena.h"
#include "fir/IR/Name.h"

#include "llvm/Support/xxhash.h"

#include <cstring>
#include <vector>

namespace fir {

class NameTable {
public:
  Name intern(StringRef text, Arena &arena) {
    uint32_t hash = hashOf(text);
    Slot &slot = slots[find(text, hash)];
    if (slot.idPlusOne != 0)
      return names[slot.idPlusOne - 1];
    auto *entry = new (arena.allocate(sizeof(Name::Entry) + text.size()))
        Name::Entry{uint32_t(names.size()), uint32_t(text.size())};
    llvm::copy(text, reinterpret_cast<char *>(entry + 1));
    names.emplace_back(entry);
    slot = {hash, uint32_t(names.size())};
    if (names.size() * 3 > slots.size() * 2)
      grow();
    return names.back();
  }

  bool contains(StringRef text) const { return slots[find(text, hashOf(text))].idPlusOne != 0; }
  size_t size() const { return names.size(); }

private:
  struct Slot {
    uint32_t hash = 0;
    uint32_t idPlusOne = 0;
  };

  static uint32_t hashOf(StringRef text) { return uint32_t(llvm::xxh3_64bits(text)); }

  size_t find(StringRef text, uint32_t hash) const {
    size_t mask = slots.size() - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
      Slot slot = slots[at];
      if (slot.idPlusOne == 0 || (slot.hash == hash && names[slot.idPlusOne - 1].str() == text))
        return at;
    }
  }

  void grow() {
    std::vector<Slot> old = std::exchange(slots, std::vector<Slot>(slots.size() * 2));
    size_t mask = slots.size() - 1;
    for (Slot slot : old) {
      if (slot.idPlusOne == 0)
        continue;
      size_t at = slot.hash & mask;
      while (slots[at].idPlusOne != 0)
        at = (at + 1) & mask;
      slots[at] = slot;
    }
  }

  std::vector<Slot> slots = std::vector<Slot>(512);
  std::vector<Name> names;
};

} // namespace fir

#endif
