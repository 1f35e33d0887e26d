// Works out which arguments two programs are to be compared on.

#ifndef FIR_LIB_EQUIV_SIGNATURE_H
#define FIR_LIB_EQUIV_SIGNATURE_H

#include "Equiv/Equiv.h"
#include "Equiv/Symbolic/Expr.h"

namespace fir::equiv {

class Signature {
public:
  /// The most arguments and forces that a script is given.
  static constexpr unsigned maxArguments = 12;

  Signature(Exprs &exprs, const Module &before, const Module &after, const Options &options);

  /// A symbol for each declared parameter, or null for a type, and then `numExtra` symbols of Data.
  std::vector<const Expr *> parameters(unsigned numExtra) const;
  const Expr *extraParameter(unsigned index) const;
  /// The assumption about the arguments, as a report states it.
  std::string describe() const;

  /// Whether the arity is unknown, so that the programs get Data while they return functions.
  bool isOpenEnded = false;
  /// The result type of each program, or null if it is not known.
  std::array<Type, 2> results{};
  /// Why the programs cannot be given the same arguments, if they cannot.
  std::string obstacle;
  /// Whether their parameters differ, so that even identical code does not make them equivalent.
  bool areIncompatible = false;

private:
  bool haveSameValues(Type left, Type right);

  Exprs &exprs;
  bool takesSums = false;
  std::vector<const Expr *> declared;
  llvm::DenseSet<std::pair<Type, Type>> compared;
};

} // namespace fir::equiv

#endif
