// Programs as text.

#ifndef FIR_SYNTAX_SYNTAX_H
#define FIR_SYNTAX_SYNTAX_H

#include "fir/IR/Context.h"

namespace fir {

enum class Syntax : uint8_t {
  Fir,  ///< The paper's notation.
  Pir,  ///< Classic Plutus IR, or typed Plutus Core.
  Uplc, ///< Classic Untyped Plutus Core, which gives an erased module.
};

/// Who printed a text of Untyped Plutus Core. They escape a string's characters differently.
enum class Dialect : uint8_t {
  Unknown, ///< Plutus's reading where there is one, with a warning if another differs from it.
  Plutus,  ///< As Haskell: `\x` takes every hexadecimal digit that follows.
  Aiken,   ///< `\xNN` is a byte of UTF-8.
  OpShin,  ///< As Python: `\xNN`, `\uNNNN` and `\UNNNNNNNN` are characters.
  Scalus,  ///< There are no escapes.
};

/// Reads a program and resolves its names. `check` is the next step.
Result<Module> parse(Context &context, Source source, Syntax syntax);
Result<Module> parse(Context &context, StringRef text, Syntax syntax = Syntax::Fir,
                     StringRef file = "<text>");
Result<Module> parseUplc(Context &context, Source source, Dialect dialect,
                         std::vector<Diagnostic> &warnings);

/// A file's contents as UTF-8, without a byte-order mark, whether they were UTF-8 or UTF-16.
Result<std::unique_ptr<llvm::MemoryBuffer>> decodeText(StringRef file,
                                                       std::unique_ptr<llvm::MemoryBuffer> bytes);

/// Text that reads back as the same program. An erased module prints as `Fir` only for people.
Result<std::string> print(const Module &module, Syntax syntax = Syntax::Fir);
/// The same in the paper's notation, but a large closed type that recurs is written once, by `let type`.
Result<std::string> printWithAliases(const Module &module);

/// For messages: long types are cut short.
std::string toString(Context &context, Type type);
std::string toString(Kind kind);
/// `(con integer 1)`
std::string toString(const Constant *constant);

} // namespace fir

#endif
