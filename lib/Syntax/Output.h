// Indented text, and constants, for both printers.

#ifndef FIR_LIB_SYNTAX_OUTPUT_H
#define FIR_LIB_SYNTAX_OUTPUT_H

#include "fir/IR/Context.h"

namespace fir {

std::string printFir(const Module &module, bool usesAliases = false);
std::string printClassic(const Module &module);

/// The width for layout, which leaves out trailing digits. Otherwise a suffix that the printer adds would
/// change the layout when the text is read and printed again.
int64_t widthOfName(StringRef name);

class Output {
public:
  static constexpr int64_t lineWidth = 100;

  Output &operator<<(StringRef more) {
    std::copy_n(more.data(), more.size(), extend(more.size()));
    return *this;
  }
  Output &operator<<(char c) {
    *extend(1) = c;
    return *this;
  }
  void repeat(size_t count, char c) { std::fill_n(extend(count), count, c); }
  void number(int64_t value);
  /// Writes a name so that it lexes as one name, in backticks where it needs them.
  void name(StringRef name, bool isClassic);

  size_t size() const { return length; }
  void reserve(size_t size) { buffer.reserve(size); }
  /// Gives the text, and starts again.
  std::string take();

  /// Deep terms stop moving right, or their text would grow with the square of their depth.
  void newline(unsigned indent);
  /// A space if `flat`, and otherwise a new line.
  void separate(bool flat, unsigned indent) { flat ? void(*this << ' ') : newline(indent); }
  /// The same inside a type or a declaration: `extra` beyond the line on which that began.
  void separateWithin(bool flat, unsigned extra);
  /// The `extra` of this line.
  unsigned extraIndent() const { return lastExtra; }
  /// The columns that are left on this line. It may be negative.
  int64_t room() const { return lineWidth - int64_t(length - lineStart); }
  /// Whether `term` is likely to fit on the rest of the line. Takes constant time.
  bool fits(Term *term, unsigned costPerNode) const;
  /// Fails if this many more nodes would pass the limit on output.
  void expectNodes(size_t count) const;

  /// A constant without its type.
  void constant(const Constant *value, bool isClassic, bool isOutermost = true);
  /// `(con TYPE VALUE)`
  void classicConstant(const Constant *value);
  /// `integer` or `(list integer)`
  void classicConstantType(Type type);

private:
  /// Makes the text longer, and returns the new part to be filled. It is inline, as a string's `append` is not.
  char *extend(size_t count) {
    constexpr size_t maxSpare = 4096;
    length += count;
    if (length > buffer.size()) [[unlikely]]
      buffer.resize(length + std::min(length, maxSpare));
    return &buffer[length - count];
  }
  void data(const Constant *value, bool isClassic);

  /// The first `length` characters are the text.
  std::string buffer;
  size_t length = 0;
  size_t lineStart = 0;
  /// The indentation of the last line that did not just continue a type or a declaration.
  unsigned lastIndent = 0;
  unsigned lastExtra = 0;
};

} // namespace fir

#endif
