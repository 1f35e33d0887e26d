#include "Support/Utf8.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"

#include <numeric>

namespace fir {

size_t countCharacters(StringRef text) {
  return text.size() - llvm::count_if(text, isContinuationByte);
}

StringRef takeCharacters(StringRef text, size_t count) {
  text = text.take_front(4 * count);
  for (size_t at = 0; at < text.size(); ++at)
    if (!isContinuationByte(text[at]) && count-- == 0)
      return text.take_front(at);
  return text;
}

size_t validUtf8Prefix(StringRef text) {
  constexpr ptrdiff_t asciiBlock = 32;
  const llvm::UTF8 *at = text.bytes_begin();
  const llvm::UTF8 *end = text.bytes_end();
  while (at != end) {
    if (end - at >= asciiBlock &&
        std::reduce(at, at + asciiBlock, llvm::UTF8(), std::bit_or()) < 0x80)
      at += asciiBlock;
    else if (llvm::isLegalUTF8Sequence(at, end))
      at += llvm::getNumBytesForUTF8(*at);
    else
      break;
  }
  return at - text.bytes_begin();
}

/// Calls `append` on each byte of the valid characters, and adds `?` for each other byte.
static std::string translate(StringRef text, function_ref<void(std::string &, char)> append) {
  std::string result;
  while (!text.empty()) {
    size_t valid = validUtf8Prefix(text);
    for (char c : text.take_front(valid))
      append(result, c);
    if (valid < text.size())
      result += '?';
    text = text.substr(valid + 1);
  }
  return result;
}

std::string printable(StringRef text) {
  return translate(
      text, [](std::string &out, char c) { out += uint8_t(c) < ' ' || c == '\x7f' ? ' ' : c; });
}

std::string jsonString(StringRef text) {
  auto escape = [](std::string &out, char c) {
    if (size_t index = StringRef("\"\\\n\r\t").find(c); index != StringRef::npos)
      out += {'\\', "\"\\nrt"[index]};
    else if (uint8_t(c) < ' ')
      out += "\\u" + llvm::utohexstr(c, /*LowerCase=*/true, 4);
    else
      out += c;
  };
  return '"' + translate(text, escape) + '"';
}

} // namespace fir
