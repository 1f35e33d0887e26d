// The one description of each node's children, types and binders, and the traversals that follow
// from it.

#ifndef FIR_IR_WALK_H
#define FIR_IR_WALK_H

#include "fir/IR/Builder.h"
#include "fir/Support/Stack.h"

namespace fir {

/// Calls `visit(Term *&)` on each direct subterm, in source order.
template <typename Visit>
void forEachChild(Term *term, Visit &&visit) {
  if (!term->mayHaveChildren())
    return;
  checkStack();
  MutableArrayRef<Term *> operands;
  switch (term->kind()) {
  case TermKind::VarRef:
  case TermKind::Literal:
  case TermKind::BuiltinRef:
  case TermKind::Error:
  case TermKind::TypeArg:
    return;
  case TermKind::Let:
  case TermKind::LetRec:
    for (Binding &binding : bindingsOf(term))
      if (binding.bindsTerm())
        visit(binding.value);
    [[fallthrough]];
  case TermKind::Lam:
  case TermKind::TyLam:
    operands = bodyOf(term);
    break;
  case TermKind::Wrap:
    operands = cast<Wrap>(term)->value;
    break;
  case TermKind::Unwrap:
    operands = cast<Unwrap>(term)->value;
    break;
  case TermKind::Apply:
    operands = cast<Apply>(term)->operands();
    break;
  case TermKind::Constr:
    operands = cast<Constr>(term)->fields();
    break;
  case TermKind::Case:
    operands = cast<Case>(term)->operands();
    break;
  }
  for (Term *&operand : operands)
    visit(operand);
}

/// Calls `onVar(Var *&)` and `onTyVar(TyVar *&)` on what a binding brings into scope.
template <typename OnVar, typename OnTyVar>
void forEachBinder(Binding &binding, OnVar &&onVar, OnTyVar &&onTyVar) {
  if (binding.bindsTerm())
    return (void)onVar(binding.var);
  if (binding.sort == Binding::TypeDef)
    return (void)onTyVar(binding.tyVar);
  onTyVar(binding.datatype->name);
  for (Constructor &constructor : binding.datatype->constructors)
    onVar(constructor.var);
  onVar(binding.datatype->matcher);
}

/// Calls `visit(Type &)` on each type that a binding, or the node itself, holds.
void forEachType(Binding &binding, function_ref<void(Type &)> visit);
void forEachType(Term *term, function_ref<void(Type &)> visit);

/// Calls `visit(Term *)` on every node, parents first.
template <typename Visit>
void walk(Term *term, Visit &&visit) {
  for (; isa<Let>(term); term = cast<Let>(term)->body) {
    visit(term);
    if (Binding &binding = cast<Let>(term)->binding; binding.bindsTerm())
      walk(binding.value, visit);
  }
  visit(term);
  forEachChild(term, [&](Term *child) { walk(child, visit); });
}

/// Makes one application of an application whose callee has become an application.
inline void joinSpine(Context &context, Term *&term) {
  if (auto *apply = dyn_cast<Apply>(term); apply && isa<Apply>(apply->callee()))
    term = Builder(context, term->loc).apply(apply->callee(), apply->args());
}

/// Calls `rule(Term *)` on every node, children first. The rule returns a replacement, or null to
/// keep the node. Returns whether anything was replaced.
template <typename Rule>
bool rewrite(Context &context, Term *&term, Rule &&rule) {
  bool changed = false;
  forEachChild(term, [&](Term *&child) { changed |= rewrite(context, child, rule); });
  joinSpine(context, term);
  Term *replacement = rule(term);
  if (replacement)
    term = replacement;
  return changed || replacement;
}

/// The number of nodes.
size_t sizeOf(Term *term);

/// Copies terms, with fresh binders, replacing free variables on the way.
class Cloner {
public:
  explicit Cloner(Context &context) : b(context), types(context.types) {}

  /// Each occurrence of `var` becomes a copy of `replacement`.
  void replace(Var *var, Term *replacement) { replacements[var] = replacement; }
  void replace(TyVar *var, Type replacement) { types.add(var, replacement); }
  Term *clone(Term *term);

private:
  Term *copyNode(Term *term);
  void refresh(MutableArrayRef<Binding> bindings);
  void refresh(Var *&var);
  void refresh(TyVar *&var);

  Builder b;
  TypeSubstitution types;
  llvm::SmallDenseMap<Var *, Term *, 16> replacements;
};

inline Term *clone(Context &context, Term *term) { return Cloner(context).clone(term); }

/// Whether the terms differ at most in their bound variables, and by equivalent types.
bool alphaEquivalent(Context &context, Term *a, Term *b);

} // namespace fir

#endif
