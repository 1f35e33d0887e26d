// Prints kinds and types in the paper's notation.

#ifndef FIR_LIB_SYNTAX_TYPEPRINTER_H
#define FIR_LIB_SYNTAX_TYPEPRINTER_H

#include "Syntax/Namer.h"
#include "Syntax/Output.h"

#include "llvm/ADT/MapVector.h"

namespace fir {

class TypePrinter {
public:
  /// How tightly the place of a type or term binds.
  enum Place : uint8_t { Anywhere, Head, Argument };

  /// Printing stops once `out` is longer than `maxLength`.
  TypePrinter(Context &context, Output &out, size_t maxLength = SIZE_MAX);

  void print(Type type, Place place = Anywhere);
  void print(Kind kind, Place place = Anywhere);

  /// Whether the type, and so much more, is likely to fit on the line. A message has one line.
  bool fits(Type type, int64_t more = 0) const;

  void declare(TyVar *var, Namer::Slot group = UINT32_MAX);
  /// These two print a declared variable where it is bound: alone, and with a kind other than `*`.
  void spell(TyVar *var) { names.spell(slots.lookup(var)); }
  void printBinder(TyVar *var) { printBinder(slots.lookup(var), var->kind); }

  /// Prints `let type X = T in`, and from then on the name for the type.
  void defineAlias(TyVar *alias, Type meaning);
  void forgetAliases() {
    aliases.clear();
    names.leave(0);
  }

  Namer names;
  /// If set, gets how often each large closed type is met, parts first. Only the first is printed.
  llvm::MapVector<Type, unsigned> *timesMet = nullptr;

private:
  void printName(TyVar *var) { names.use(var->name, slots.lookup(var)); }
  void printBinder(Namer::Slot slot, Kind kind);
  void printBranching(Type type, Place place);
  void printAbstraction(Type type);
  void printArrows(Type type);
  void printOperands(ArrayRef<Type> operands, Place place);
  void printCompound(Type type);
  /// What is left of `room` after the type. It stops counting once that is negative.
  int64_t roomAfter(Type type, int64_t room) const;
  void separate(bool isFlat) { out.separateWithin(isFlat, extraIndent); }

  Context &context;
  Output &out;
  size_t maxLength;
  DenseMap<TyVar *, Namer::Slot> slots;
  /// The binders that enclose this part of a type, innermost last.
  SmallVector<Namer::Slot> binders;
  DenseMap<Type, TyVar *> aliases;
  /// Grows with each type around this part that takes several lines.
  unsigned extraIndent = 0;
  /// Whether this part is inside a type that fits on the line.
  bool isInsideFlat;
  Name builtinNames[numBuiltinTypes];
};

} // namespace fir

#endif
