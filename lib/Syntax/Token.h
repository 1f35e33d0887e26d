// The tokens of both notations, and the characters that make them.

#ifndef FIR_LIB_SYNTAX_TOKEN_H
#define FIR_LIB_SYNTAX_TOKEN_H

#include "fir/Support/LLVM.h"

#include <array>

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

  bool opens() const { return kind == Tok::LParen || kind == Tok::LBracket || kind == Tok::LBrace; }
  bool closes() const {
    return kind == Tok::RParen || kind == Tok::RBracket || kind == Tok::RBrace;
  }
};

inline constexpr std::array<bool, 256> asciiNameCharacters = [] {
  std::array<bool, 256> table{};
  for (char c = 'a'; c <= 'z'; ++c)
    table[c] = table[c - 'a' + 'A'] = true;
  for (char c = '0'; c <= '9'; ++c)
    table[c] = true;
  table['_'] = table['\''] = true;
  return table;
}();

/// The token that each character starts: `Name`, punctuation that may be that one character, or else `End`.
inline constexpr std::array<Tok, 256> simpleTokens = [] {
  std::array<Tok, 256> table{};
  for (char c = 'a'; c <= 'z'; ++c)
    table[c] = table[c - 'a' + 'A'] = Tok::Name;
  constexpr std::pair<char, Tok> others[] = {
      {'_', Tok::Name},     {'(', Tok::LParen},    {')', Tok::RParen}, {'[', Tok::LBracket},
      {']', Tok::RBracket}, {'{', Tok::LBrace},    {'}', Tok::RBrace}, {',', Tok::Comma},
      {'.', Tok::Dot},      {';', Tok::Semicolon}, {'~', Tok::Tilde},  {'*', Tok::Star},
      {'\\', Tok::Lambda},  {':', Tok::Colon},     {'=', Tok::Equals}};
  for (auto [c, kind] : others)
    table[c] = kind;
  return table;
}();

inline bool isAsciiNameCharacter(char c) { return asciiNameCharacters[uint8_t(c)]; }
inline bool isNonAscii(char c) { return uint8_t(c) >= 0x80; }

Tok lookUpKeyword(StringRef word);

/// The keyword that a word is in the paper's notation, or else `Name`.
inline Tok keyword(StringRef word) {
  constexpr size_t longest = 6;
  if (word.size() > longest || word.back() < 'a')
    return Tok::Name;
  return word == "in" ? Tok::In : word == "let" ? Tok::Let : lookUpKeyword(word);
}

} // namespace fir

#endif
