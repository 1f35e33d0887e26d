// Turns a file as people save it into the UTF-8 that the readers take.

#include "Support/Utf8.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/MemoryBuffer.h"

namespace fir {
namespace {

enum class ByteOrder : uint8_t { None, Little, Big };

/// Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII.
ByteOrder utf16Order(StringRef bytes) {
  if (bytes.starts_with("\xFF\xFE"))
    return ByteOrder::Little;
  if (bytes.starts_with("\xFE\xFF"))
    return ByteOrder::Big;
  auto isText = [](char c) {
    return c == '\n' || c == '\r' || c == '\t' || (c >= ' ' && c <= '~');
  };
  if (bytes.size() < 2 || bytes.size() % 2 != 0)
    return ByteOrder::None;
  if (isText(bytes[0]) && bytes[1] == 0)
    return ByteOrder::Little;
  return bytes[0] == 0 && isText(bytes[1]) ? ByteOrder::Big : ByteOrder::None;
}

std::optional<std::string> fromUtf16(StringRef bytes, ByteOrder order) {
  std::vector<llvm::UTF16> units;
  for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
    auto first = uint8_t(bytes[at]);
    auto second = uint8_t(bytes[at + 1]);
    units.push_back(order == ByteOrder::Little ? second << 8 | first : first << 8 | second);
  }
  std::string text;
  if (bytes.size() % 2 != 0 || !llvm::convertUTF16ToUTF8String(units, text))
    return std::nullopt;
  return text;
}

} // namespace

Result<std::unique_ptr<llvm::MemoryBuffer>> decodeText(StringRef file,
                                                       std::unique_ptr<llvm::MemoryBuffer> bytes) {
  StringRef raw = bytes->getBuffer();
  if (raw.starts_with(StringRef("\xFF\xFE\0\0", 4)) ||
      raw.starts_with(StringRef("\0\0\xFE\xFF", 4)))
    return Diagnostic{Blame::Input, "the file is UTF-32; save it as UTF-8", file.str()};
  if (raw.starts_with("\xEF\xBB\xBF"))
    return llvm::MemoryBuffer::getMemBufferCopy(raw.drop_front(3));
  ByteOrder order = utf16Order(raw);
  if (order == ByteOrder::None)
    return bytes;
  std::optional<std::string> text = fromUtf16(raw, order);
  if (!text)
    return Diagnostic{Blame::Input, "the file starts as UTF-16 but is not valid UTF-16",
                      file.str()};
  return llvm::MemoryBuffer::getMemBufferCopy(*text);
}

} // namespace fir
