// Skips several elements of a list with one `dropList`.
//
//   case xs [\_ a. case a [\_ b. case b [\h t. u]]]  ==>  case (dropList 2 xs) [\h t. u]
//   headList (tailList (tailList xs))                ==>  headList (dropList 2 xs)
//
// `dropList` does not fail on a short list, as the steps that it replaces did. So the last step is
// kept: it fails on the empty list that is left.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Skipper : public Rewriter {
public:
  using Rewriter::Rewriter;

  static bool isApplicable(const PassContext &pass) { return pass.target.has(Builtin::DropList); }

  void run() {
    auto visit = [&](Term *&term) {
      if (listOfStep(term))
        shorten(term);
    };
    traverse(pass.module.body, visit, [](Term *) {});
  }

private:
  /// The list, if `term` fails unless that has an element.
  static Term **listOfStep(Term *term) {
    if (auto *match = dyn_cast<Case>(term))
      return match->hasShape() && match->branches().size() == 1 &&
                     TypeSpine(match->scrutineeType).head->is(BuiltinType::List)
                 ? &match->scrutinee()
                 : nullptr;
    std::optional<Builtin> builtin = saturatedBuiltin(term);
    return builtin == Builtin::HeadList || builtin == Builtin::TailList
               ? &cast<Apply>(term)->args().back()
               : nullptr;
  }

  /// The next step, if `term` is a `case` that only hands its tail to one.
  Term *stepAfter(Term *term) const {
    auto *match = dyn_cast<Case>(term);
    if (!match || !isExpanded(match, 0))
      return nullptr;
    SmallVector<Var *, 4> fields = branchFields(match, 0);
    Term *next = branchBody(match, 0);
    bool onlySkips = occurrences.of(fields[0]).count == 0 && occurrences.of(fields[1]).count == 1;
    return onlySkips && listOfStep(next) && asVar(*listOfStep(next)) == fields[1] ? next : nullptr;
  }

  void shorten(Term *&term) {
    int64_t skipped = 0;
    Term *last = term;
    for (; Term *next = stepAfter(last); last = next)
      ++skipped;
    Term *list = *listOfStep(term);
    for (; saturatedBuiltin(list) == Builtin::TailList; list = cast<Apply>(list)->args().back())
      ++skipped;
    // Adding to a drop that is there already costs nothing.
    int64_t dropped = 0;
    if (saturatedBuiltin(list) == Builtin::DropList)
      if (const Constant *count = asConstant(cast<Apply>(list)->args()[1]))
        dropped = std::clamp<int64_t>(count->int64().value_or(0), 0, INT32_MAX);
    if (dropped == INT32_MAX || skipped < (dropped > 0 ? 1 : minSkipped))
      return;
    pass.count("steps skipped", skipped);
    b.loc = term->loc;
    *listOfStep(last) = b.call(
        Builtin::DropList, {nullptr},
        {b.integer(skipped + dropped), dropped > 0 ? cast<Apply>(list)->args().back() : list});
    term = last;
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  int64_t minSkipped = std::max(pass.options.integer("min"), 1u);
};

} // namespace

PassInfo dropListPass() {
  return {.name = "drop-list",
          .summary = "Skip several list elements with one 'dropList', if the target has it",
          .run = runRewriter<Skipper>,
          .options = {OptionInfo::integer("min", "The fewest elements worth a call", 2)},
          .refuses = Feature::Types,
          .adds = 0};
}

} // namespace fir
