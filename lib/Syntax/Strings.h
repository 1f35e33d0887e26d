// String literals, with Haskell's escapes as in Plutus.

#ifndef FIR_LIB_SYNTAX_STRINGS_H
#define FIR_LIB_SYNTAX_STRINGS_H

#include "Syntax/Lexer.h"

namespace fir {

/// The text that a string token stands for.
std::string unescape(const Lexer &lexer, StringRef token);
void appendStringLiteral(std::string &out, StringRef text);

} // namespace fir

#endif
