#include "Syntax/Strings.h"

#include "Support/Utf8.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace fir {
namespace {

/// Takes an escape off the front of `rest`, and returns its code point.
std::optional<unsigned> takeHaskellEscape(StringRef &rest) {
  constexpr StringRef letters = "abtnvfr";
  constexpr StringRef controlNames[] = {
      "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
      "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
      "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP"};
  for (auto [code, name] : llvm::enumerate(controlNames))
    if (rest.consume_front(name))
      return code;
  if (rest.consume_front("DEL"))
    return 0x7F;
  unsigned radix = rest.consume_front("x") ? 16 : rest.consume_front("o") ? 8 : 10;
  if (radix != 10 || llvm::isDigit(rest.front())) {
    unsigned code = 0;
    if (rest.consumeInteger(radix, code) || code > 0x10FFFF)
      return std::nullopt;
    return code >= 0xD800 && code <= 0xDFFF ? 0xFFFD : code;
  }
  char c = rest.front();
  rest = rest.drop_front();
  if (c == '"' || c == '\\' || c == '\'')
    return c;
  if (letters.contains(c))
    return '\a' + letters.find(c);
  if (c != '^' || rest.empty() || rest.front() < '@' || rest.front() > '_')
    return std::nullopt;
  c = rest.front();
  rest = rest.drop_front();
  return c - '@';
}

/// The same for the escapes that Aiken or OpShin writes, which have a fixed number of digits.
std::optional<unsigned> takeFixedEscape(StringRef &rest, Dialect dialect) {
  char c = rest.front();
  rest = rest.drop_front();
  if (size_t index = StringRef("nrt\\\"'").find(c); index != StringRef::npos)
    return "\n\r\t\\\"'"[index];
  size_t width = c == 'x' ? 2 : dialect != Dialect::OpShin ? 0 : c == 'u' ? 4 : c == 'U' ? 8 : 0;
  unsigned code = 0;
  if (width == 0 || rest.size() < width || rest.take_front(width).getAsInteger(16, code) ||
      code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
    return std::nullopt;
  rest = rest.drop_front(width);
  return code;
}

/// A string token as one dialect reads it.
struct Reading {
  Reading(StringRef token, Dialect dialect) {
    for (StringRef rest = token.drop_front().drop_back(); !rest.empty() && !fault;) {
      const char *start = rest.data();
      if (rest.consume_front("\r\n")) {
        text += '\n';
      } else if (dialect == Dialect::Scalus || !rest.consume_front("\\")) {
        text += rest.front();
        rest = rest.drop_front();
      } else if (!appendEscape(rest, dialect)) {
        fault = start;
      }
    }
    if (!fault && dialect == Dialect::Aiken && !isValidUtf8(text))
      fault = token.data();
  }

  bool appendEscape(StringRef &rest, Dialect dialect) {
    if (dialect == Dialect::Plutus && rest.consume_front("&"))
      return true;
    std::optional<unsigned> code = rest.empty()                 ? std::nullopt
                                   : dialect == Dialect::Plutus ? takeHaskellEscape(rest)
                                                                : takeFixedEscape(rest, dialect);
    if (!code)
      return false;
    char bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT] = {char(*code)};
    char *end = bytes + (dialect == Dialect::Aiken);
    if (dialect != Dialect::Aiken)
      llvm::ConvertCodePointToUTF8(*code, end);
    text.append(bytes, end);
    return true;
  }

  std::string text;
  /// The first place that the dialect cannot read, or null.
  const char *fault = nullptr;
};

} // namespace

std::string unescape(const Lexer &lexer, StringRef token, Dialect dialect) {
  Reading reading(token, dialect);
  if (reading.fault)
    lexer.fail(reading.fault, reading.fault == token.data()
                                  ? "the bytes of this string are not UTF-8"
                                  : "unknown escape in a string");
  return std::move(reading.text);
}

std::string unescapeAnyDialect(const Lexer &lexer, StringRef token, std::string &doubt) {
  if (!token.contains('\\'))
    return unescape(lexer, token);
  constexpr std::pair<Dialect, StringRef> dialects[] = {
      {Dialect::Plutus, "plutus"}, {Dialect::Aiken, "aiken"}, {Dialect::OpShin, "opshin"}};
  SmallVector<std::string, 3> texts;
  std::string choices;
  for (auto [dialect, name] : dialects) {
    if (Reading reading(token, dialect); !reading.fault) {
      choices += ("\n  -dialect=" + name + " reads " + quoted(reading.text)).str();
      texts.push_back(std::move(reading.text));
    }
  }
  if (texts.empty())
    return unescape(lexer, token);
  if (llvm::all_equal(texts))
    return texts.front();
  std::string problem = "the escapes in this string depend on who printed it";
  if (Reading(token, Dialect::Plutus).fault)
    lexer.fail(token.data(), problem + choices);
  doubt = problem + ", and are read as Plutus's" + choices;
  return texts.front();
}

std::string stringLiteral(StringRef text) {
  std::string out = "\"";
  for (size_t at = 0; at < text.size(); ++at) {
    auto code = uint8_t(text[at]);
    bool isWideControl = code == 0xC2 && at + 1 < text.size() && uint8_t(text[at + 1]) <= 0xA0;
    if (isWideControl)
      code = text[++at];
    if (code == '"' || code == '\\') {
      out += {'\\', char(code)};
    } else if (code == '\n' || code == '\t') {
      out += code == '\n' ? "\\n" : "\\t";
    } else if (code < ' ' || code == 0x7F || isWideControl) {
      out += "\\" + std::to_string(code);
      if (at + 1 < text.size() && llvm::isDigit(text[at + 1]))
        out += "\\&";
    } else {
      out += char(code);
    }
  }
  return out + '"';
}

} // namespace fir
