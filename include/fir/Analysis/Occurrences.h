// Where and how each variable is bound and used.

#ifndef FIR_ANALYSIS_OCCURRENCES_H
#define FIR_ANALYSIS_OCCURRENCES_H

#include "fir/IR/Context.h"

namespace fir {

struct Occurrence {
  /// Null for a parameter, a constructor or a matcher.
  Binding *binding = nullptr;
  uint32_t count = 0;
  /// The fewest arguments that any use passes: 0 if the variable is used as a value.
  uint16_t fewestArgs = UINT16_MAX;
  /// A use may be evaluated many times for one evaluation of the binder.
  bool isRepeated : 1 = false;
  bool isRecursive : 1 = false;
  /// A use evaluates something: the binding is lazy, or is recursive and not an abstraction.
  bool isSuspended : 1 = false;
};

/// Whether a copy of the constant is about as cheap as a variable. A larger one must be named.
inline bool isSmall(const Constant *value) {
  return value->weight() <= 2 && value->type()->size <= 8;
}

class OccurrenceAnalysis {
public:
  explicit OccurrenceAnalysis(Module &module);

  /// A variable that is newer than the analysis has no binding and no uses.
  Occurrence of(const Var *var) const { return vars.lookup(var); }
  /// Of all variables together: a measure of the program's size.
  size_t totalUses() const { return uses; }

  /// Whether `term` is free to evaluate and to copy: a small constant, a built-in, a type argument,
  /// a `constr` without fields, or a variable that holds a value.
  bool isAtom(Term *term) const {
    if (Var *var = asVar(term))
      return !of(var).isSuspended;
    if (auto *constr = dyn_cast<Constr>(term))
      return constr->fields().empty();
    if (const Constant *value = asConstant(term))
      return isSmall(value);
    return isa<BuiltinRef, TypeArg>(term);
  }
  bool areAtoms(ArrayRef<Term *> terms) const {
    return llvm::all_of(terms, [&](Term *term) { return isAtom(term); });
  }
  /// The right-hand side, if `term` is a variable of a strict, non-recursive `let`; else `term`.
  Term *resolve(Term *term) const {
    Occurrence occurrence = asVar(term) ? of(asVar(term)) : Occurrence();
    bool isPlain = occurrence.binding && !occurrence.isSuspended && !occurrence.isRecursive;
    return isPlain ? occurrence.binding->value : term;
  }

private:
  /// The term is sure to get `applied` arguments, just once. So that many of its lambdas do not count as
  /// running repeatedly.
  void visit(Term *term, uint32_t depth, size_t applied = 0);
  void visitOperand(Term *term, uint32_t depth, size_t applied = 0);
  void note(Binding &binding, bool isRecursive);
  void use(Var *var, uint32_t depth, size_t numArgs);

  VarMap<Occurrence> vars;
  /// How many bodies that may run repeatedly enclose each binder.
  VarMap<uint32_t> depths;
  size_t uses = 0;
};

} // namespace fir

#endif
