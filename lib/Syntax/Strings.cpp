#include "Syntax/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

namespace fir {
namespace {

/// The code point of the escape that starts `rest`, which loses it.
std::optional<unsigned> takeEscape(StringRef &rest) {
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

} // namespace

std::string unescape(const Lexer &lexer, StringRef token) {
  std::string text;
  for (StringRef rest = token.drop_front().drop_back(); !rest.empty();) {
    const char *start = rest.data();
    if (rest.consume_front("\r\n")) {
      text += '\n';
    } else if (!rest.consume_front("\\")) {
      text += rest.front();
      rest = rest.drop_front();
    } else if (!rest.consume_front("&")) {
      std::optional<unsigned> code = rest.empty() ? std::nullopt : takeEscape(rest);
      if (!code)
        lexer.fail(start, "unknown escape in a string");
      char bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
      char *end = bytes;
      llvm::ConvertCodePointToUTF8(*code, end);
      text.append(bytes, end);
    }
  }
  return text;
}

void appendStringLiteral(std::string &out, StringRef text) {
  out += '"';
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
  out += '"';
}

} // namespace fir
