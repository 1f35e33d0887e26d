// The primitives of flat, Plutus's binary format. Its items are not aligned to bytes, and each byte
// is filled from its most significant bit.

#ifndef FIR_LIB_PLUTUS_FORMATS_BITS_H
#define FIR_LIB_PLUTUS_FORMATS_BITS_H

#include "fir/IR/Context.h"

#include <gmpxx.h>

namespace fir::plutus {

/// The tags of untyped terms.
enum class TermTag : uint8_t {
  Var,
  Delay,
  Lam,
  Apply,
  Constant,
  Force,
  Error,
  Builtin,
  Constr,
  Case
};
constexpr unsigned termTagBits = 4;
constexpr unsigned builtinTagBits = 7;
constexpr unsigned typeTagBits = 4;
/// A constant's type is a list of tags. This one applies a type to another, as in `list integer`.
/// The other tags number the `BuiltinType`s in order, skipping this one.
constexpr unsigned typeApplicationTag = 7;

class BitReader {
public:
  BitReader(Context &context, StringRef bytes, StringRef file)
      : context(context), input(bytes), file(file) {}

  bool bit() { return bits(1) != 0; }
  /// Reads at most eight bits.
  unsigned bits(unsigned count);
  /// Seven bits to a byte, lowest first. The top bit of each byte says whether another follows.
  uint64_t natural();
  /// A natural number of any size that codes 0, -1, 1, -2 and so on as 0, 1, 2, 3.
  mpz_class integer();
  /// Padding up to a byte boundary, then chunks that each start with their length, then a zero.
  std::string bytes();
  std::string text();
  Builtin builtin();
  Type constantType();
  /// Reads a type, and then a value of that type.
  const Constant *constant();
  /// Reads the version, and returns whether it has sums of products.
  bool version();
  /// Reads the final padding, and fails if any input is left.
  void finish();

  /// Calls `item` to read each element of a list. A 1 bit precedes each, and a 0 ends the list.
  template <typename Item>
  void list(Item item) {
    while (bit())
      item();
  }

  /// Counts one level of nesting while it lives.
  class Nesting {
  public:
    explicit Nesting(BitReader &reader);
    ~Nesting() { --reader.depth; }

  private:
    BitReader &reader;
  };

  [[noreturn]] void fail(const Twine &message) const;

private:
  void padding();
  Type typeFromTags(ArrayRef<uint8_t> &tags);
  const Constant *value(Type type);

  Context &context;
  StringRef input;
  StringRef file;
  size_t position = 0;
  size_t depth = 0;
  /// The number of constants read so far, elements included. It needs its own limit because a unit
  /// takes no bits, so a short input can hold very many.
  size_t cells = 0;
};

class BitWriter {
public:
  /// Writes the lowest `count` bits, at most eight. `value` must have no others.
  void bits(unsigned value, unsigned count);
  void natural(uint64_t value);
  /// Writes the constant's type, and then its value.
  void constant(const Constant *value);
  std::string finish();

  template <typename Items, typename Item>
  void list(const Items &items, Item item) {
    for (const auto &element : items) {
      bits(1, 1);
      item(element);
    }
    bits(0, 1);
  }

private:
  void padding() { bits(1, 8 - pendingCount); }
  void integer(const Constant *number);
  void bytes(StringRef bytes);
  void typeTags(Type type);
  void value(const Constant *constant);

  std::string output;
  unsigned pending = 0;
  unsigned pendingCount = 0;
};

} // namespace fir::plutus

#endif
