#include "Syntax/Output.h"

#include "IR/Integer.h"
#include "Support/Limits.h"
#include "Syntax/Strings.h"
#include "fir/IR/Walk.h"
#include "fir/Syntax/Syntax.h"

#include "absl/strings/str_cat.h"
#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

constexpr unsigned maxIndent = 60;
constexpr int64_t lineWidth = 100;

/// A guess at the width of a node without its children.
int64_t ownWidth(Term *term) {
  if (Var *var = asVar(term))
    return widthOfName(var->name.str());
  if (auto *builtin = dyn_cast<BuiltinRef>(term))
    return int64_t(infoOf(builtin->builtin()).name.size());
  if (const Constant *value = asConstant(term))
    return int64_t(value->weight()) * 4;
  if (isa<Apply, Let, LetRec>(term))
    return isa<Apply>(term) ? 0 : lineWidth + 1;
  int64_t width = 6;
  forEachType(term, [&](Type type) { width += type ? int64_t(type->size) * 4 : 0; });
  return width;
}

/// What is left of `room` after the children of `term`. It stops counting once that is negative.
int64_t roomAfterChildren(Term *term, int64_t room, unsigned costPerNode) {
  forEachChild(term, [&](Term *child) {
    if (room >= 0)
      room -= costPerNode + ownWidth(child);
    if (room >= 0 && child->mayHaveChildren())
      room = roomAfterChildren(child, room, costPerNode);
  });
  return room;
}

} // namespace

int64_t widthOfName(StringRef name) {
  size_t width = name.size();
  while (width > 0 && (llvm::isDigit(name[width - 1]) || name[width - 1] == '_'))
    --width;
  return int64_t(width);
}

int64_t Output::room() const { return lineWidth - int64_t(text.size() - lineStart); }

void Output::separateWithin(bool flat, unsigned extra) {
  unsigned outer = lastIndent;
  separate(flat, outer + extra);
  lastIndent = outer;
  lastExtra = flat ? lastExtra : extra;
}

void Output::newline(unsigned indent) {
  lastIndent = indent;
  lastExtra = 0;
  expectNodes(0);
  text += '\n';
  lineStart = text.size();
  text.append(std::min(indent, maxIndent), ' ');
}

bool Output::fits(Term *term, unsigned costPerNode) const {
  int64_t left = room() - costPerNode - ownWidth(term);
  return left >= 0 && roomAfterChildren(term, left, costPerNode) >= 0;
}

void Output::expectNodes(size_t count) const {
  if (text.size() + 4 * count > limits::outputBytes)
    fail(Blame::Limit, "the program's text would be longer than the limit of 1 GiB");
}

void Output::constant(const Constant *value, bool isClassic, bool isOutermost) {
  checkStack();
  if (isOutermost)
    expectNodes(value->weight());
  switch (value->form()) {
  case BuiltinType::Integer:
    if (std::optional<int64_t> small = value->int64())
      absl::StrAppend(&text, *small);
    else
      text += toMpz(value).get_str();
    return;
  case BuiltinType::String:
    return appendStringLiteral(text, value->bytes());
  case BuiltinType::Unit:
    text += "()";
    return;
  case BuiltinType::Bool:
    text += isClassic ? (value->truth() ? "True" : "False") : (value->truth() ? "true" : "false");
    return;
  case BuiltinType::List:
  case BuiltinType::Array:
    text += '[';
    llvm::interleave(
        value->elements(), [&](const Constant *item) { constant(item, isClassic, false); },
        [&] { text += ", "; });
    text += ']';
    return;
  case BuiltinType::Pair:
    text += '(';
    constant(value->first(), isClassic, false);
    text += ", ";
    constant(value->second(), isClassic, false);
    text += ')';
    return;
  case BuiltinType::Data:
    text += isOutermost ? "(" : "";
    data(value, isClassic);
    text += isOutermost ? ")" : "";
    return;
  case BuiltinType::Value:
    return constant(value->payload(), isClassic, false);
  case BuiltinType::MlResult:
    text += "<opaque>";
    return;
  default:
    text += value->form() == BuiltinType::ByteString ? "#" : "0x";
    text += llvm::toHex(value->bytes(), /*LowerCase=*/true);
  }
}

void Output::data(const Constant *value, bool isClassic) {
  constexpr StringRef words[] = {"Constr ", "Map ", "List ", "I ", "B "};
  text += words[unsigned(value->dataTag())];
  const Constant *payload = value->payload();
  if (value->dataTag() == DataTag::Constr) {
    constant(payload->first(), isClassic, false);
    text += ' ';
    payload = payload->second();
  }
  constant(payload, isClassic, false);
}

void Output::classicConstant(const Constant *value) {
  text += "(con ";
  classicConstantType(value->type());
  text += ' ';
  constant(value, /*isClassic=*/true);
  text += ')';
}

void Output::classicConstantType(Type type) {
  checkStack();
  expectNodes(type->size);
  TypeSpine spine(type);
  text += spine.args.empty() ? "" : "(";
  text += nameOf(spine.head->builtin);
  for (Type arg : spine.args) {
    text += ' ';
    classicConstantType(arg);
  }
  text += spine.args.empty() ? "" : ")";
}

std::string toString(const Constant *constant) {
  Output out;
  out.classicConstant(constant);
  return std::move(out.text);
}

Result<std::string> print(const Module &module, Syntax syntax) {
  return attempt([&] {
    if (syntax != Syntax::Fir && module.isErased != (syntax == Syntax::Uplc))
      fail(Blame::Usage, module.isErased
                             ? "a program without types cannot be printed as Plutus IR"
                             : "a program with types cannot be printed as untyped code");
    return syntax == Syntax::Fir ? printFir(module) : printClassic(module);
  });
}

Result<std::string> printWithAliases(const Module &module) {
  return attempt([&] { return printFir(module, /*usesAliases=*/true); });
}

} // namespace fir
