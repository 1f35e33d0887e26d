#include "Syntax/Output.h"

#include "IR/Integer.h"
#include "Support/Limits.h"
#include "Syntax/Strings.h"
#include "fir/IR/Walk.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"

#include <charconv>

namespace fir {
namespace {

constexpr unsigned maxIndent = 60;

/// A guess at the width of a node without its children.
int64_t ownWidth(Term *term) {
  if (Var *var = asVar(term))
    return widthOfName(var->name.str());
  if (auto *builtin = dyn_cast<BuiltinRef>(term))
    return int64_t(infoOf(builtin->builtin()).name.size());
  if (const Constant *value = asConstant(term))
    return int64_t(value->weight()) * 4;
  if (isa<Apply, Let, LetRec>(term))
    return isa<Apply>(term) ? 0 : Output::lineWidth + 1;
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

void Output::number(int64_t value) {
  constexpr size_t longest = 20;
  char *start = extend(longest);
  length = std::to_chars(start, start + longest, value).ptr - buffer.data();
}

void Output::name(StringRef name, bool isClassic) {
  if (!needsQuotes(name, isClassic))
    return void(*this << name);
  *this << '`';
  for (char c : name)
    repeat(c == '`' ? 2 : 1, c);
  *this << '`';
}

std::string Output::take() {
  buffer.resize(length);
  return std::exchange(*this, Output()).buffer;
}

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
  *this << '\n';
  lineStart = length;
  repeat(std::min(indent, maxIndent), ' ');
}

bool Output::fits(Term *term, unsigned costPerNode) const {
  int64_t left = room() - costPerNode - ownWidth(term);
  return left >= 0 && roomAfterChildren(term, left, costPerNode) >= 0;
}

void Output::expectNodes(size_t count) const {
  if (length + 4 * count > limits::outputBytes)
    fail(Blame::Limit, "the program's text would be longer than the limit of 1 GiB");
}

void Output::constant(const Constant *value, bool isClassic, bool isOutermost) {
  checkStack();
  if (isOutermost)
    expectNodes(value->weight());
  switch (value->form()) {
  case BuiltinType::Integer:
    if (std::optional<int64_t> small = value->int64())
      number(*small);
    else
      *this << toMpz(value).get_str();
    return;
  case BuiltinType::String:
    *this << stringLiteral(value->bytes());
    return;
  case BuiltinType::Unit:
    *this << "()";
    return;
  case BuiltinType::Bool:
    *this << (isClassic ? (value->truth() ? "True" : "False")
                        : (value->truth() ? "true" : "false"));
    return;
  case BuiltinType::List:
  case BuiltinType::Array:
    *this << '[';
    llvm::interleave(
        value->elements(), [&](const Constant *item) { constant(item, isClassic, false); },
        [&] { *this << ", "; });
    *this << ']';
    return;
  case BuiltinType::Pair:
    *this << '(';
    constant(value->first(), isClassic, false);
    *this << ", ";
    constant(value->second(), isClassic, false);
    *this << ')';
    return;
  case BuiltinType::Data:
    *this << (isOutermost ? "(" : "");
    data(value, isClassic);
    *this << (isOutermost ? ")" : "");
    return;
  case BuiltinType::Value:
    return constant(value->payload(), isClassic, false);
  case BuiltinType::MlResult:
    *this << "<opaque>";
    return;
  default:
    *this << (value->form() == BuiltinType::ByteString ? "#" : "0x");
    *this << llvm::toHex(value->bytes(), /*LowerCase=*/true);
  }
}

void Output::data(const Constant *value, bool isClassic) {
  constexpr StringRef words[] = {"Constr ", "Map ", "List ", "I ", "B "};
  *this << words[unsigned(value->dataTag())];
  const Constant *payload = value->payload();
  if (value->dataTag() == DataTag::Constr) {
    constant(payload->first(), isClassic, false);
    *this << ' ';
    payload = payload->second();
  }
  constant(payload, isClassic, false);
}

void Output::classicConstant(const Constant *value) {
  *this << "(con ";
  classicConstantType(value->type());
  *this << ' ';
  constant(value, /*isClassic=*/true);
  *this << ')';
}

void Output::classicConstantType(Type type) {
  checkStack();
  expectNodes(type->size);
  TypeSpine spine(type);
  *this << (spine.args.empty() ? "" : "(");
  *this << nameOf(spine.head->builtin);
  for (Type arg : spine.args) {
    *this << ' ';
    classicConstantType(arg);
  }
  *this << (spine.args.empty() ? "" : ")");
}

std::string toString(const Constant *constant) {
  Output out;
  out.classicConstant(constant);
  return out.take();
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
