// Text as characters, where FIR otherwise treats it as bytes.

#ifndef FIR_LIB_SUPPORT_UTF8_H
#define FIR_LIB_SUPPORT_UTF8_H

#include "fir/Support/LLVM.h"

#include <string>

namespace fir {

inline bool isContinuationByte(char byte) { return (uint8_t(byte) & 0xC0) == 0x80; }

size_t countCharacters(StringRef text);
/// The first `count` characters.
StringRef takeCharacters(StringRef text, size_t count);
/// The length of the longest prefix that is valid UTF-8.
size_t validUtf8Prefix(StringRef text);
inline bool isValidUtf8(StringRef text) { return validUtf8Prefix(text) == text.size(); }
/// `text` with a space for each control character and `?` for each invalid byte.
std::string printable(StringRef text);
/// `text` as a JSON string, with its quotes, and with `?` for each invalid byte.
std::string jsonString(StringRef text);

} // namespace fir

#endif
