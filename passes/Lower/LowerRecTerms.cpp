// Turns recursive term bindings into non-recursive ones, by one of four schemes.
//
//   fixby  Figure 8 with the strict `by`, over the Z combinator.
//   lazy   The same with the figure's own `by`, which ends only when evaluated by need.
//   self   Self-application, from "Fixed Points in Plutus Core". A group is one Scott tuple.
//   direct The cheapest to run: see TieRecursion.cpp. A large group falls back on `self`.
//
// `fixby` and `self` need every right-hand side to be a lambda. Entering the group then has no
// effect, and evaluating a member again at each use is unobservable.

#include "Fixpoint.h"
#include "GroupRewriter.h"
#include "Passes.h"
#include "Quadratic.h"

namespace fir {
namespace {

/// z : forall A B. ((A -> B) -> A -> B) -> A -> B
Term *zCombinator(Builder &b) {
  TyVar *from = b.newTyVar("A");
  TyVar *to = b.newTyVar("B");
  Type function = b.types.arrow(from->type, to->type);
  Self self(b, function);
  Var *f = b.newVar("f", b.types.arrow(function, function));
  Var *s = b.newVar("s", self.type());
  Var *a = b.newVar("a", from->type);
  Term *expanded = b.lam(a, b.apply(self.selfApply(s), b.ref(a)));
  return b.tyLam({from, to}, b.lam(f, self.tie(s, b.apply(b.ref(f), expanded))));
}

/// fixBy = /\F. \by. z (\r f. by (/\Q. \k. r f {Q} (f {Q} k)))
Binding fixByCombinator(Builder &b) {
  Types &types = b.types;
  TyVar *functor = b.newTyVar("F", types.kindArrow(types.star(), types.star()));
  TyVar *q = b.newTyVar("Q");
  Type fq = types.apply(functor->type, q->type);
  Type toId = types.forall(q, types.arrow(fq, q->type));
  Type toSelf = types.forall(q, types.arrow(fq, fq));

  Var *by = b.newVar("by", types.arrow(toId, toId));
  Var *r = b.newVar("r", types.arrow(toSelf, toId));
  Var *f = b.newVar("f", toSelf);
  Var *k = b.newVar("k", fq);
  Term *step = b.apply(b.ref(f), {b.typeArg(q->type), b.ref(k)});
  Term *composed = b.tyLam(q, b.lam(k, b.apply(b.ref(r), {b.ref(f), b.typeArg(q->type), step})));
  Term *fixed = b.apply(b.instantiate(zCombinator(b), {toSelf, toId}),
                        b.lam({r, f}, b.apply(b.ref(by), composed)));
  Type type = types.forall(functor, types.arrow(by->type, r->type));
  return Binding::strict(b.newVar("fixBy", type), b.tyLam(functor, b.lam(by, fixed)));
}

/// The Scott tuple of a group's members: `forall Q. (T... -> Q) -> Q`.
class Tuple {
public:
  Tuple(Builder &b, LetRec *group) : b(b) {
    for (const Binding &binding : group->bindings())
      members.push_back(binding.var);
    memberTypes = typesOf(members);
    TyVar *q = b.newTyVar("Q");
    functor = b.types.lambda(q, consumer(q));
    type = b.types.forall(q, b.types.arrow(consumer(q), q->type));
  }

  /// `T... -> Q`
  Type consumer(TyVar *q) const { return b.types.arrows(memberTypes, q->type); }

  SmallVector<Var *> freshMembers() const {
    return SmallVector<Var *>(llvm::map_range(members, [&](Var *var) { return b.newVar(var); }));
  }

  /// `/\Q. \k. \params... k items...`
  Term *make(ArrayRef<Var *> params, ArrayRef<Term *> items) const {
    TyVar *q = b.newTyVar("Q");
    Var *k = b.newVar("k", consumer(q));
    return b.tyLam(q, b.lam(k, b.lam(params, b.apply(b.ref(k), items))));
  }

  /// sel_j, with the member applied to `args`.
  Term *selector(size_t index, ArrayRef<Term *> args = {}) const {
    SmallVector<Var *> vars = freshMembers();
    return b.lam(vars, b.apply(b.ref(vars[index]), args));
  }

  Term *project(Term *tuple, Type result, Term *selector) const {
    return b.apply(tuple, {b.typeArg(result), selector});
  }

  /// `let x_j = tuple {T_j} sel_j in ... body`
  Term *bindMembers(Var *tuple, function_ref<Term *(size_t)> selectorOf, Term *body) const {
    for (size_t index = members.size(); index-- > 0;)
      body =
          b.let(members[index], project(b.ref(tuple), memberTypes[index], selectorOf(index)), body);
    return body;
  }

  Builder &b;
  SmallVector<Var *> members;
  SmallVector<Type> memberTypes;
  Type functor;
  Type type;
};

SmallVector<Term *> valuesOf(LetRec *group) {
  return SmallVector<Term *>(
      llvm::map_range(group->bindings(), [](Binding &x) { return x.value; }));
}

class RecursionLowerer final : public GroupRewriter {
public:
  using GroupRewriter::GroupRewriter;

  /// Made when first needed, and bound once around the program.
  std::optional<Binding> fixBy;

private:
  Term *rewriteGroup(LetRec *group) override {
    size_t size = group->bindings().size();
    if (!group->bindings().front().bindsTerm())
      return group;
    pass.count("groups lowered");
    StringRef scheme = pass.options.text("scheme");
    if (size == 1 && (scheme == "auto" || scheme == "self"))
      return selfApplyOne(group);
    requireFeasible(pass.context, group->loc, size, "functions in one recursive group");
    return scheme == "self" || scheme == "direct" ? selfApplyGroup(group)
                                                  : fixByGroup(group, scheme == "lazy");
  }

  Term *selfApplyOne(LetRec *group) {
    Binding &binding = group->bindings().front();
    Self self(b, binding.var->type);
    Var *s = b.newVar("self", self.type());
    replaceInside(binding.var, self.selfApply(s));
    visitMembers(group);
    return b.let(binding.var, self.tie(s, binding.value), group->body);
  }

  Term *selfApplyGroup(LetRec *group) {
    Tuple tuple(b, group);
    Self self(b, tuple.type);
    Var *s = b.newVar("self", self.type());
    SmallVector<Binding> selectors;
    for (auto [index, member] : llvm::enumerate(tuple.members)) {
      Var *selector = b.newVar(("sel_" + member->name.str()).str(),
                               b.types.arrows(tuple.memberTypes, member->type));
      selectors.push_back(Binding::strict(selector, tuple.selector(index)));
      replaceInside(member, tuple.project(self.selfApply(s), member->type, b.ref(selector)));
    }
    visitMembers(group);
    Var *r = b.newVar("r", tuple.type);
    Term *body = tuple.bindMembers(
        r, [&](size_t index) { return b.ref(selectors[index].var); }, group->body);
    return b.lets(selectors, b.let(r, self.tie(s, tuple.make({}, valuesOf(group))), body));
  }

  /// by = \r. /\Q. \k. k (\x. r {B_j} (\f... f_j x))...,  or if lazy,  k (r {T_j} sel_j)...
  Term *by(const Tuple &tuple, bool isLazy) {
    Var *r = b.newVar("r", tuple.type);
    SmallVector<Term *> items;
    for (auto [index, type] : llvm::enumerate(tuple.memberTypes)) {
      if (isLazy) {
        items.push_back(tuple.project(b.ref(r), type, tuple.selector(index)));
        continue;
      }
      ArrayRef<Type> sides = b.types.headNormal(type)->parts;
      Var *x = b.newVar("x", sides[0]);
      items.push_back(b.lam(x, tuple.project(b.ref(r), sides[1], tuple.selector(index, b.ref(x)))));
    }
    return b.lam(r, tuple.make({}, items));
  }

  Term *fixByGroup(LetRec *group, bool isLazy) {
    if (!fixBy)
      fixBy = fixByCombinator(b);
    Tuple tuple(b, group);
    SmallVector<Var *> inner = tuple.freshMembers();
    for (auto [member, var] : llvm::zip(tuple.members, inner))
      replaceInside(member, b.ref(var));
    visitMembers(group);
    Var *r = b.newVar("r", tuple.type);
    Term *fixed = b.apply(b.ref(fixBy->var), {b.typeArg(tuple.functor), by(tuple, isLazy),
                                              tuple.make(inner, valuesOf(group))});
    return b.let(
        r, fixed,
        tuple.bindMembers(r, [&](size_t index) { return tuple.selector(index); }, group->body));
  }
};

bool lowerRecTerms(PassContext &pass) {
  if (pass.options.text("scheme") == "direct") {
    thunkRecursion(pass, /*keepsTypeAbstractions=*/true);
    passFunctionsToThemselves(pass);
  }
  RecursionLowerer lowerer(pass);
  bool changed = lowerer.run();
  if (changed && pass.target.isUntyped && pass.options.text("scheme") == "lazy")
    pass.warn({}, "scheme=lazy loops on Cardano's machine, which is strict");
  if (lowerer.fixBy)
    pass.module.body = Builder(pass.context).let(*lowerer.fixBy, pass.module.body);
  return changed;
}

} // namespace

PassInfo lowerRecTermsPass() {
  return {.name = "lower-rec-terms",
          .summary = "Turn recursive term bindings into fixpoint combinators",
          .run = lowerRecTerms,
          .options = {recursionSchemeOption(),
                      OptionInfo::integer("pack", "For direct, as for -tie-recursion", 0)},
          .removes = Feature::RecursiveTerms | Feature::UnthunkedRecursion,
          .refusesWith =
              [](const Options &options) {
                Features always = Feature::Erased | Feature::MixedGroups;
                StringRef scheme = options.text("scheme");
                return scheme == "lazy" || scheme == "direct"
                           ? always
                           : always | Feature::UnthunkedRecursion;
              },
          .isRequired = true};
}

OptionInfo recursionSchemeOption() {
  return OptionInfo::choice("scheme",
                            "How to tie recursion; auto is self for one binding and fixby for more",
                            {"auto", "fixby", "self", "lazy", "direct"});
}

} // namespace fir
