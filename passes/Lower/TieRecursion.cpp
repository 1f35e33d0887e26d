// Ties recursion by bare self-application, with no combinator and no wrapper. The pass takes erased code, and
// `-lower-rec-terms` uses the same rules on typed code.
//
// One function is passed to itself:
//
//   let rec f = \x. ..f y.. in ..f z..  ==>  let f = \f x. ..f f y.. in ..f f z..
//
// In a small group, a member sees the earlier ones by scope, and is passed those of the others that
// it needs:
//
//   let rec f = \x. ..g y..; g = \x. ..f y..g y.. in ..f z..
//     ==>  let f = \g x. ..g g y.. in let g = \g x. ..f g y..g g y.. in ..f g z..
//
// With types, a member that takes itself has the type `Self T`, which unwraps to `Self T -> T`.
// Those types double with each member, so a large typed group is left to another scheme. A large
// erased one becomes a single function that dispatches on a tag:
//
//   let rec f = t; g = u in ..g z..
//     ==>  let d = \p. case p [\d. t, \d. u] in ..d (constr 1 [d]) z..
//
// Without sums of products, it dispatches through a balanced tree of two-way tags.

#include "Passes.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Packing.h"
#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

constexpr size_t maxMembersPassed = 5;

/// Members of a small group, as bits.
using MemberSet = unsigned;

uint32_t numLeadingLambdas(Term *function) {
  uint32_t count = 0;
  for (; isa<Lam>(function); function = bodyOf(function))
    ++count;
  return count;
}

class Tier : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    for (const Function &function : findFunctions(pass.module))
      if (isa<LetRec>(function.let))
        survey(function);
    visit(pass.module.body);
  }

private:
  void visit(Term *&slot) {
    Term *&term = beneathBinders(slot, [&](Term *&value) { visit(value); });
    if (auto *group = dyn_cast<LetRec>(term); group && canTie(group)) {
      term = tie(group);
      return;
    }
    Var *head = asVar(calleeOf(term));
    forEachChild(term, [&](Term *&child) {
      if (!head || &child != &cast<Apply>(term)->callee())
        visit(child);
    });
    if (Member member = head ? members.lookup(head) : Member(); member.group) {
      b.loc = term->loc;
      term = call(member, argsOf(term));
    }
    joinSpine(pass.context, term);
  }

  struct Group {
    size_t size;
    /// The members, or the dispatcher, as they are named in the place being visited.
    SmallVector<Var *> selves{};
    /// For each member of a small group, those that it is passed.
    SmallVector<MemberSet> needs{};

    bool dispatches() const { return size > maxMembersPassed; }
    bool takesItself(size_t index) const { return needs[index] >> index & 1; }
  };

  struct Member {
    Group *group = nullptr;
    uint32_t index = 0;
    uint32_t numLambdas = 0;
  };

  void survey(const Function &function) {
    size_t outside = 0;
    for (Function::Call call : function.calls)
      if (call.member)
        callees[call.member->var].push_back(function.var());
      else
        ++outside;
    for (Binding *member : function.escapesInto)
      callees[member->var].push_back(function.var());
    // Tying once costs six steps, and saves three steps and two bytes at each call from outside.
    if (outside > 2)
      sharesKnot.insert(function.var());
  }

  bool canTie(LetRec *group) const {
    return group->bindings()[0].bindsTerm() &&
           (pass.module.isErased || group->bindings().size() <= maxMembersPassed);
  }

  bool callsItself(const Binding &member) {
    return llvm::is_contained(callees[member.var], member.var);
  }

  SmallVector<MemberSet> findNeeds(ArrayRef<Binding> bindings) {
    SmallVector<MemberSet> needs(bindings.size());
    for (bool grew = true; std::exchange(grew, false);)
      for (auto [index, binding] : llvm::enumerate(bindings))
        for (Var *callee : callees[binding.var]) {
          uint32_t other = members[callee].index;
          MemberSet more = (needs[other] | 1u << other) >> index << index;
          grew |= (more & ~needs[index]) != 0;
          needs[index] |= more;
        }
    return needs;
  }

  /// `\R A. R A -> A`, whose fixpoint at T is `Self T`.
  Type selfPattern() {
    TyVar *self = b.newTyVar("R", b.types.kindArrow(b.types.star(), b.types.star()));
    TyVar *result = b.newTyVar("A");
    return b.types.lambda({self, result},
                          b.types.arrow(b.types.apply(self->type, result->type), result->type));
  }

  Term *tie(LetRec *let) {
    pass.count("groups tied");
    MutableArrayRef<Binding> bindings = let->bindings();
    Group group{bindings.size()};
    // A member that does not call itself need not take itself, if it comes early.
    for (Binding *front = bindings.begin(); Binding & binding : bindings)
      if (!group.dispatches() && !callsItself(binding))
        std::rotate(front++, &binding, &binding + 1);
    for (auto [index, binding] : llvm::enumerate(bindings))
      members[binding.var] = {&group, uint32_t(index), numLeadingLambdas(binding.value)};
    b.loc = let->loc;
    return group.dispatches() ? tieByTag(let, group) : tieByPassing(let, group);
  }

  Term *tieByPassing(LetRec *let, Group &group) {
    MutableArrayRef<Binding> bindings = let->bindings();
    group.needs = findNeeds(bindings);
    SmallVector<Binding> tied(bindings);
    for (size_t index = tied.size(); index-- > 0;) {
      Var *var = tied[index].var = b.newVar(bindings[index].var);
      for (size_t later = tied.size(); --later > index;)
        if (group.needs[index] >> later & 1)
          var->type = b.types.arrow(tied[later].var->type, var->type);
      if (var->type && group.takesItself(index))
        var->type = b.types.ifix(selfPattern(), var->type);
      group.selves.insert(group.selves.begin(), var);
    }
    SmallVector<Var *> outer = group.selves;
    for (auto [index, binding] : llvm::enumerate(tied)) {
      SmallVector<Var *> params;
      for (size_t other = index; other < tied.size(); ++other)
        if (group.needs[index] >> other & 1)
          params.push_back(group.selves[other] = b.newVar(outer[other]));
      visit(binding.value);
      b.loc = let->loc;
      binding.value = b.lam(params, binding.value);
      if (Type type = binding.var->type; type && group.takesItself(index))
        binding.value = b.wrap(type->parts[0], type->parts[1], binding.value);
      group.selves = outer;
    }
    Var *only = bindings[0].var;
    if (tied.size() == 1 && group.takesItself(0) && sharesKnot.contains(only)) {
      // `let f = (\s. s s) function`, so that the calls from outside are plain.
      Term *knot = b.lam(outer[0], call(std::exchange(members[only], {}), {}));
      tied[0] = Binding::strict(only, b.apply(knot, tied[0].value));
    }
    visit(let->body);
    b.loc = let->loc;
    return b.lets(tied, let->body);
  }

  Term *tieByTag(LetRec *let, Group &group) {
    SmallVector<Term *> functions;
    for (Binding &binding : let->bindings()) {
      group.selves = {b.newVar("dispatch", nullptr)};
      visit(binding.value);
      functions.push_back(b.lam(group.selves, binding.value));
    }
    group.selves = {b.newVar("dispatch", nullptr)};
    visit(let->body);
    b.loc = let->loc;
    return b.let(group.selves[0], dispatcher(functions), let->body);
  }

  /// How many members lie under each alternative of a tag that chooses among `count`.
  size_t stride(size_t count) const { return pass.target.hasSums() ? 1 : (count + 1) / 2; }

  Type tagShape(size_t count) {
    size_t alternatives = llvm::divideCeil(count, stride(count));
    Type &shape = tagShapes[alternatives];
    return shape = shape ? shape : uniformShape(b.types, alternatives, 1);
  }

  Term *dispatcher(ArrayRef<Term *> functions) {
    if (functions.size() == 1)
      return functions[0];
    SmallVector<Term *> branches;
    for (size_t at = 0, step = stride(functions.size()); at < functions.size(); at += step)
      branches.push_back(dispatcher(functions.drop_front(at).take_front(step)));
    Var *tag = b.newVar("tag", nullptr);
    return b.lam(tag, b.caseOf(nullptr, b.ref(tag), tagShape(functions.size()), branches));
  }

  Term *tagFor(size_t index, size_t count, Var *self) {
    if (count == 1)
      return b.ref(self);
    size_t step = stride(count);
    size_t alternative = index / step;
    return b.constr(tagShape(count), alternative,
                    tagFor(index % step, std::min(step, count - alternative * step), self));
  }

  Term *call(Member member, ArrayRef<Term *> args) {
    const Group &group = *member.group;
    Term *callee = b.ref(group.selves[group.dispatches() ? 0 : member.index]);
    SmallVector<Term *> first;
    if (group.dispatches()) {
      first.push_back(tagFor(member.index, group.size, group.selves[0]));
    } else {
      for (auto [other, self] : llvm::enumerate(group.selves))
        if (group.needs[member.index] >> other & 1)
          first.push_back(b.ref(self));
      if (!pass.module.isErased && group.takesItself(member.index))
        callee = b.unwrap(callee);
    }
    // The function does nothing until it has all of these, so they may be evaluated before it.
    ArrayRef<Term *> leading =
        args.take_front(std::min<size_t>(member.numLambdas, maxConstrFields - maxMembersPassed))
            .take_while([](Term *arg) { return !isa<TypeArg>(arg); });
    llvm::append_range(first, leading);
    bool packs = minPacked > 0 && first.size() >= minPacked;
    return b.apply(packs ? packedCall(b, callee, typeOf(pass.module, callee), first)
                         : b.apply(callee, first),
                   args.drop_front(leading.size()));
  }

  VarMap<Member> members{pass.context};
  /// For each member of a group, the members that it uses.
  VarMap<SmallVector<Var *, 0>> callees{pass.context};
  unsigned minPacked = pass.target.hasSums() ? pass.options.integer("pack") : 0;
  llvm::DenseSet<Var *> sharesKnot;
  DenseMap<size_t, Type> tagShapes;
};

} // namespace

bool passFunctionsToThemselves(PassContext &pass) { return runRewriter<Tier>(pass); }

PassInfo tieRecursionPass() {
  return {.name = "tie-recursion",
          .summary = "Turn recursion in erased code into bare self-application",
          .run = passFunctionsToThemselves,
          .options = {OptionInfo::integer(
              "pack", "Pass this many arguments or more in a 'constr'; 0 for never", 0)},
          .refuses = Feature::Types | Feature::UnthunkedRecursion,
          .removes = Feature::RecursiveTerms,
          .isRequired = true};
}

} // namespace fir
