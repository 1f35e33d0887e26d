// The tokens of both notations, and the characters that make them.

#ifndef FIR_LIB_SYNTAX_TOKEN_H
#define FIR_LIB_SYNTAX_TOKEN_H

#include "fir/Support/LLVM.h"

#include <array>
#include <bit>
#include <cstring>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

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

/// The end of the run of ASCII name characters at `at`. The text must have a zero byte at `end`.
inline const char *skipAsciiWord(const char *at, [[maybe_unused]] const char *end) {
#ifdef __SSE2__
  // Most of a program's text is names, and most names are shorter than one vector.
  using Bytes = uint8_t __attribute__((vector_size(16)));
  for (Bytes c; end - at >= 16; at += 16) {
    std::memcpy(&c, at, 16);
    auto isInName = ((c | ' ') - 'a' < 26) | (c - '0' < 10) | (c == '_') | (c == '\'');
    if (auto found = uint16_t(_mm_movemask_epi8(__m128i(isInName))); found != UINT16_MAX)
      return at + std::countr_one(found);
  }
#endif
  while (isAsciiNameCharacter(*at))
    ++at;
  return at;
}

Tok lookUpKeyword(StringRef word);

/// The keyword that a word is in the paper's notation, or else `Name`.
inline Tok keyword(StringRef word) {
  constexpr size_t longest = 6;
  if (word.size() > longest)
    return Tok::Name;
  return word == "in" ? Tok::In : word == "let" ? Tok::Let : lookUpKeyword(word);
}

} // namespace fir

#endif
