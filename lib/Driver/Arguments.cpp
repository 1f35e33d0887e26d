#include "Driver/Arguments.h"

#include "Driver/Formats.h"
#include "Driver/NamedValues.h"
#include "Support/Files.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

namespace fir {
namespace {

/// A term, and its type if that is known.
struct Argument {
  Term *term;
  Type type;
};

[[noreturn]] void refuse(StringRef name, const Twine &message) {
  throw Diagnostic{Blame::Input, message.str(), name.str()};
}

Argument ofConstant(Context &context, Result<const Constant *> value) {
  const Constant *constant = value.take();
  return {Builder(context).literal(constant), constant->type()};
}

bool isHex(StringRef text) { return !text.empty() && llvm::all_of(text, llvm::isHexDigit); }

Argument ofHex(Context &context, StringRef digits, StringRef name) {
  if (!isHex(digits) || digits.size() % 2 != 0)
    refuse(name, "expected CBOR as an even number of hexadecimal digits");
  return ofConstant(context, plutus::readDataCbor(context, llvm::fromHex(digits), name));
}

/// Whether the text starts as Untyped Plutus Core does, and not as FIR's notation.
bool looksClassic(StringRef text) {
  if (text.starts_with("["))
    return true;
  StringRef form = text.consume_front("(") ? text.ltrim().take_while(llvm::isAlpha) : "";
  constexpr StringRef forms[] = {"con",     "constr", "lam",   "delay",  "force",
                                 "builtin", "case",   "error", "program"};
  return llvm::is_contained(forms, form) &&
         !text.ltrim().drop_front(form.size()).ltrim().starts_with("{");
}

Argument ofText(const Module &program, StringRef text, StringRef name) {
  Context &context = *program.context;
  text = text.trim();
  if (text.starts_with("{"))
    return ofConstant(context, plutus::readDataJson(context, text, name));
  // Bare hexadecimal is CBOR, unless it has only decimal digits, which make an integer.
  if (text.consume_front("cbor:") || (isHex(text) && !llvm::all_of(text, llvm::isDigit)))
    return ofHex(context, text, name);
  Module argument =
      parse(context, text, looksClassic(text) ? Syntax::Uplc : Syntax::Fir, name).take();
  check(argument).take();
  if (const Constant *constant = asConstant(argument.body))
    return {argument.body, constant->type()};
  if (program.isErased && !argument.isErased)
    refuse(name, "an untyped program takes constants, or terms of Untyped Plutus Core");
  return {argument.body, argument.type};
}

Argument read(const Module &program, StringRef word, StringRef name) {
  bool isCbor = word.ends_with_insensitive(".cbor");
  bool isFile = word.consume_front("@") ||
                ((isCbor || word.ends_with_insensitive(".json")) && llvm::sys::fs::exists(word));
  if (!isFile)
    return ofText(program, word, name);
  if (!isCbor)
    return ofText(program, readText(word), word);
  std::unique_ptr<llvm::MemoryBuffer> file = readFile(word);
  StringRef bytes = file->getBuffer();
  Context &context = *program.context;
  Result<const Constant *> binary = plutus::readDataCbor(context, bytes, word);
  return !binary && isHex(bytes.trim()) ? ofHex(context, bytes.trim(), word)
                                        : ofConstant(context, binary);
}

std::vector<Term *> readAll(const Module &program, ArrayRef<std::string> words,
                            bool areParameters) {
  Context &context = *program.context;
  std::vector<Term *> terms;
  Type type = program.type;
  for (auto [index, word] : llvm::enumerate(words)) {
    std::string name =
        (areParameters ? "<parameter " : "<argument ") + std::to_string(index + 1) + ">";
    type = context.types.headNormal(type);
    Term *named = type && type->tag == TypeTag::Arrow && !areParameters
                      ? readNamedValue(context, word, name, type->parts[0])
                      : nullptr;
    Argument argument = named ? Argument{named, type->parts[0]} : read(program, word, name);
    if (areParameters && type && (!argument.type || type->tag == TypeTag::Forall))
      refuse(name, argument.type ? "a parameter cannot be applied to a polymorphic program"
                                 : "a typed program takes constants, or terms in FIR's notation");
    // A polymorphic program gets placeholder type arguments. Types that mention them go unchecked.
    bool isPolymorphic = false;
    for (; type && type->tag == TypeTag::Forall; type = context.types.headNormal(type->parts[0])) {
      terms.push_back(Builder(context).typeArg(nullptr));
      isPolymorphic = true;
    }
    terms.push_back(argument.term);
    if (!type || (isPolymorphic && type->tag != TypeTag::Arrow) ||
        TypeSpine(type).head->tag == TypeTag::Bound) {
      type = nullptr;
      continue;
    }
    if (type->tag != TypeTag::Arrow)
      refuse(name,
             "one argument too many: the program has type " + toString(context, program.type));
    Type expected = type->parts[0];
    bool isConcrete =
        expected->reach == 0 && (argument.type || isConstantType(context.types.normal(expected)));
    bool isWrong = argument.type ? !context.types.equivalent(expected, argument.type)
                                 : isa<Constr, Lam, TyLam>(argument.term);
    if (isConcrete && isWrong)
      refuse(name,
             "the argument has the wrong type\n  expected: " + toString(context, expected) +
                 "\n  found:    " +
                 (argument.type ? toString(context, argument.type) : "a term that is no constant"));
    type = type->parts[1];
  }
  return terms;
}

} // namespace

std::vector<Term *> readArguments(const Module &program, ArrayRef<std::string> words) {
  return readAll(program, words, /*areParameters=*/false);
}

std::vector<Term *> readParameters(const Module &program, ArrayRef<std::string> words) {
  return readAll(program, words, /*areParameters=*/true);
}

} // namespace fir
