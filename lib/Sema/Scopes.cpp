#include "Sema/Scopes.h"

#include "Sema/NodeSet.h"
#include "fir/IR/Walk.h"

namespace fir {

void Scopes::outOfScope(const Var *var, Loc loc) const {
  context.fail(loc, "the variable " + quoted(var->name.str()) + " is used outside its scope");
}

void Scopes::boundTwice(const Var *var) const {
  context.fail(var->loc, "the variable " + quoted(var->name.str()) +
                             " is bound twice; copy terms with 'clone'");
}

void Scopes::enter(TyVar *var) {
  if (wasBound(var))
    context.fail(var->loc, "the type variable " + quoted(var->name.str()) +
                               " is bound twice; copy terms with 'clone'");
  if (var->id >= tyVars.size())
    tyVars.resize(context.numTyVars());
  tyVars[var->id] = ++clock;
  var->datatype = nullptr;
}

void Scopes::enter(MutableArrayRef<Binding> bindings) {
  for (Binding &binding : bindings) {
    forEachBinder(binding, [&](Var *var) { enter(var); }, [&](TyVar *var) { enter(var); });
    // A pass may have rebuilt the declaration by hand.
    if (binding.sort == Binding::Data) {
      binding.datatype->name->datatype = binding.datatype;
      binding.datatype->types = &context.types;
    }
  }
}

void Scopes::leave(MutableArrayRef<Binding> bindings) {
  for (Binding &binding : bindings)
    forEachBinder(binding, [&](Var *var) { leave(var); }, [&](TyVar *var) { leave(var); });
}

TyVar *Scopes::innermostFreeVar(Type type, Loc loc) {
  if (type->id >= innermost.size())
    innermost.resize(context.types.count());
  TyVar *var = type->tag == TypeTag::Free ? type->var : innermost[type->id];
  if (var) {
    if (!isOpen(var))
      context.fail(loc, "the type " + quoted(var->name.str()) + " is used outside its scope");
    return var;
  }
  checkStack();
  for (Type part : type->parts) {
    TyVar *candidate = part->hasFreeVars() ? innermostFreeVar(part, loc) : nullptr;
    if (candidate && (!var || tyVars[candidate->id] > tyVars[var->id]))
      var = candidate;
  }
  return innermost[type->id] = var;
}

namespace {

class ErasedChecker {
public:
  explicit ErasedChecker(Context &context) : context(context), scopes(context) {}

  [[gnu::always_inline]] void check(Term *term, bool isArgument = false) {
    if (!term)
      fail(Blame::Input, "a term is missing");
    nodes.insert(term);
    if (Var *var = asVar(term))
      return scopes.use(var, term->loc);
    if (isa<Wrap, Unwrap>(term) || (isa<TypeArg>(term) && !isArgument))
      refuseTypedForm(term);
    if (term->mayHaveChildren())
      isa<Lam, Let, LetRec>(term) ? checkBinders(term) : checkOperands(term);
  }

  NodeSet nodes;

private:
  [[noreturn]] void refuseTypedForm(Term *term) const {
    context.fail(term->loc, "this term cannot stand here in an erased program");
  }

  void checkOperands(Term *term) {
    checkStack();
    bool isArgument = false;
    for (Term *operand : term->trailingChildren())
      check(operand, std::exchange(isArgument, isa<Apply>(term)));
  }

  void checkBinders(Term *term) {
    checkStack();
    size_t outer = open.size();
    for (; llvm::isa_and_present<Lam, Let, LetRec>(term); term = bodyOf(term)) {
      if (auto *lam = dyn_cast<Lam>(term))
        enter(lam->param);
      for (Binding &binding : bindingsOf(term)) {
        if (!binding.bindsTerm())
          context.fail(binding.loc(), "an erased program cannot bind a type");
        if (isa<Let>(term))
          check(binding.value);
        enter(binding.var);
      }
      if (auto *group = dyn_cast<LetRec>(term))
        for (Binding &binding : group->bindings())
          check(binding.value);
    }
    check(term);
    while (open.size() > outer)
      scopes.leaveVarWithId(open.pop_back_val());
  }

  void enter(Var *var) {
    scopes.enter(var);
    open.push_back(var->id);
  }

  Context &context;
  Scopes scopes;
  SmallVector<uint32_t, 0> open;
};

} // namespace

Term *checkErased(Context &context, Term *term) {
  ErasedChecker checker(context);
  checker.check(term);
  return checker.nodes.repeated;
}

} // namespace fir
