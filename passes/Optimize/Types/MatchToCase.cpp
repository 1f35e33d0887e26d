// Turns matchers into `case` and constructors into `constr`, which the other passes understand.
//
//   match {A} t {R} n j  ==>  case {R} t [n, j]
//   Just {A} u           ==>  constr {Maybe A} 1 [u]
//
// A matcher evaluates all of its branches and `case` only one, so a branch that has an effect is
// first bound by a `let`, after the scrutinee. A use with too few arguments gets a function that is
// bound once, after the datatype.

#include "fir/Transform/Functions.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class MatchConverter : public Rewriter {
public:
  using Rewriter::Rewriter;

  static bool isApplicable(const PassContext &pass) { return !pass.module.isErased; }

  void run() { visit(pass.module.body); }

private:
  void visit(Term *&slot) {
    Term *&term = beneathAbstractions(slot);
    for (Binding &binding : bindingsOf(term))
      forEachRole(binding, [&](Var *var, DataRole role) { roles[var] = {role}; });
    if (Var *head = asVar(calleeOf(term)); head && roles[head].datatype)
      return convert(term, head, argsOf(term));
    forEachChild(term, [&](Term *&child) { visit(child); });
    for (Binding &binding : bindingsOf(term))
      forEachRole(binding, [&](Var *var, DataRole) { bindFunction(var, bodyOf(term)); });
    joinSpine(pass.context, term);
  }

  struct Role : DataRole {
    /// The function that replaces the variable where it lacks arguments.
    Var *function = nullptr;
  };

  void convert(Term *&term, Var *head, MutableArrayRef<Term *> args) {
    checkStack();
    llvm::SmallBitVector isPure(args.size());
    for (auto [index, arg] : llvm::enumerate(args)) {
      isPure[index] = effects.of(arg).isPure();
      visit(arg);
    }
    b.loc = term->loc;
    Role role = roles[head];
    if (args.size() >= role.arity()) {
      pass.count(role.isMatcher() ? "matchers converted" : "constructors converted");
      term = b.apply(saturate(role, args, isPure), args.drop_front(role.arity()));
      return;
    }
    pass.count("partial uses converted");
    if (!role.function)
      role.function = roles[head].function = b.newVar(head);
    term = b.apply(b.ref(role.function), args);
  }

  Term *saturate(Role role, ArrayRef<Term *> args, const llvm::SmallBitVector &isPure) {
    size_t numParams = role.datatype->params.size();
    Type type = role.datatype->name->type;
    for (Term *arg : args.take_front(numParams))
      type = b.types.apply(type, cast<TypeArg>(arg)->type);
    args = args.take_front(role.arity());
    if (!role.isMatcher())
      return b.constr(type, role.tag, args.drop_front(numParams));

    auto *match = cast<Case>(b.caseOf(cast<TypeArg>(args[numParams + 1])->type, args[numParams],
                                      type, args.drop_front(numParams + 2)));
    SmallVector<Binding> first;
    for (auto [index, branch] : llvm::enumerate(match->branches())) {
      if (isPure[numParams + 2 + index])
        continue;
      if (first.empty())
        match->scrutinee() = nameIn(first, b, "scrutinee", type, match->scrutinee());
      branch =
          nameIn(first, b, "branch", b.types.arrows(match->fieldTypes(index), match->type), branch);
    }
    return b.lets(first, match);
  }

  /// Binds the function for a constructor or a matcher, if any use needed one.
  void bindFunction(Var *var, Term *&body) {
    Role role = roles[var];
    if (!role.function)
      return;
    b.loc = var->loc;
    Expansion expansion(b, role.function->type, role.arity());
    Term *saturated = saturate(role, expansion.args, llvm::SmallBitVector(role.arity(), true));
    body = b.let(role.function, expansion.around(saturated), body);
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  VarMap<Role> roles{pass.context};
};

} // namespace

PassInfo matchToCasePass() {
  return {.name = "match-to-case",
          .summary = "Turn matchers into 'case', and constructors into 'constr'",
          .run = runRewriter<MatchConverter>,
          .refuses = Feature::MixedGroups};
}

} // namespace fir
