// What two programs are applied to.

#ifndef FIR_LIB_EQUIV_SIGNATURE_H
#define FIR_LIB_EQUIV_SIGNATURE_H

#include "Equiv/Equiv.h"
#include "Equiv/Symbolic/Expr.h"

namespace fir::equiv {

class Signature {
public:
  /// The most arguments and forces that a script is given.
  static constexpr unsigned mostArguments = 12;

  Signature(Exprs &exprs, const Module &before, const Module &after, const Options &options);

  /// The declared parameters, then `numExtra` of Data. Null stands for a type.
  std::vector<const Expr *> parameters(unsigned numExtra) const;
  const Expr *extraParameter(unsigned index) const;
  /// In words.
  std::string describe() const;

  /// Whether the programs take Data for as long as they are functions.
  bool isOpenEnded = false;
  /// Of each program, where it is known.
  std::array<Type, 2> results{};
  /// Why the programs cannot be given the same arguments, if they cannot.
  std::string obstacle;
  /// Whether that is because their types differ.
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
