#include "Plutus/Formats/Cbor.h"

#include "Eval/DataEncoding.h"
#include "IR/Integer.h"
#include "Support/Limits.h"
#include "fir/Plutus/Plutus.h"

namespace fir::plutus {
namespace {

using namespace cbor;

struct Head {
  Major major;
  /// Nothing for an indefinite length.
  std::optional<uint64_t> argument;
};

/// Takes an item's head off `rest`; nothing if it is cut short or malformed.
std::optional<Head> takeHead(StringRef &rest) {
  if (rest.empty())
    return std::nullopt;
  auto major = Major(uint8_t(rest.front()) >> 5);
  unsigned small = rest.front() & 31;
  size_t width = small < 24 || small == indefinite ? 0 : size_t(1) << (small - 24);
  if (width > 8 || width >= rest.size())
    return std::nullopt;
  uint64_t argument = width == 0 ? small : 0;
  for (uint8_t byte : rest.substr(1, width).bytes())
    argument = argument << 8 | byte;
  rest = rest.drop_front(1 + width);
  return Head{major, small == indefinite ? std::nullopt : std::optional(argument)};
}

class DataDecoder {
public:
  DataDecoder(Constants &constants, StringRef bytes, StringRef file)
      : constants(constants), whole(bytes), rest(bytes), file(file) {}

  const Constant *decode(bool allowsTrailingBytes) {
    const Constant *result = data(0);
    if (!rest.empty() && !allowsTrailingBytes)
      fail("there are bytes after the end of the Data");
    return encodeData(result) == whole ? result : constants.withUnusualEncoding(result, whole);
  }

private:
  [[noreturn]] void fail(const Twine &message) const {
    throw Diagnostic{Blame::Input,
                     ("at byte " + Twine(whole.size() - rest.size()) + ": " + message).str(),
                     file.str()};
  }

  Head head() {
    std::optional<Head> next = takeHead(rest);
    if (!next || (!next->argument && (next->major < Bytes || next->major > Map)))
      fail("the CBOR is truncated or malformed");
    return *next;
  }

  Head head(Major major, const char *what) {
    Head next = head();
    if (next.major != major)
      fail(Twine("expected ") + what);
    return next;
  }

  /// Whether another item follows the `count` that have been read. Items are read one at a time, so
  /// a false length cannot cause a huge allocation.
  bool hasMore(const Head &sequence, uint64_t count) {
    return sequence.argument ? count < *sequence.argument : !rest.consume_front("\xFF");
  }

  std::string bytes(const Head &start) {
    std::string result;
    auto appendChunk = [&](std::optional<uint64_t> length) {
      if (!length || *length > chunkSize)
        fail("a piece of a byte string in Data is longer than the 64 bytes that Cardano allows");
      if (*length > rest.size())
        fail("the CBOR is truncated");
      result += rest.take_front(*length);
      rest = rest.drop_front(*length);
    };
    if (start.argument)
      appendChunk(start.argument);
    else
      while (hasMore(start, 0))
        appendChunk(head(Bytes, "a byte string").argument);
    return result;
  }

  const Constant *items(const Head &start, size_t depth) {
    SmallVector<const Constant *, 2> elements;
    while (hasMore(start, elements.size())) {
      const Constant *item = data(depth + 1);
      elements.push_back(start.major == Map ? constants.pair(item, data(depth + 1)) : item);
    }
    return constants.list(
        constants.payloadType(start.major == Map ? DataTag::Map : DataTag::List)->parts[1],
        elements);
  }

  const Constant *integer(const mpz_class &magnitude, bool isNegative) {
    return constants.data(DataTag::I,
                          fromMpz(constants, isNegative ? mpz_class(-1 - magnitude) : magnitude));
  }

  const Constant *constr(uint64_t index, size_t depth) {
    const Constant *fields = items(head(Array, "a constructor's fields"), depth);
    return constants.data(DataTag::Constr,
                          constants.pair(fromMpz(constants, mpz_class(index)), fields));
  }

  const Constant *tagged(uint64_t tag, size_t depth) {
    if (tag >= smallConstr && tag < smallConstr + 7)
      return constr(tag - smallConstr, depth);
    if (tag >= mediumConstr && tag < mediumConstr + 121)
      return constr(tag - mediumConstr + 7, depth);
    if (tag != anyConstr)
      fail("the CBOR tag " + Twine(tag) + " is not one of Data's");
    Head pair = head(Array, "a constructor's number and fields");
    const Constant *result =
        constr(head(Unsigned, "a constructor's number").argument.value_or(0), depth);
    if (pair.argument.value_or(2) != 2 || hasMore(pair, 2))
      fail("expected just a constructor's number and fields");
    return result;
  }

  const Constant *data(size_t depth) {
    checkStack();
    if (depth > limits::dataNesting)
      fail("Data is nested more deeply than the limit of " + Twine(limits::dataNesting));
    // The ledger accepts the tag of a big integer only in its one-byte encoding.
    for (uint64_t tag : {positiveBignum, negativeBignum})
      if (rest.consume_front(std::string(1, char(Tag << 5 | tag))))
        return integer(fromBytes(bytes(head(Bytes, "a big integer's bytes"))),
                       tag == negativeBignum);
    Head start = head();
    switch (start.major) {
    case Unsigned:
    case Negative:
      return integer(mpz_class(start.argument.value_or(0)), start.major == Negative);
    case Bytes:
      return constants.data(DataTag::B, constants.bytes(bytes(start)));
    case Array:
    case Map:
      return constants.data(start.major == Map ? DataTag::Map : DataTag::List, items(start, depth));
    case Tag:
      return tagged(start.argument.value_or(0), depth);
    default:
      fail("this CBOR item is not Data");
    }
  }

  Constants &constants;
  StringRef whole;
  StringRef rest;
  StringRef file;
};

} // namespace

std::optional<CborBytes> splitCborBytes(StringRef bytes) {
  StringRef rest = bytes;
  std::optional<Head> head = takeHead(rest);
  if (!head || head->major != Bytes || !head->argument || *head->argument > rest.size())
    return std::nullopt;
  return CborBytes{bytes.drop_back(rest.size()), rest.take_front(*head->argument),
                   rest.drop_front(*head->argument)};
}

std::string cborBytesHead(StringRef contents) {
  std::string head;
  appendHead(head, Bytes, contents.size());
  return head;
}

Result<const Constant *> readDataInScript(Context &context, StringRef bytes, StringRef file) {
  return attempt([&] {
    return DataDecoder(context.constants, bytes, file).decode(/*allowsTrailingBytes=*/true);
  });
}

Result<const Constant *> readDataCbor(Context &context, StringRef bytes, StringRef file) {
  return attempt([&] {
    return DataDecoder(context.constants, bytes, file).decode(/*allowsTrailingBytes=*/false);
  });
}

} // namespace fir::plutus
