// Splits a `let rec` into its strongly connected components (section 4).
//
//   let rec f = ..g..; data D = ..; g = ..g..D.. in t
//     ==>  let data D = .. in let rec g = ..g..D.. in let f = ..g.. in t
//
// Types cannot depend on terms, so each component is of one sort, unless it has a type binding on a
// cycle, which no encoding can express.
//
// Splitting must not change the log, so two sorts of extra edges are added if a strict member may log. The
// members that have effects are chained, which keeps their order. And a member that logs and returns stays
// in one group with its users, because a use from inside the group evaluates it, and so logs, again.

#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/SCCIterator.h"

namespace fir {
namespace {

struct Member {
  Binding *binding = nullptr;
  SmallVector<Member *, 2> needs;
};

} // namespace
} // namespace fir

template <>
struct llvm::GraphTraits<fir::Member *> {
  using NodeRef = fir::Member *;
  using ChildIteratorType = NodeRef *;
  // NOLINTBEGIN(readability-identifier-naming): LLVM's names.
  static NodeRef getEntryNode(NodeRef root) { return root; }
  static ChildIteratorType child_begin(NodeRef node) { return node->needs.begin(); }
  static ChildIteratorType child_end(NodeRef node) { return node->needs.end(); }
  // NOLINTEND(readability-identifier-naming)
};

namespace fir {
namespace {

class Homogenizer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() { visit(pass.module.body); }

private:
  void visit(Term *&slot) {
    // The types of binders matter only inside a group that binds types.
    Term *&term =
        groupsWithTypes > 0 ? slot : beneathBinders(slot, [&](Term *&value) { visit(value); });
    if (auto *group = dyn_cast<LetRec>(term))
      return visitGroup(group, term);
    if (Var *var = asVar(term))
      use(var);
    if (groupsWithTypes > 0)
      forEachType(term, [&](Type type) { use(type); });
    forEachChild(term, [&](Term *&child) { visit(child); });
  }

  struct Group {
    std::vector<Member> members;
    /// The member whose definition is being visited.
    Member *current = nullptr;
  };

  void use(const void *binder) {
    if (auto [group, member] = open.lookup(binder); group)
      group->current->needs.push_back(member);
  }

  void use(Type type) {
    forEachFreeVar(type, [&](TyVar *var) { use(static_cast<const void *>(var)); });
  }

  void visitGroup(LetRec *let, Term *&slot) {
    checkStack();
    Group group;
    bool hasTypes = false;
    for (Binding &binding : let->bindings()) {
      group.members.push_back({&binding, {}});
      hasTypes |= !binding.bindsTerm();
    }
    for (Member &member : group.members) {
      auto enter = [&](const void *binder) { open[binder] = {&group, &member}; };
      forEachBinder(*member.binding, enter, enter);
    }
    SmallVector<Effects, 1> own;
    groupsWithTypes += hasTypes;
    for (Member &member : group.members) {
      Binding &binding = *member.binding;
      own.push_back(binding.sort == Binding::Strict ? effects.of(binding.value) : Effects());
      group.current = &member;
      if (groupsWithTypes > 0)
        useOwnTypes(binding);
      if (binding.bindsTerm())
        visit(binding.value);
    }
    groupsWithTypes -= hasTypes;
    auto leave = [&](const void *binder) { open.erase(binder); };
    for (Binding &binding : let->bindings())
      forEachBinder(binding, leave, leave);
    visit(let->body);
    keepEffects(group.members, own);
    slot = split(let, group.members);
  }

  /// For a datatype only the fields count. A constructor's result type would make every datatype recursive.
  void useOwnTypes(Binding &binding) {
    if (binding.sort != Binding::Data)
      return forEachType(binding, [&](Type type) { use(type); });
    for (const Constructor &constructor : binding.datatype->constructors)
      for (Type field : constructor.fields)
        use(field);
  }

  static void keepEffects(MutableArrayRef<Member> members, ArrayRef<Effects> own) {
    if (llvm::none_of(own, [](Effects effects) { return effects.mayLog(); }))
      return;
    SmallVector<std::pair<Member *, Member *>> extra;
    Member *previous = nullptr;
    for (auto [member, effects] : llvm::zip(members, own)) {
      for (Member *needed : member.needs)
        if (!own[needed - members.data()].isRepeatable())
          extra.emplace_back(needed, &member);
      if (effects.isPure())
        continue;
      if (previous)
        extra.emplace_back(&member, previous);
      previous = &member;
    }
    for (auto [from, to] : extra)
      from->needs.push_back(to);
  }

  Term *split(LetRec *let, MutableArrayRef<Member> members) {
    Member root;
    for (Member &member : members)
      root.needs.push_back(&member);
    b.loc = let->loc;
    Term *result = nullptr;
    Term **hole = &result;
    for (auto component = llvm::scc_begin(&root); component->front() != &root; ++component) {
      SmallVector<Member *> inOrder(component->begin(), component->end());
      llvm::sort(inOrder);
      SmallVector<Binding> bindings;
      for (Member *member : inOrder)
        bindings.push_back(*member->binding);
      if (component.hasCycle())
        refuseTypeBindings(bindings);
      if (component.hasCycle() && bindings.size() == members.size())
        return let;
      *hole = component.hasCycle() ? b.letRec(bindings, nullptr) : b.let(bindings[0], nullptr);
      hole = &bodyOf(*hole);
    }
    *hole = let->body;
    pass.count("groups split");
    return result;
  }

  void refuseTypeBindings(ArrayRef<Binding> cycle) const {
    for (const Binding &binding : cycle)
      if (binding.sort == Binding::TypeDef)
        pass.context.fail(binding.loc(), "the type binding " + quoted(binding.name().str()) +
                                             " is recursive, and only datatypes may be");
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  /// What the groups whose definitions are being visited bind.
  DenseMap<const void *, std::pair<Group *, Member *>> open;
  unsigned groupsWithTypes = 0;
};

} // namespace

PassInfo homogenizePass() {
  return {.name = "homogenize",
          .summary = "Split each 'let rec' into strongly connected groups of one sort",
          .run = runRewriter<Homogenizer>,
          .removes = Feature::MixedGroups,
          .isRequired = true};
}

} // namespace fir
