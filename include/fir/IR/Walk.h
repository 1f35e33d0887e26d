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
  if (isa<Let, LetRec>(term))
    for (Binding &binding : bindingsOf(term))
      if (binding.bindsTerm())
        visit(binding.value);
  for (Term *&child : term->trailingChildren())
    visit(child);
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
  // Programs are deep along last children, such as the bodies of lets, so a loop follows those.
  for (Term **last = &term; last;) {
    Term *node = *std::exchange(last, nullptr);
    visit(node);
    forEachChild(node, [&](Term *&child) {
      if (Term **earlier = std::exchange(last, &child)) {
        Term *sibling = *earlier;
        sibling->mayHaveChildren() ? walk(sibling, visit) : void(visit(sibling));
      }
    });
  }
}

/// Whether `holds(Term *)` is true of the term or of any node in it.
template <typename Predicate>
bool anyNode(Term *term, Predicate &&holds) {
  bool isFound = false;
  // As in `walk`, a loop follows the last children.
  for (Term *last = term; last && !isFound;) {
    Term *node = std::exchange(last, nullptr);
    isFound = holds(node);
    forEachChild(node, [&](Term *child) {
      if (Term *earlier = std::exchange(last, child))
        isFound = isFound || anyNode(earlier, holds);
    });
  }
  return isFound;
}

namespace detail {

template <typename Enter, typename Leave>
struct Traversal {
  void visit(Term *&root) {
    size_t outer = open.size();
    // As in `walk`, a loop follows the last children.
    for (Term **last = &root; last;) {
      enter(*last);
      open.push_back(last);
      forEachChild(*std::exchange(last, nullptr), [&](Term *&child) {
        if (Term **earlier = std::exchange(last, &child))
          visit(*earlier);
      });
    }
    while (open.size() > outer)
      leave(*open.pop_back_val());
  }

  Enter &enter;
  Leave &leave;
  SmallVector<Term **, 32> open{};
};

} // namespace detail

/// Calls `enter(Term *&)` on every node before its children, and `leave(Term *&)` after them. Both may
/// replace the node. The children that are visited are those of the node that `enter` leaves there.
template <typename Enter, typename Leave>
void traverse(Term *&root, Enter &&enter, Leave &&leave) {
  detail::Traversal<Enter, Leave>{enter, leave}.visit(root);
}

/// Turns `(f a) b` into `f a b`. Call it on a node whose callee may have been replaced.
inline void joinSpine(Context &context, Term *&term) {
  if (auto *apply = dyn_cast<Apply>(term); apply && isa<Apply>(apply->callee()))
    term = Builder(context, term->loc).apply(apply->callee(), apply->args());
}

/// Calls `rule(Term *)` on every node, children first. The rule returns a replacement, or null to
/// keep the node. Returns whether anything was replaced.
template <typename Rule>
bool rewrite(Context &context, Term *&term, Rule &&rule) {
  bool changed = false;
  traverse(
      term, [](Term *) {},
      [&](Term *&node) {
        joinSpine(context, node);
        if (Term *replacement = rule(node)) {
          node = replacement;
          changed = true;
        }
      });
  return changed;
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
