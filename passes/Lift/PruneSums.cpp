// Gives a cheaper layout to the sums that erased code keeps to itself. It goes by the flow of values,
// where `-prune-data` and `-unbox-newtypes` go by declared datatypes.
//
//   constr 0 [a, b] .. case v [\x y. ..y..]   ==>  constr 0 [b] .. case v [\y. ..y..]    if nothing reads x
//   constr 0 [a] .. case v [\x. t]            ==>  a .. let x = v in t                   if that is the only form
//   constr 0 [], constr 1 [] .. case v [t, f] ==>  true, false .. case v [f, t]
//
// A whole web changes at once. Its values must go nowhere but to a `case`: a call or a built-in fails
// on a `constr`, and might not on what takes its place.

#include "Flow.h"

#include "llvm/ADT/SmallBitVector.h"

#include <deque>

namespace fir {
namespace {

struct Layout {
  enum Sort : uint8_t { Sum, Bare, Bool };

  Sort sort = Sum;
  /// For each tag, the fields that stay.
  SmallVector<llvm::SmallBitVector, 2> kept;
  Type shape = nullptr;
};

class SumPruner : public FlowRewriter {
public:
  using FlowRewriter::FlowRewriter;

  /// Finding the flow of values takes several times the program's memory, so first look for a `constr`.
  static bool isApplicable(const PassContext &pass) {
    return anyNode(pass.module.body, llvm::IsaPred<Constr>);
  }

  void run() {
    for (const Web &web : findWebs(graph, flow.sums))
      if (std::optional<Layout> layout = plan(web)) {
        pass.count("layouts changed");
        layouts.push_back(std::move(*layout));
        for (Site site : web.sites)
          changes[site.first] = &layouts.back();
      }
    if (!changes.empty())
      rewriteProgram([&](Term *term) -> Term * {
        const Layout *layout = changes.lookup(term);
        return !layout           ? nullptr
               : isa<Case>(term) ? remake(cast<Case>(term), *layout)
                                 : remake(cast<Constr>(term), *layout);
      });
  }

private:
  std::optional<Layout> plan(const Web &web) {
    auto isOnlyExamined = [&](FlowGraph::Node node) {
      return !graph.escapes(node) && !graph.isInspected(node) && !graph.isCalled(node);
    };
    std::optional<Alternatives> alternatives = alternativesOf(graph, web);
    if (!alternatives || alternatives->empty() || !llvm::all_of(web.nodes, isOnlyExamined))
      return std::nullopt;
    Layout layout;
    for (std::optional<size_t> count : *alternatives)
      layout.kept.emplace_back(count.value_or(0));
    for (Site site : web.sites)
      if (!keepNeeded(site.first, *alternatives, layout))
        return std::nullopt;

    SmallVector<Type> products;
    for (const llvm::SmallBitVector &fields : layout.kept)
      products.push_back(b.types.product(SmallVector<Type>(fields.count(), b.types.unit())));
    layout.shape = b.types.sum(products);
    if (products.size() == 1 && layout.kept[0].count() == 1)
      layout.sort = Layout::Bare;
    else if (products.size() == 2 && layout.kept[0].none() && layout.kept[1].none() &&
             pass.target.hasCaseOnConstants())
      layout.sort = Layout::Bool;
    bool dropsNothing =
        llvm::all_of(layout.kept, [](const llvm::SmallBitVector &fields) { return fields.all(); });
    return layout.sort == Layout::Sum && dropsNothing ? std::nullopt : std::optional(layout);
  }

  /// Marks the fields that one site needs. Returns false for a `case` whose branches do not name their fields.
  bool keepNeeded(Term *site, const Alternatives &alternatives, Layout &layout) const {
    if (auto *constr = dyn_cast<Constr>(site)) {
      for (auto [index, field] : llvm::enumerate(constr->fields()))
        if (!occurrences.isAtom(field))
          layout.kept[constr->tag].set(index);
      return true;
    }
    auto *match = cast<Case>(site);
    for (size_t tag = 0; tag < std::min(match->branches().size(), alternatives.size()); ++tag) {
      if (!alternatives[tag])
        continue;
      if (!isExpanded(match, tag) || match->numFields(tag) != alternatives[tag])
        return false;
      for (auto [index, field] : llvm::enumerate(branchFields(match, tag)))
        if (occurrences.of(field).count > 0)
          layout.kept[tag].set(index);
    }
    return match->isOnSum();
  }

  Term *remake(Constr *constr, const Layout &layout) {
    if (layout.sort == Layout::Bool)
      return b.boolean(constr->tag == 0);
    SmallVector<Term *> fields;
    for (size_t index : layout.kept[constr->tag].set_bits())
      fields.push_back(constr->fields()[index]);
    return layout.sort == Layout::Bare ? fields[0] : b.constr(layout.shape, constr->tag, fields);
  }

  Term *remake(Case *match, const Layout &layout) {
    SmallVector<Term *> branches;
    size_t count = layout.sort == Layout::Sum ? match->branches().size() : 2;
    for (auto [tag, kept] : llvm::enumerate(ArrayRef(layout.kept).take_front(count))) {
      if (tag >= match->branches().size() || match->numFields(tag) != kept.size()) {
        branches.push_back(b.error(nullptr));
        continue;
      }
      SmallVector<Var *, 4> fields = branchFields(match, tag);
      SmallVector<Var *> params;
      for (size_t index : kept.set_bits())
        params.push_back(fields[index]);
      branches.push_back(b.lam(params, branchBody(match, tag)));
    }
    if (layout.sort == Layout::Bare) {
      auto *lam = dyn_cast<Lam>(branches[0]);
      return b.let(lam ? lam->param : b.newVar("never", nullptr), match->scrutinee(),
                   lam ? lam->body : branches[0]);
    }
    if (layout.sort == Layout::Bool)
      return b.caseOf(nullptr, match->scrutinee(), b.types.boolean(), {branches[1], branches[0]});
    return b.caseOf(nullptr, match->scrutinee(), layout.shape, branches);
  }

  std::deque<Layout> layouts;
  DenseMap<Term *, const Layout *> changes;
};

} // namespace

PassInfo pruneSumsPass() {
  return {.name = "prune-sums",
          .summary = "Drop the unread fields and the needless boxes of erased sums",
          .run = runWithFlow<SumPruner>,
          .refuses = Feature::Types};
}

} // namespace fir
