// Turns matchers into `case` and constructors into `constr`, which the other passes understand.
//
//   match {A} t {R} n j  ==>  case {R} t [n, j]
//   Just {A} u           ==>  constr {Maybe A} 1 [u]
//
// A matcher evaluates all of its branches and `case` only one, so a branch that has an effect is
// first bound by a `let`, after the scrutinee. A use with too few arguments gets a function that is
// bound once, after the datatype.

#include "Passes.h"
#include "fir/Analysis/Effects.h"
#include "fir/Transform/Functions.h"

namespace fir {
namespace {

class MatchConverter {
public:
  explicit MatchConverter(PassContext &pass)
      : pass(pass), effects(pass.get<EffectAnalysis>()), b(pass.context), roles(pass.context) {}

  void visit(Term *&term) {
    for (Binding &binding : bindingsOf(term))
      if (binding.sort == Binding::Data)
        learn(*binding.datatype);
    auto *apply = dyn_cast<Apply>(term);
    Var *head = asVar(apply ? apply->callee() : term);
    if (head && roles[head].datatype)
      return convert(term, head, apply ? apply->args() : MutableArrayRef<Term *>());
    forEachChild(term, [&](Term *&child) { visit(child); });
    for (Binding &binding : bindingsOf(term))
      if (binding.sort == Binding::Data)
        bindFunctions(binding, bodyOf(term));
    joinSpine(pass.context, term);
  }

private:
  /// A datatype's constructor, or with the tag past the last, its matcher.
  struct Role {
    Datatype *datatype = nullptr;
    size_t tag = 0;
    /// What stands for it where arguments are missing.
    Var *function = nullptr;

    bool isMatcher() const { return tag == datatype->constructors.size(); }
    size_t arity() const {
      return datatype->params.size() +
             (isMatcher() ? 2 + tag : datatype->constructors[tag].fields.size());
    }
  };

  void learn(Datatype &datatype) {
    for (auto [tag, constructor] : llvm::enumerate(datatype.constructors))
      roles[constructor.var] = {&datatype, tag};
    roles[datatype.matcher] = {&datatype, datatype.constructors.size()};
  }

  [[gnu::noinline]] void convert(Term *&term, Var *head, MutableArrayRef<Term *> args) {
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
    auto evaluateFirst = [&](Term *&operand, StringRef name, Type operandType) {
      operand =
          b.ref(first.emplace_back(Binding::strict(b.newVar(name, operandType), operand)).var);
    };
    for (auto [index, branch] : llvm::enumerate(match->branches())) {
      if (isPure[numParams + 2 + index])
        continue;
      if (first.empty())
        evaluateFirst(match->scrutinee(), "scrutinee", type);
      evaluateFirst(branch, "branch", b.types.arrows(match->fieldTypes(index), match->type));
    }
    return b.lets(first, match);
  }

  void bindFunctions(Binding &data, Term *&body) {
    forEachBinder(
        data,
        [&](Var *var) {
          if (Role role = roles[var]; role.function) {
            b.loc = var->loc;
            body = b.let(role.function, expand(role), body);
          }
        },
        [](TyVar *) {});
  }

  /// The constructor or matcher, with a binder for each of its arguments.
  Term *expand(Role role) {
    Expansion expansion(b, role.function->type, role.arity());
    return expansion.around(
        saturate(role, expansion.args, llvm::SmallBitVector(role.arity(), true)));
  }

  PassContext &pass;
  const EffectAnalysis &effects;
  Builder b;
  VarMap<Role> roles;
};

bool convertMatchers(PassContext &pass) {
  if (!pass.module.isErased)
    MatchConverter(pass).visit(pass.module.body);
  return pass.hasCounted();
}

} // namespace

PassInfo matchToCasePass() {
  return {.name = "match-to-case",
          .summary = "Turn matchers into 'case', and constructors into 'constr'",
          .run = convertMatchers,
          .refuses = Feature::MixedGroups};
}

} // namespace fir
