// Moves a binding that has no effect into the one branch that uses it.
//
//   let x = u in case s [..x.., t]  ==>  case s [let x = u in ..x.., t]
//
// The other branches then do not pay for it. Nothing moves into a function, where it could be
// evaluated more often. The exception is an erased program's own parameters, which a script is
// given once.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

/// A branch or a function's body. Regions form a tree, with jump pointers to climb it in
/// logarithmic time.
struct Region {
  Term **start;
  const Region *parent;
  const Region *jump;
  uint32_t depth;
  /// How many function bodies enclose it, itself included.
  uint32_t functions;

  /// The innermost region, this or one around it, of which `holds` is true. It must then be true of all further out.
  template <typename Predicate>
  const Region *climbUntil(Predicate holds) const {
    const Region *region = this;
    while (!holds(region))
      region = holds(region->jump) ? region->parent : region->jump;
    return region;
  }
};

const Region *commonAncestor(const Region *a, const Region *b) {
  uint32_t depth = std::min(a->depth, b->depth);
  auto isShallow = [&](const Region *region) { return region->depth <= depth; };
  a = a->climbUntil(isShallow);
  b = b->climbUntil(isShallow);
  while (a != b) {
    bool jumps = a->jump != b->jump;
    a = jumps ? a->jump : a->parent;
    b = jumps ? b->jump : b->parent;
  }
  return a;
}

class Sinker : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    auto *root = scratch.make<Region>(&pass.module.body, nullptr, nullptr, 0u, 0u);
    root->jump = root;
    visit(pass.module.body, root, pass.module.isErased);
    for (auto [let, region] : moves)
      bodyOf(let) = std::exchange(*region->start, let);
  }

private:
  const Region *enter(Term *&start, const Region *parent, bool isFunction) {
    const Region *far = parent->jump;
    bool doubles = parent->depth - far->depth == far->depth - far->jump->depth;
    return scratch.make<Region>(&start, parent, doubles ? far->jump : parent, parent->depth + 1,
                                parent->functions + isFunction);
  }

  /// `isEntry` says that a lambda here takes one of the program's own arguments.
  void visit(Term *&term, const Region *region, bool isEntry = false) {
    checkStack();
    if (Var *var = asVar(term)) {
      usedIn[var] = usedIn[var] ? commonAncestor(usedIn[var], region) : region;
    } else if (isa<Let, LetRec>(term)) {
      visitLet(term, region, isEntry);
    } else if (isAbstraction(term)) {
      visit(bodyOf(term), isEntry ? region : enter(bodyOf(term), region, true), isEntry);
    } else if (auto *match = dyn_cast<Case>(term); match && match->branches().size() > 1) {
      forEachChildOrBranchBody(match, [&](Term *&child) {
        visit(child, &child == &match->scrutinee() ? region : enter(child, region, false));
      });
    } else {
      forEachChildOrBranchBody(term, [&](Term *&child) { visit(child, region); });
    }
  }

  // The body comes first, so that the right-hand side's own uses count where it ends up.
  void visitLet(Term *&slot, const Region *region, bool isEntry) {
    Term *let = slot;
    visit(bodyOf(let), region, isEntry);
    const Region *home = findHome(let, region);
    for (Binding &binding : bindingsOf(let))
      if (binding.bindsTerm()) {
        bool isSuspended = isa<LetRec>(let) || binding.sort == Binding::Lazy;
        visit(binding.value, isSuspended ? enter(binding.value, home, true) : home);
      }
    if (home == region)
      return;
    pass.count("bindings sunk");
    pass.remark(bindingsOf(let)[0].loc(), "moved {} into the one branch that needs it",
                bindingsOf(let)[0].var);
    slot = bodyOf(let);
    moves.emplace_back(let, home);
  }

  const Region *findHome(Term *let, const Region *region) {
    const Region *uses = nullptr;
    for (Binding &binding : bindingsOf(let)) {
      if (!binding.bindsTerm() ||
          (binding.sort == Binding::Strict && !effects.of(binding.value).isPure()))
        return region;
      if (const Region *own = usedIn[binding.var])
        uses = uses ? commonAncestor(uses, own) : own;
    }
    return uses ? uses->climbUntil(
                      [&](const Region *above) { return above->functions <= region->functions; })
                : region;
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  Arena scratch;
  /// The innermost region that holds all uses seen so far.
  VarMap<const Region *> usedIn{pass.context};
  /// Each `let` with its new place. Later ones are listed first, so the earlier ones end up around them.
  SmallVector<std::pair<Term *, const Region *>, 0> moves;
};

} // namespace

PassInfo floatInPass() {
  return {.name = "float-in",
          .summary = "Move pure bindings into the branch that uses them",
          .run = runRewriter<Sinker>,
          .adds = 0};
}

} // namespace fir
