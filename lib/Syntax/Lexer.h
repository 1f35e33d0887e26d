// The tokens of both the paper's notation and the classic Plutus one.

#ifndef FIR_LIB_SYNTAX_LEXER_H
#define FIR_LIB_SYNTAX_LEXER_H

#include "fir/IR/Context.h"

namespace fir {

enum class Tok : uint8_t {
  End,
  Name,
  Integer,
  String,
  Bytes,
  LParen,
  RParen,
  LBracket,
  RBracket,
  LBrace,
  RBrace,
  Comma,
  Dot,
  // The rest occur only in the paper's notation.
  Colon,
  DoubleColon,
  Semicolon,
  Equals,
  Tilde,
  Star,
  Arrow,
  FatArrow,
  Lambda,
  BigLambda,
  Forall,
  Let,
  Rec,
  In,
  Data,
  With,
  Ifix,
  Sop,
  Wrap,
  Unwrap,
  Error,
  Constr,
  Case,
  Con,
  True,
  False,
};

struct Token {
  Tok kind = Tok::End;
  /// As written, with any quotes.
  StringRef text;
};

class Lexer {
public:
  /// In the classic notation no word is reserved, and a name may end in `-unique`.
  Lexer(const Context &context, Source source, bool isClassic)
      : context(context), source(source), at(source.text.begin()), isClassic(isClassic) {}

  Token next();
  void seek(const char *position) { at = position; }
  [[noreturn]] void fail(const char *position, const Twine &message) const {
    context.fail(source.locOf(position), message);
  }

private:
  bool atEnd() const { return at == source.text.end(); }
  Token nextInGeneral();
  void skipSpace();
  void skipBlockComment();
  Tok scan();
  Tok scanNonAscii();
  Tok scanWord(const char *start);
  Tok scanQuotedName(const char *start);
  Tok scanNumber();
  Tok scanString(const char *start);
  void scanUnique();

  const Context &context;
  Source source;
  const char *at;
  bool isClassic;
};

/// Appends a name so that it lexes as one name, in backticks where it needs them.
void appendName(std::string &out, StringRef name, bool isClassic);
/// The name that a quoted token spells, without any unique.
std::string unquoteName(StringRef token);

} // namespace fir

#endif
