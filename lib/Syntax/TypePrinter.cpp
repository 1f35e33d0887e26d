#include "Syntax/TypePrinter.h"

#include "IR/Utf8.h"
#include "Syntax/Lexer.h"
#include "fir/IR/Stack.h"
#include "fir/Syntax/Syntax.h"

namespace fir {
namespace {

constexpr size_t maxMessageLength = 400;

std::string abbreviated(StringRef text) {
  StringRef shown = takeCharacters(text, maxMessageLength);
  return printable(shown) + (shown.size() < text.size() ? "..." : "");
}

void printKind(Output &out, Kind kind, bool needsParens, size_t maxLength) {
  checkStack();
  out.expectNodes(0);
  needsParens = needsParens && !kind->isStar();
  out << (needsParens ? "(" : "");
  for (; !kind->isStar() && out.text.size() <= maxLength; kind = kind->to) {
    printKind(out, kind->from, true, maxLength);
    out << " => ";
  }
  out << (needsParens ? "*)" : "*");
}

} // namespace

TypePrinter::TypePrinter(Context &context, Output &out, size_t maxLength)
    : names(context), context(context), out(out), maxLength(maxLength) {
  for (unsigned index = 0; index < numBuiltinTypes; ++index)
    builtinNames[index] = context.name(nameOf(BuiltinType(index)));
}

void TypePrinter::print(Kind kind, Place place) {
  printKind(out, kind, place != Anywhere, maxLength);
}

void TypePrinter::spaceBefore(Type type) {
  constexpr size_t charactersForEachNode = 4;
  maxLength == SIZE_MAX ? out.spaceOrWrap(type ? charactersForEachNode * type->size : 0)
                        : void(out << ' ');
}

void TypePrinter::declare(TyVar *var, Namer::Slot group) {
  slots[var] = names.declare(var->name, group);
}

void TypePrinter::printName(TyVar *var) {
  // A variable out of scope, in a message or in a dump of broken IR, has no slot.
  Namer::Slot slot = slots.lookup(var);
  if (slot > names.depth() || (slot != 0 && names.nameOf(slot) != var->name))
    slot = 0;
  names.use(var->name, slot);
  slot != 0 ? names.spell(out.text, slot) : appendName(out.text, var->name.str(), false);
}

void TypePrinter::printBinder(Namer::Slot slot, Kind kind) {
  if (kind->isStar())
    return names.spell(out.text, slot);
  out << '(';
  names.spell(out.text, slot);
  out << " :: ";
  print(kind);
  out << ')';
}

void TypePrinter::print(Type type, Place place) {
  if (out.text.size() > maxLength)
    return;
  if (!type)
    return void(out << '?');
  if (type->tag == TypeTag::Builtin) {
    names.use(builtinNames[unsigned(type->builtin)], 0);
    return void(out << nameOf(type->builtin));
  }
  if (type->tag == TypeTag::Free)
    return printName(type->var);
  if (type->tag == TypeTag::Bound) {
    if (type->index >= binders.size())
      return void(out << '?');
    Namer::Slot slot = binders[binders.size() - 1 - type->index];
    names.use(names.nameOf(slot), slot);
    return names.spell(out.text, slot);
  }
  checkStack();
  if (maxLength == SIZE_MAX)
    out.expectNodes(type->size);
  bool isLoose = type->binds() || type->tag == TypeTag::Arrow;
  bool needsParens = place == Argument || (place == Head && isLoose);
  out << (needsParens ? "(" : "");
  type->binds() ? printAbstraction(type) : printCompound(type);
  out << (needsParens ? ")" : "");
}

void TypePrinter::printAbstraction(Type type) {
  Namer::Slot outerNames = names.depth();
  size_t outerBinders = binders.size();
  TypeTag tag = type->tag;
  out << (tag == TypeTag::Forall ? "forall " : "\\");
  for (; type->tag == tag && out.text.size() <= maxLength; type = type->parts[0]) {
    out << (binders.size() > outerBinders ? " " : "");
    binders.push_back(names.declare(type->name ? type->name : context.name("X")));
    printBinder(binders.back(), type->binderKind);
  }
  out << '.';
  spaceBefore(type);
  print(type);
  binders.truncate(outerBinders);
  names.leave(outerNames);
}

void TypePrinter::printCompound(Type type) {
  switch (type->tag) {
  case TypeTag::Arrow:
    print(type->parts[0], Head);
    out << " ->";
    spaceBefore(type->parts[1]->tag == TypeTag::Arrow ? type->parts[1]->parts[0] : type->parts[1]);
    return print(type->parts[1]);
  case TypeTag::Product:
    out << '[';
    for (auto [index, field] : llvm::enumerate(type->parts)) {
      if (index > 0) {
        out << ',';
        spaceBefore(field);
      }
      print(field);
    }
    out << ']';
    return;
  case TypeTag::Apply: {
    TypeSpine spine(type);
    print(spine.head, Head);
    for (Type arg : spine.args) {
      spaceBefore(arg);
      print(arg, Argument);
    }
    return;
  }
  default:
    out << (type->tag == TypeTag::Fix ? "ifix" : "sop");
    for (Type part : type->parts) {
      spaceBefore(part);
      print(part, type->tag == TypeTag::Fix ? Argument : Anywhere);
    }
  }
}

std::string toString(Context &context, Type type) {
  Output out;
  TypePrinter printer(context, out, 4 * maxMessageLength);
  printer.print(type);
  if (printer.names.restart()) {
    out.text.clear();
    printer.print(type);
  }
  return abbreviated(out.text);
}

std::string toString(Kind kind) {
  Output out;
  printKind(out, kind, false, maxMessageLength);
  return abbreviated(out.text);
}

} // namespace fir
