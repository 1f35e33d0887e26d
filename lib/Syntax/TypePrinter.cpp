#include "Syntax/TypePrinter.h"

#include "Support/Utf8.h"
#include "fir/Support/Stack.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/Support/SaveAndRestore.h"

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
  for (; !kind->isStar() && out.size() <= maxLength; kind = kind->to) {
    printKind(out, kind->from, true, maxLength);
    out << " => ";
  }
  out << (needsParens ? "*)" : "*");
}

int64_t roomAfterKind(Kind kind, int64_t room) {
  for (; !kind->isStar() && room >= 0; kind = kind->to)
    room = roomAfterKind(kind->from, room - (kind->from->isStar() ? 4 : 6));
  return room - 1;
}

bool deservesAlias(Type type) {
  constexpr uint32_t fewestNodes = 12;
  return type->size >= fewestNodes && type->reach == 0 && !type->hasFreeVars() &&
         type->tag != TypeTag::Product;
}

} // namespace

TypePrinter::TypePrinter(Context &context, Output &out, size_t maxLength)
    : names(context, out), context(context), out(out), maxLength(maxLength),
      isInsideFlat(maxLength != SIZE_MAX) {
  for (unsigned index = 0; index < numBuiltinTypes; ++index)
    builtinNames[index] = context.name(nameOf(BuiltinType(index)));
}

void TypePrinter::print(Kind kind, Place place) {
  printKind(out, kind, place != Anywhere, maxLength);
}

int64_t TypePrinter::roomAfter(Type type, int64_t room) const {
  constexpr int64_t boundName = 1;
  if (!type || type->tag == TypeTag::Bound)
    return room - boundName;
  if (type->tag == TypeTag::Builtin)
    return room - int64_t(nameOf(type->builtin).size());
  if (TyVar *var = type->tag == TypeTag::Free ? type->var : aliases.lookup(type))
    return room - widthOfName(var->name.str());
  if (type->binds()) {
    room -=
        (type->tag == TypeTag::Forall ? 7 : 2) + (type->name ? widthOfName(type->name.str()) : 1);
    if (!type->binderKind->isStar())
      room = roomAfterKind(type->binderKind, room - 6);
  }
  for (Type part : type->parts)
    if (room >= 0)
      room = roomAfter(part,
                       room - (type->tag == TypeTag::Arrow || type->tag == TypeTag::Fix ? 3 : 1));
  return room;
}

bool TypePrinter::fits(Type type, int64_t more) const {
  return isInsideFlat || roomAfter(type, out.room() - more) >= 0;
}

void TypePrinter::defineAlias(TyVar *alias, Type meaning) {
  // The name is not yet in scope in its own definition.
  Namer::Slot outer = names.depth();
  declare(alias);
  Namer::Slot own = names.depth();
  names.hide(outer);
  out << "let type ";
  spell(alias);
  out << " =";
  out.separate(fits(meaning), 2);
  print(meaning);
  (out << " in").newline(0);
  names.reveal(outer, own);
  aliases[meaning] = alias;
}

void TypePrinter::declare(TyVar *var, Namer::Slot group) {
  slots[var] = names.declare(var->name, group);
}

void TypePrinter::printBinder(Namer::Slot slot, Kind kind) {
  if (kind->isStar())
    return names.spell(slot);
  out << '(';
  names.spell(slot);
  out << " :: ";
  print(kind);
  out << ')';
}

void TypePrinter::print(Type type, Place place) {
  if (out.size() > maxLength)
    return;
  if (!type)
    return void(out << '?');
  if (type->tag == TypeTag::Builtin)
    return names.useBuiltin(builtinNames[unsigned(type->builtin)]);
  if (type->tag == TypeTag::Free)
    return printName(type->var);
  if (type->tag == TypeTag::Bound) {
    if (type->index >= binders.size())
      return void(out << '?');
    Namer::Slot slot = binders[binders.size() - 1 - type->index];
    return names.use(names.nameOf(slot), slot);
  }
  if (TyVar *alias = aliases.lookup(type))
    return printName(alias);
  bool isCounted = timesMet && deservesAlias(type);
  if (!isCounted || !timesMet->contains(type))
    printBranching(type, place);
  if (isCounted)
    ++(*timesMet)[type];
}

void TypePrinter::printBranching(Type type, Place place) {
  checkStack();
  llvm::SaveAndRestore flat(isInsideFlat, fits(type));
  llvm::SaveAndRestore indenting(extraIndent,
                                 extraIndent == 0 ? out.extraIndent() + 4 : extraIndent + 2);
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
  for (; type->tag == tag && out.size() <= maxLength; type = type->parts[0]) {
    if (binders.size() > outerBinders)
      separate(isInsideFlat || roomAfterKind(type->binderKind, out.room()) >= 0);
    binders.push_back(names.declare(type->name ? type->name : context.name("X")));
    printBinder(binders.back(), type->binderKind);
  }
  out << '.';
  constexpr int64_t roomForBinder = 30;
  separate(fits(type) || (type->binds() && out.room() > roomForBinder));
  print(type);
  binders.truncate(outerBinders);
  names.leave(outerNames);
}

void TypePrinter::printArrows(Type type) {
  do {
    print(type->parts[0], Head);
    out << " ->";
    separate(isInsideFlat);
    type = type->parts[1];
  } while (type->tag == TypeTag::Arrow && !aliases.contains(type) && out.size() <= maxLength);
  print(type);
}

void TypePrinter::printOperands(ArrayRef<Type> operands, Place place) {
  // What follows an operand of several lines starts a line, or it would seem to be a part of that.
  bool followsFlat = true;
  for (Type operand : operands) {
    separate(followsFlat && fits(operand, 2));
    followsFlat = fits(operand);
    print(operand, place);
  }
}

void TypePrinter::printCompound(Type type) {
  switch (type->tag) {
  case TypeTag::Arrow:
    return printArrows(type);
  case TypeTag::Product:
    out << '[';
    for (auto [index, field] : llvm::enumerate(type->parts)) {
      if (index > 0) {
        out << ',';
        separate(fits(field));
      }
      print(field);
    }
    out << ']';
    return;
  case TypeTag::Apply: {
    TypeSpine spine(type);
    print(spine.head, Head);
    return printOperands(spine.args, Argument);
  }
  default:
    out << (type->tag == TypeTag::Fix ? "ifix" : "sop");
    printOperands(type->parts, type->tag == TypeTag::Fix ? Argument : Anywhere);
  }
}

std::string toString(Context &context, Type type) {
  Output out;
  TypePrinter printer(context, out, 4 * maxMessageLength);
  printer.print(type);
  if (printer.names.restart()) {
    out = Output();
    printer.print(type);
  }
  return abbreviated(out.take());
}

std::string toString(Kind kind) {
  Output out;
  printKind(out, kind, false, maxMessageLength);
  return abbreviated(out.take());
}

} // namespace fir
