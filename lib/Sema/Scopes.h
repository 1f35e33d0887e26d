// Checks that each variable is bound once, and used only in its scope.

#ifndef FIR_LIB_SEMA_SCOPES_H
#define FIR_LIB_SEMA_SCOPES_H

#include "fir/IR/Context.h"

namespace fir {

class Scopes {
public:
  explicit Scopes(Context &context) : context(context), vars(context.numVars()) {}

  void enter(Var *var) {
    if (std::exchange(vars[var->id], Open) != Unseen)
      boundTwice(var);
  }
  void enter(TyVar *var);
  void enter(MutableArrayRef<Binding> bindings);
  void leave(Var *var) { leaveVarWithId(var->id); }
  void leaveVarWithId(uint32_t id) { vars[id] = Left; }
  void leave(TyVar *var) { tyVars[var->id] = left; }
  void leave(MutableArrayRef<Binding> bindings);

  bool isOpen(const Var *var) const { return vars[var->id] == Open; }
  bool isOpen(const TyVar *var) const { return wasBound(var) && tyVars[var->id] != left; }
  void use(Var *var, Loc loc) {
    if (!isOpen(var))
      outOfScope(var, loc);
  }
  /// Takes constant time for a type that has been seen before.
  void use(Type type, Loc loc) {
    if (type->hasFreeVars())
      innermostFreeVar(type, loc);
  }

private:
  enum State : uint8_t { Unseen, Open, Left };
  static constexpr uint32_t left = UINT32_MAX;

  [[noreturn]] void outOfScope(const Var *var, Loc loc) const;
  [[noreturn]] void boundTwice(const Var *var) const;
  bool wasBound(const TyVar *var) const { return var->id < tyVars.size() && tyVars[var->id] != 0; }
  TyVar *innermostFreeVar(Type type, Loc loc);

  Context &context;
  /// By id.
  SmallVector<State, 0> vars;
  /// By id: 0 if it is unseen, `left` once its scope has ended, and otherwise the time of its entry.
  SmallVector<uint32_t, 0> tyVars;
  uint32_t clock = 0;
  /// By type id, its free variable that was bound last. Scopes nest, so while that one is in scope, all are.
  SmallVector<TyVar *, 0> innermost;
};

/// The whole check for an erased term. Returns a node that stands in two places, if there is one.
Term *checkErased(Context &context, Term *term);

} // namespace fir

#endif
