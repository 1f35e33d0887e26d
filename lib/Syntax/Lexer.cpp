#include "Syntax/Lexer.h"

#include "Support/Utf8.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/ConvertUTF.h"

namespace fir {
namespace {

/// Decodes the character at `at` and moves past it.
char32_t takeCharacter(const char *&at, const char *end) {
  llvm::UTF32 character = 0xFFFD;
  const auto *start = reinterpret_cast<const llvm::UTF8 *>(at);
  bool valid = llvm::convertUTF8Sequence(&start, reinterpret_cast<const llvm::UTF8 *>(end),
                                         &character, llvm::strictConversion) == llvm::conversionOK;
  at = valid ? reinterpret_cast<const char *>(start) : at + 1;
  return character;
}

/// The spaces that come along when text is pasted from a typeset page.
bool isWideSpace(char32_t c) {
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x2028 || c == 0x2029 || c == 0x202F ||
         c == 0x205F || c == 0x2060 || c == 0x3000 || c == 0xFEFF;
}

/// Everything but the blocks of punctuation and symbols, and the two lambdas.
bool isWideLetter(char32_t c) {
  if (c < 0xC0 || c == U'×' || c == U'÷' || c == U'λ' || c == U'Λ' || c == 0xFFFD || isWideSpace(c))
    return false;
  return c < 0x2000 || c > 0x2BFF || (c >= 0x2070 && c <= 0x209F) || (c >= 0x2100 && c <= 0x214F);
}

/// Moves past the letters and digits of a name.
const char *skipWord(const char *at, const char *end) {
  while (true) {
    while (at != end && isAsciiNameCharacter(*at))
      ++at;
    const char *after = at;
    if (at == end || !isNonAscii(*at) || !isWideLetter(takeCharacter(after, end)))
      return at;
    at = after;
  }
}

} // namespace

Tok lookUpKeyword(StringRef word) {
  return llvm::StringSwitch<Tok>(word)
      .Case("rec", Tok::Rec)
      .Case("data", Tok::Data)
      .Case("with", Tok::With)
      .Case("forall", Tok::Forall)
      .Case("ifix", Tok::Ifix)
      .Case("sop", Tok::Sop)
      .Case("wrap", Tok::Wrap)
      .Case("unwrap", Tok::Unwrap)
      .Case("error", Tok::Error)
      .Case("constr", Tok::Constr)
      .Case("case", Tok::Case)
      .Case("con", Tok::Con)
      .Case("true", Tok::True)
      .Case("false", Tok::False)
      .Default(Tok::Name);
}

void Lexer::readInGeneral(Token &token) {
  skipSpace();
  const char *start = at;
  Tok kind = atEnd() ? Tok::End : scan();
  token = {kind, StringRef(start, at - start)};
}

// The zero byte after the text makes it safe to look one character ahead.
void Lexer::skipSpace() {
  while (true) {
    char c = *at;
    if (c == ' ' || (c >= '\t' && c <= '\r')) {
      ++at;
    } else if ((c == '-' || c == '/') && at[1] == c) {
      while (!atEnd() && *at != '\n' && *at != '\r')
        ++at;
    } else if (c == '{' && isClassic && at[1] == '-') {
      skipBlockComment();
    } else if (const char *after = at;
               isNonAscii(c) && isWideSpace(takeCharacter(after, source.text.end()))) {
      at = after;
    } else {
      return;
    }
  }
}

void Lexer::skipBlockComment() {
  const char *start = at;
  size_t depth = 0;
  do {
    if (atEnd())
      fail(start, "this comment is never closed");
    bool opens = at[0] == '{' && at[1] == '-';
    bool closes = at[0] == '-' && at[1] == '}';
    depth = depth + opens - closes;
    at += opens || closes ? 2 : 1;
  } while (depth > 0);
}

Tok Lexer::scan() {
  const char *start = at;
  auto follows = [&](char c) { return *at == c && ++at; };
  char c = *at++;
  switch (c) {
  case ':':
    return follows(':') ? Tok::DoubleColon : Tok::Colon;
  case '=':
    return follows('>') ? Tok::FatArrow : Tok::Equals;
  case '"':
    return scanString(start);
  case '`':
    return scanQuotedName(start);
  case '#':
    at = skipWord(at, source.text.end());
    return Tok::Bytes;
  default:
    break;
  }
  if (Tok simple = simpleTokens[uint8_t(c)]; simple != Tok::End)
    return simple == Tok::Name ? scanWord(start) : simple;
  if (c == '0' && *at == 'x') {
    at = skipWord(at, source.text.end());
    return Tok::Bytes;
  }
  if (llvm::isDigit(c) || ((c == '-' || c == '+') && llvm::isDigit(*at)))
    return scanNumber();
  if (c == '-' && follows('>'))
    return Tok::Arrow;
  if (c == '/' && follows('\\'))
    return Tok::BigLambda;
  at = start;
  return scanNonAscii();
}

Tok Lexer::scanNonAscii() {
  const char *start = at;
  char32_t c = takeCharacter(at, source.text.end());
  switch (c) {
  case U'λ':
    return Tok::Lambda;
  case U'Λ':
    return Tok::BigLambda;
  case U'∀':
    return Tok::Forall;
  case U'→':
    return Tok::Arrow;
  case U'⇒':
    return Tok::FatArrow;
  default:
    break;
  }
  if (isWideLetter(c))
    return scanWord(start);
  std::string code = "U+" + llvm::utohexstr(c, false, 4);
  if (c < ' ')
    fail(start, "unexpected control character " + code + "; is this a binary file?");
  bool isOperator = !isClassic && c < 0x80 && StringRef("+-/<>%&|").contains(char(c));
  bool isCurlyQuote = c >= 0x2018 && c <= 0x201F;
  fail(start, "unexpected character " + quoted(StringRef(start, at - start)) + " (" + code + ")" +
                  (isCurlyQuote ? "; strings take straight quotes"
                   : isOperator ? "; there are no operators, only built-ins such as addInteger"
                                : ""));
}

Tok Lexer::scanWord(const char *start) {
  at = skipWord(at, source.text.end());
  if (!isClassic)
    return keyword(StringRef(start, at - start));
  scanSuffix();
  return Tok::Name;
}

// A suffix such as `-12` is read to the end of the word. Plutus's own reader stops after its digits, and so silently takes the
// name `n-1k` for `n-1` and `k`.
void Lexer::scanSuffix() {
  auto goesOn = [&] {
    if (!takesForeignNames)
      return at[0] == '-' && llvm::isDigit(at[1]);
    return isForeignNameCharacter(at[0]) || (at[0] == '-' && isAsciiNameCharacter(at[1]));
  };
  while (isClassic && goesOn())
    at = skipWord(at + 1, source.text.end());
}

Tok Lexer::scanQuotedName(const char *start) {
  for (; *at != '`' || at[1] == '`'; at += *at == '`' ? 2 : 1)
    if (atEnd())
      fail(start, "this quoted name is never closed");
  ++at;
  scanSuffix();
  return Tok::Name;
}

Tok Lexer::scanNumber() {
  while (llvm::isDigit(*at))
    ++at;
  if (isAsciiNameCharacter(*at))
    fail(at, "a number must be decimal digits alone");
  return Tok::Integer;
}

Tok Lexer::scanString(const char *start) {
  for (; *at != '"'; ++at) {
    if (*at == '\\' && hasEscapes)
      ++at;
    if (atEnd() || (*at == '\n' && !isClassic))
      fail(start, "this string is never closed");
  }
  ++at;
  return Tok::String;
}

bool needsQuotes(StringRef name, bool isClassic) {
  if (name.empty() || llvm::isDigit(name[0]) || name[0] == '\'' ||
      (!isClassic && keyword(name) != Tok::Name))
    return true;
  return !llvm::all_of(name, isAsciiNameCharacter) &&
         skipWord(name.begin(), name.end()) != name.end();
}

std::string unquoteName(StringRef token) {
  std::string name;
  for (size_t at = 1, end = token.rfind('`'); at < end; at += token[at] == '`' ? 2 : 1)
    name += token[at];
  return name;
}

} // namespace fir
