// Splits text into tokens, in both the paper's notation and the classic Plutus one.

#ifndef FIR_LIB_SYNTAX_LEXER_H
#define FIR_LIB_SYNTAX_LEXER_H

#include "Syntax/Token.h"
#include "fir/IR/Context.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {

class Lexer {
public:
  /// In the classic notation no word is reserved, and a name may end in `-unique`.
  Lexer(const Context &context, Source source, bool isClassic)
      : context(context), source(source), at(source.text.begin()), isClassic(isClassic) {}

  Token next() {
    Token token;
    read(token);
    return token;
  }
  /// The same in place, which is quicker: copying a token right after its fields are stored stalls the processor.
  void read(Token &token) {
    // This handles an ASCII word, a number or one character of punctuation, after at most one space.
    const char *start = at;
    if (*start == ' ' || *start == '\n')
      ++start;
    const char *end = start + 1;
    Tok kind = simpleTokens[uint8_t(*start)];
    if (kind == Tok::Name) {
      while (isAsciiNameCharacter(*end))
        ++end;
    } else if (kind == Tok::End) {
      for (end = start; llvm::isDigit(*end);)
        ++end;
      if (end == start || isAsciiNameCharacter(*end))
        return readInGeneral(token);
      kind = Tok::Integer;
    }
    if (mayContinueToken(*end))
      return readInGeneral(token);
    at = end;
    StringRef text(start, end - start);
    token.text = text;
    token.kind = kind == Tok::Name && !isClassic ? keyword(text) : kind;
  }

  bool isBefore(StringRef text) const {
    return StringRef(at, source.text.end() - at).starts_with(text);
  }
  void seek(const char *position) { at = position; }
  [[noreturn]] void fail(const char *position, const Twine &message) const {
    context.fail(source.locOf(position), message);
  }

  /// Whether a name may hold what the printers of untyped code put in theirs, as in `List$.map`.
  bool takesForeignNames = false;
  bool hasEscapes = true;

private:
  enum Continuation : uint8_t { Never, InForeignNames, Always };
  static constexpr std::array<Continuation, 256> continuations = [] {
    std::array<Continuation, 256> table{};
    std::fill(table.begin() + 0x80, table.end(), Always);
    table['-'] = table[':'] = table['>'] = Always;
    table['.'] = table['$'] = table['~'] = table['!'] = InForeignNames;
    return table;
  }();

  static bool isForeignNameCharacter(char c) { return continuations[uint8_t(c)] == InForeignNames; }

  /// Whether the character could make what precedes it a longer token, or a comment.
  bool mayContinueToken(char c) const {
    return continuations[uint8_t(c)] > (takesForeignNames ? Never : InForeignNames);
  }
  bool atEnd() const { return at == source.text.end(); }
  void readInGeneral(Token &token);
  void skipSpace();
  void skipBlockComment();
  Tok scan();
  Tok scanNonAscii();
  Tok scanWord(const char *start);
  Tok scanQuotedName(const char *start);
  Tok scanNumber();
  Tok scanString(const char *start);
  void scanSuffix();

  const Context &context;
  Source source;
  const char *at;
  bool isClassic;
};

/// Whether a name must be in backticks to lex as one name.
bool needsQuotes(StringRef name, bool isClassic);
/// The name that a quoted token spells, without any unique.
std::string unquoteName(StringRef token);

} // namespace fir

#endif
