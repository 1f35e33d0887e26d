// Ties recursion in erased code by bare self-application, with no combinator and no wrapper.
//
//   let rec f = \x. ..f y.. in ..f z..  ==>  let f = \f x. ..f f y.. in ..f f z..
//
// A group becomes one function that dispatches on a tag, which is linear in the group's size:
//
//   let rec f = t; g = u in ..g z..
//     ==>  let d = \p. case p [\d. t, \d. u] in ..d (constr 1 [d]) z..
//
// Without sums of products a tag is dear. There the members of a small group are all passed to each
// call, and a large group dispatches through a balanced tree of two-way tags.

#include "Passes.h"
#include "Plutus/Shapes.h"
#include "Support/Functions.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

constexpr size_t maxMembersPassedWithoutSums = 4;

class Tier {
public:
  explicit Tier(PassContext &pass)
      : pass(pass), b(pass.context), members(pass.context),
        minPacked(pass.options.integer("pack")) {}

  void visit(Term *&term) {
    if (auto *group = dyn_cast<LetRec>(term)) {
      term = tie(group);
      return;
    }
    auto *apply = dyn_cast<Apply>(term);
    Var *head = asVar(apply ? apply->callee() : term);
    forEachChild(term, [&](Term *&child) {
      if (!head || &child != &apply->callee())
        visit(child);
    });
    if (Member member = head ? members.lookup(head) : Member(); member.group) {
      b.loc = term->loc;
      term = call(member, apply ? apply->args() : ArrayRef<Term *>());
    }
    joinSpine(pass.context, term);
  }

private:
  struct Group {
    size_t size;
    bool dispatches;
    /// The members, or the dispatcher, as they are named in the place being visited.
    SmallVector<Var *> selves;
  };

  struct Member {
    Group *group = nullptr;
    uint32_t index = 0;
    uint32_t arity = 0;
  };

  SmallVector<Var *> freshSelves(LetRec *let, const Group &group) {
    if (group.dispatches)
      return {b.newVar("dispatch", nullptr)};
    return SmallVector<Var *>(
        llvm::map_range(let->bindings(), [&](Binding &x) { return b.newVar(x.var); }));
  }

  [[gnu::noinline]] Term *tie(LetRec *let) {
    checkStack();
    pass.count("groups tied");
    MutableArrayRef<Binding> bindings = let->bindings();
    Group group{bindings.size(),
                bindings.size() > (pass.target.hasSums() ? 1 : maxMembersPassedWithoutSums),
                {}};
    for (auto [index, binding] : llvm::enumerate(bindings))
      members[binding.var] = {&group, uint32_t(index), uint32_t(Signature(binding.value).size())};
    SmallVector<Term *> functions;
    for (Binding &binding : bindings) {
      group.selves = freshSelves(let, group);
      visit(binding.value);
      functions.push_back(b.lam(group.selves, binding.value));
    }
    if (bindings.size() == 1 && sharesKnot.contains(bindings[0].var))
      return tieOnce(let, functions[0]);

    group.selves = freshSelves(let, group);
    visit(let->body);
    b.loc = let->loc;
    if (group.dispatches)
      return b.let(group.selves[0], dispatcher(functions), let->body);
    Term *result = let->body;
    for (auto [self, function] : llvm::reverse(llvm::zip(group.selves, functions)))
      result = b.let(self, function, result);
    return result;
  }

  /// `let f = (\s. s s) function`, so that the calls from outside are plain.
  Term *tieOnce(LetRec *let, Term *function) {
    Var *var = let->bindings()[0].var;
    members[var] = {};
    visit(let->body);
    b.loc = let->loc;
    Var *self = b.newVar(var);
    return b.let(var, b.apply(b.lam(self, b.apply(b.ref(self), b.ref(self))), function), let->body);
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
    Term *callee = b.ref(group.selves[group.dispatches ? 0 : member.index]);
    SmallVector<Term *> first =
        group.dispatches ? SmallVector<Term *>{tagFor(member.index, group.size, group.selves[0])}
                         : b.refs(group.selves);
    // The function does nothing until it has all of these, so they may be evaluated before it.
    ArrayRef<Term *> leading = args.take_front(std::min<size_t>(member.arity, maxConstrFields - 1))
                                   .take_while([](Term *arg) { return !isa<TypeArg>(arg); });
    llvm::append_range(first, leading);
    bool packs = pass.target.hasSums() && minPacked > 0 && first.size() >= minPacked;
    return b.apply(packs ? packedCall(b, callee, first) : b.apply(callee, first),
                   args.drop_front(leading.size()));
  }

  /// Tying once costs six steps, and saves three steps and two bytes at each call from outside.
  llvm::DenseSet<Var *> findSharedKnots() {
    llvm::DenseSet<Var *> shared;
    for (const Function &function : findFunctions(pass.module)) {
      size_t outside =
          llvm::count_if(function.calls, [](Function::Call call) { return !call.isRecursive; });
      if (isa<LetRec>(function.let) && outside > 2)
        shared.insert(function.var());
    }
    return shared;
  }

  PassContext &pass;
  Builder b;
  VarMap<Member> members;
  unsigned minPacked;
  llvm::DenseSet<Var *> sharesKnot = findSharedKnots();
  DenseMap<size_t, Type> tagShapes;
};

bool tieRecursion(PassContext &pass) {
  Tier(pass).visit(pass.module.body);
  return pass.hasCounted();
}

} // namespace

PassInfo tieRecursionPass() {
  return {.name = "tie-recursion",
          .summary = "Turn recursion in erased code into bare self-application",
          .run = tieRecursion,
          .options = {OptionInfo::integer(
              "pack", "Pass this many arguments or more in a 'constr'; 0 for never", 0)},
          .refuses = Feature::Types | Feature::UnthunkedRecursion,
          .removes = Feature::RecursiveTerms,
          .isRequired = true};
}

} // namespace fir
