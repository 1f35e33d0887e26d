// Reads a constant of a known type. Both notations write them alike, but for the case of booleans.

#include "IR/Integer.h"
#include "Syntax/Parser.h"

#include "absl/strings/numbers.h"
#include "llvm/ADT/StringExtras.h"

#include <charconv>

namespace fir {

const Constant *Parser::constant(Type type) {
  Nesting nesting(*this);
  Constants &constants = context.constants;
  Loc loc = here();
  TypeSpine spine(type);
  switch (BuiltinType form = spine.head->builtin) {
  case BuiltinType::Integer:
    return integer();
  case BuiltinType::ByteString:
  case BuiltinType::G1Element:
  case BuiltinType::G2Element:
    return bytes(form);
  case BuiltinType::String: {
    if (!at(Tok::String))
      expected("a string");
    std::string text = stringValue();
    advance();
    return constants.string(text);
  }
  case BuiltinType::Unit:
    expect(Tok::LParen, "'()'");
    expect(Tok::RParen, "')'");
    return constants.unit();
  case BuiltinType::Bool:
    if (consume(Tok::True) || consumeWord("True"))
      return constants.boolean(true);
    if (consume(Tok::False) || consumeWord("False"))
      return constants.boolean(false);
    expected(isClassic ? "'True' or 'False'" : "'true' or 'false'");
  case BuiltinType::List:
  case BuiltinType::Array: {
    SmallVector<const Constant *, 2> items;
    expect(Tok::LBracket, "'['");
    commaList(Tok::RBracket, "]", [&] { items.push_back(constant(spine.args[0])); });
    return form == BuiltinType::List ? constants.list(spine.args[0], items)
                                     : constants.array(spine.args[0], items);
  }
  case BuiltinType::Pair: {
    expect(Tok::LParen, "a pair");
    const Constant *first = constant(spine.args[0]);
    expect(Tok::Comma, "','");
    const Constant *second = constant(spine.args[1]);
    expect(Tok::RParen, "')'");
    return constants.pair(first, second);
  }
  case BuiltinType::Data:
    return data();
  case BuiltinType::Value:
    if (const Constant *value = constants.value(constant(constants.valuePayloadType())))
      return value;
    context.fail(loc, "a value needs ascending keys of at most 32 bytes, no empty currency, and "
                      "128-bit amounts other than zero");
  case BuiltinType::MlResult:
    break;
  }
  context.fail(loc, "constants of type 'bls12_381_mlresult' cannot be written");
}

const Constant *Parser::integer() {
  if (!at(Tok::Integer))
    expected("an integer");
  StringRef digits = token.text;
  advance();
  if (digits.size() == 1)
    return context.constants.integer(digits[0] - '0');
  digits.consume_front("+");
  if (int64_t small = 0; std::from_chars(digits.begin(), digits.end(), small).ec == std::errc())
    return context.constants.integer(small);
  return fromMpz(context.constants, mpz_class(digits.str(), 10));
}

uint64_t Parser::tag() {
  uint64_t value = 0;
  if (!at(Tok::Integer) || !absl::SimpleAtoi({token.text.data(), token.text.size()}, &value))
    expected("a constructor's tag, from 0 to 2^64 - 1");
  advance();
  return value;
}

const Constant *Parser::bytes(BuiltinType form) {
  if (!at(Tok::Bytes) || (token.text.front() == '#') != (form == BuiltinType::ByteString))
    expected(form == BuiltinType::ByteString ? "a byte string, such as #00ff"
                                             : "a point, as 0x...");
  StringRef digits = token.text.drop_front(token.text.front() == '#' ? 1 : 2);
  std::string raw;
  if (digits.size() % 2 != 0 || !llvm::tryGetFromHex(digits, raw))
    context.fail(here(), "a byte string needs an even number of hexadecimal digits");
  if (form != BuiltinType::ByteString)
    checkPoint(form, raw);
  advance();
  return context.constants.bytes(raw, form);
}

void Parser::checkPoint(BuiltinType group, StringRef bytes) const {
  bool isG1 = group == BuiltinType::G1Element;
  if (size_t size = isG1 ? 48 : 96; bytes.size() != size)
    context.fail(here(), "a compressed point of this group has " + Twine(size) + " bytes");
  Builtin uncompress = isG1 ? Builtin::Bls12_381_G1_uncompress : Builtin::Bls12_381_G2_uncompress;
  if (context.cryptography &&
      !context.cryptography(context.constants, uncompress, context.constants.bytes(bytes)))
    context.fail(here(), "these bytes are not a compressed point of this group");
}

const Constant *Parser::data() {
  Nesting nesting(*this);
  Constants &constants = context.constants;
  if (consume(Tok::LParen)) {
    const Constant *inner = data();
    expect(Tok::RParen, "')'");
    return inner;
  }
  if (consumeWord("Constr")) {
    // The chain has no other tags: CBOR cannot hold them and `constrData` refuses them.
    const Constant *index = fromMpz(constants, mpz_class(tag()));
    const Constant *fields = constant(constants.payloadType(DataTag::List));
    return constants.data(DataTag::Constr, constants.pair(index, fields));
  }
  for (auto [word, form] : {std::pair{"Map", DataTag::Map},
                            {"List", DataTag::List},
                            {"I", DataTag::I},
                            {"B", DataTag::B}})
    if (consumeWord(word))
      return constants.data(form, constant(constants.payloadType(form)));
  expected("'Constr', 'Map', 'List', 'I' or 'B'");
}

} // namespace fir
