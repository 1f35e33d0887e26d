// Values of the built-in types, shared by the IR, both evaluators and constant folding.

#ifndef FIR_IR_CONSTANT_H
#define FIR_IR_CONSTANT_H

#include "fir/IR/Type.h"

#include <gmp.h>

namespace fir {

enum class DataTag : uint8_t { Constr, Map, List, I, B };

/// An immutable value. Each accessor is for the forms that its comment names.
class Constant {
public:
  Type type() const { return constantType; }
  /// The head of the type.
  BuiltinType form() const { return constantForm; }
  /// The number of cells and words when written out, saturating.
  uint32_t weight() const { return totalWeight; }

  /// Bool.
  bool truth() const { return small != 0; }
  /// The value, if it is an integer that fits.
  std::optional<int64_t> int64() const {
    return isBig || constantForm != BuiltinType::Integer ? std::nullopt
                                                         : std::optional<int64_t>(small);
  }
  /// Integer: a read-only view that lasts as long as `storage` and `limb`.
  mpz_srcptr view(mpz_ptr storage, mp_limb_t &limb) const;
  /// ByteString, String (UTF-8), G1Element and G2Element (compressed), and MlResult (opaque).
  StringRef bytes() const { return {static_cast<const char *>(pointer), count}; }
  /// List and Array.
  size_t length() const { return count; }
  /// List, if not empty.
  const Constant *head() const { return first(); }
  const Constant *tail() const { return second(); }
  /// Pair.
  const Constant *first() const { return static_cast<const Constant *>(pointer); }
  const Constant *second() const { return next; }
  /// Array.
  const Constant *at(size_t index) const {
    return static_cast<const Constant *const *>(pointer)[index];
  }
  /// List and Array.
  SmallVector<const Constant *> elements() const;
  /// Data.
  DataTag dataTag() const { return tag; }
  /// Data: what `unConstrData`, `unMapData` and so on give. Value: its entries, as a list of
  /// (currency, list of (token, amount)).
  const Constant *payload() const { return first(); }
  /// Data: the CBOR that it was read from, if `serialiseData` would give other bytes. A script that
  /// holds it keeps them, since they are part of its hash. No program can see them.
  StringRef unusualEncoding() const { return cbor ? *cbor : StringRef(); }

  bool equals(const Constant *other) const;
  size_t hash() const;

private:
  friend class Constants;

  Type constantType = nullptr;
  const void *pointer = nullptr;
  union {
    const Constant *next;
    const StringRef *cbor;
    /// A big integer keeps its sign here and its limbs behind `pointer`.
    int64_t small = 0;
  };
  uint32_t count = 0;
  uint32_t totalWeight = 1;
  BuiltinType constantForm = {};
  DataTag tag = {};
  bool isBig = false;
};

/// Makes constants in an arena.
class Constants {
public:
  Constants(Arena &arena, Types &types);

  const Constant *unit() const { return unitConstant; }
  const Constant *boolean(bool truth) const { return booleans[truth]; }
  const Constant *integer(int64_t value);
  const Constant *bigInteger(mpz_srcptr value);
  /// `form` is ByteString, String, G1Element, G2Element or MlResult.
  const Constant *bytes(StringRef bytes, BuiltinType form = BuiltinType::ByteString);
  const Constant *string(StringRef text) { return bytes(text, BuiltinType::String); }
  const Constant *cons(const Constant *head, const Constant *tail);
  const Constant *list(Type element, ArrayRef<const Constant *> elements);
  const Constant *array(Type element, ArrayRef<const Constant *> elements);
  const Constant *pair(const Constant *first, const Constant *second);
  const Constant *data(DataTag tag, const Constant *payload);
  const Constant *withUnusualEncoding(const Constant *data, StringRef cbor);
  /// Null unless the keys are at most 32 bytes and ascend, no currency is empty, and every amount
  /// is a 128-bit integer other than zero.
  const Constant *value(const Constant *entries);

  /// The type of `Constant::payload` for each form of Data, and for a Value.
  Type payloadType(DataTag tag) const { return payloadTypes[unsigned(tag)]; }
  Type valuePayloadType() const { return entriesType; }

  Types &types;

private:
  Constant *make(BuiltinType form, Type type, uint64_t weight = 1);

  Arena &arena;
  const Constant *unitConstant;
  const Constant *booleans[2];
  const Constant *smallIntegers[256] = {};
  Type payloadTypes[5];
  Type entriesType;
};

/// Whether constants of this type exist: it is a built-in type applied to such types.
bool isConstantType(Type type);

} // namespace fir

#endif
