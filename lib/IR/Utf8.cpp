#include "IR/Utf8.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"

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
  const llvm::UTF8 *at = text.bytes_begin();
  const llvm::UTF8 *end = text.bytes_end();
  while (at != end) {
    if (end - at >= 8 && (llvm::support::endian::read64le(at) & 0x8080808080808080) == 0)
      at += 8;
    else if (llvm::isLegalUTF8Sequence(at, end))
      at += llvm::getNumBytesForUTF8(*at);
    else
      break;
  }
  return at - text.bytes_begin();
}

std::string printable(StringRef text) {
  std::string result;
  while (!text.empty()) {
    size_t valid = validUtf8Prefix(text);
    for (char c : text.take_front(valid))
      result += uint8_t(c) < ' ' || c == '\x7f' ? ' ' : c;
    if (valid < text.size())
      result += '?';
    text = text.substr(valid + 1);
  }
  return result;
}

} // namespace fir
