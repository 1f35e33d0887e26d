// The flat format's primitives: bits, most significant first.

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
/// Among the tags of a constant's type, which are otherwise `BuiltinType`s in order.
constexpr unsigned typeApplicationTag = 7;

class BitReader {
public:
  BitReader(Context &context, StringRef bytes, StringRef file)
      : context(context), input(bytes), file(file) {}

  bool bit() { return bits(1) != 0; }
  /// At most eight.
  unsigned bits(unsigned count);
  uint64_t natural();
  mpz_class integer();
  std::string bytes();
  std::string text();
  Builtin builtin();
  Type constantType();
  /// With its type.
  const Constant *constant();
  /// Reads the version, and returns whether it has sums of products.
  bool version();
  /// Reads the last padding, and requires the end.
  void finish();

  /// Calls `item` for each element of a list.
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
  /// The cells made so far. A unit takes no bits, so the input's length does not bound them.
  size_t cells = 0;
};

class BitWriter {
public:
  /// At most eight.
  void bits(unsigned value, unsigned count);
  void natural(uint64_t value);
  /// With its type.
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
