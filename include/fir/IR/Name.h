// The names that users give to variables. They are for reading only: a variable is its address.

#ifndef FIR_IR_NAME_H
#define FIR_IR_NAME_H

#include "fir/Support/LLVM.h"

#include <cstdint>

namespace fir {

/// An interned string, from `Context::name`.
class Name {
public:
  /// The characters follow in memory.
  struct Entry {
    uint32_t id;
    uint32_t length;
  };

  Name() = default;
  explicit Name(const Entry *entry) : entry(entry) {}

  StringRef str() const { return {reinterpret_cast<const char *>(entry + 1), entry->length}; }
  /// Dense within a context.
  unsigned id() const { return entry->id; }
  explicit operator bool() const { return entry != nullptr; }
  bool operator==(const Name &) const = default;

private:
  const Entry *entry = nullptr;
};

} // namespace fir

#endif
