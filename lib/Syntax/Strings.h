// String literals. FIR writes Haskell's escapes, as Plutus does, and also reads other printers'.

#ifndef FIR_LIB_SYNTAX_STRINGS_H
#define FIR_LIB_SYNTAX_STRINGS_H

#include "Syntax/Lexer.h"
#include "fir/Syntax/Syntax.h"

namespace fir {

/// The text that a string token stands for.
std::string unescape(const Lexer &lexer, StringRef token, Dialect dialect = Dialect::Plutus);
/// Reads the string as Plutus does, and sets `doubt` to a warning if another dialect would differ. If Plutus
/// cannot read it, the other dialects that can must agree, or it is an error.
std::string unescapeAnyDialect(const Lexer &lexer, StringRef token, std::string &doubt);
std::string stringLiteral(StringRef text);

} // namespace fir

#endif
