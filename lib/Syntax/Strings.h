// String literals. FIR writes Haskell's escapes, as Plutus does, and also reads other printers'.

#ifndef FIR_LIB_SYNTAX_STRINGS_H
#define FIR_LIB_SYNTAX_STRINGS_H

#include "Syntax/Lexer.h"
#include "fir/Syntax/Syntax.h"

namespace fir {

/// The text that a string token stands for.
std::string unescape(const Lexer &lexer, StringRef token, Dialect dialect = Dialect::Plutus);
/// Plutus's reading, or if it has none, the one that the others have. `doubt` says so if Plutus's
/// differs from another, and any other disagreement is an error.
std::string unescapeAnyDialect(const Lexer &lexer, StringRef token, std::string &doubt);
void appendStringLiteral(std::string &out, StringRef text);

} // namespace fir

#endif
