// Prints kinds and types in the paper's notation.

#ifndef FIR_LIB_SYNTAX_TYPEPRINTER_H
#define FIR_LIB_SYNTAX_TYPEPRINTER_H

#include "Syntax/Namer.h"
#include "Syntax/Output.h"

namespace fir {

class TypePrinter {
public:
  /// How tightly the place of a type or term binds.
  enum Place : uint8_t { Anywhere, Head, Argument };

  /// Printing stops once `out` is longer than `maxLength`.
  TypePrinter(Context &context, Output &out, size_t maxLength = SIZE_MAX);

  void print(Type type, Place place = Anywhere);
  void print(Kind kind, Place place = Anywhere);

  /// Before a type that may go on a line of its own. A message is not wrapped.
  void spaceBefore(Type type);

  void declare(TyVar *var, Namer::Slot group = UINT32_MAX);
  /// These two print a declared variable where it is bound: alone, and with a kind other than `*`.
  void spell(TyVar *var) { names.spell(out.text, slots.lookup(var)); }
  void printBinder(TyVar *var) { printBinder(slots.lookup(var), var->kind); }

  Namer names;

private:
  void printName(TyVar *var);
  void printBinder(Namer::Slot slot, Kind kind);
  void printAbstraction(Type type);
  void printCompound(Type type);

  Context &context;
  Output &out;
  size_t maxLength;
  DenseMap<TyVar *, Namer::Slot> slots;
  /// The binders that enclose this part of a type, innermost last.
  SmallVector<Namer::Slot> binders;
  Name builtinNames[numBuiltinTypes];
};

} // namespace fir

#endif
