// Turns a script's Scott encodings back into sums.
//
//   delay (\nil cons. cons x xs)  ==>  constr 1 [x, xs]
//   force v n c                   ==>  case v [n, c]
//
// It is done for a whole web of such values and the calls that they reach, or not at all. Every value
// there must be one of these, for the same number of branches. Every call must pass all of the
// branches, and the script's caller must never get one. Nothing can then tell the difference.
//
// The branches of a call are evaluated, and those of a `case` are not, so they are first named.

#include "Flow.h"
#include "Scott.h"

#include "llvm/ADT/DenseSet.h"

#include <deque>

namespace fir {
namespace {

using Node = FlowGraph::Node;
using Form = FlowGraph::Form;

struct Encoding {
  bool isDelayed = false;
  /// For each tag that is made, whether it forces its branch.
  SmallVector<std::optional<bool>, 2> forcesBranch;

  size_t numArgs() const { return isDelayed + forcesBranch.size(); }
};

class SumLifter : public FlowRewriter {
public:
  using FlowRewriter::FlowRewriter;

  static bool isApplicable(const PassContext &pass) {
    return !pass.module.isTypable && pass.target.hasSums();
  }

  void run() {
    // A value that a `let rec` binds may hold itself. A function can do that, but a `constr` would loop.
    llvm::DenseSet<Term *> recursive;
    walk(pass.module.body, [&](Term *term) {
      if (isa<LetRec>(term))
        for (const Binding &member : bindingsOf(term))
          recursive.insert(member.value);
    });
    auto isRecursive = [&](Site site) { return recursive.contains(site.first); };
    for (const Web &web : findWebs(graph, findSites()))
      if (std::optional<Encoding> encoding = encodingOf(web);
          encoding && llvm::none_of(web.sites, isRecursive))
        plan(web, encodings.emplace_back(std::move(*encoding)));
    if (!encodings.empty())
      visit(pass.module.body);
  }

private:
  std::vector<std::pair<Site, Node>> findSites() {
    auto isScott = [](const Form &form) { return form.sort == Form::Scott; };
    llvm::DenseSet<Site> reached;
    for (auto [call, stages] : flow.calls)
      for (auto [index, stage] : llvm::enumerate(stages.drop_back()))
        if (llvm::any_of(graph.formsOf(stage), isScott))
          reached.insert({call, index});
    std::vector<std::pair<Site, Node>> sites;
    for (auto [call, stages] : flow.calls)
      for (auto [index, stage] : llvm::enumerate(stages.drop_back()))
        if (reached.contains({call, index}))
          sites.push_back({{call, index}, stage});
    llvm::append_range(sites, flow.scottValues);
    return sites;
  }

  /// The one encoding of all of the web's values, if there is one. A call that lacks branches rules that out,
  /// since it gives its node the form of a plain function too.
  std::optional<Encoding> encodingOf(const Web &web) {
    Encoding encoding;
    for (Node node : web.nodes) {
      if (graph.escapes(node) || graph.isExamined(node))
        return std::nullopt;
      for (const Form &form : graph.formsOf(node)) {
        if (encoding.forcesBranch.empty())
          encoding = {form.isDelayed, SmallVector<std::optional<bool>, 2>(form.width)};
        if (form.sort != Form::Scott || form.isDelayed != encoding.isDelayed ||
            form.width != encoding.forcesBranch.size())
          return std::nullopt;
        bool forces = llvm::is_contained(form.parts, FlowGraph::force);
        if (std::exchange(encoding.forcesBranch[form.tag], forces).value_or(forces) != forces)
          return std::nullopt;
      }
    }
    // The identity function is smaller as it is.
    return encoding.numArgs() > 1 ? std::optional(encoding) : std::nullopt;
  }

  void plan(const Web &web, const Encoding &encoding) {
    pass.count("encodings lifted");
    for (auto [term, index] : web.sites)
      if (isa<Apply>(term))
        matches[term].emplace_back(index, &encoding);
      else
        values[term] = *ScottValue::of(occurrences.resolve(term), occurrences);
  }

  void visit(Term *&term) {
    forEachChild(term, [&](Term *&child) { visit(child); });
    b.loc = term->loc;
    if (auto value = values.find(term); value != values.end())
      term = b.constr(nullptr, value->second.tag, value->second.fields());
    else if (auto found = matches.find(term); found != matches.end())
      term = liftCall(cast<Apply>(term), found->second);
    joinSpine(pass.context, term);
  }

  using Matches = SmallVector<std::pair<unsigned, const Encoding *>, 1>;

  Term *liftCall(Apply *call, Matches &starts) {
    llvm::sort(starts, llvm::less_first());
    Term *result = call->callee();
    size_t done = 0;
    for (auto [start, encoding] : starts) {
      result = b.apply(result, call->args().slice(done, start - done));
      done = start + encoding->numArgs();
      result =
          makeCase(result, call->args().take_front(done).take_back(encoding->forcesBranch.size()),
                   *encoding);
    }
    return b.apply(result, call->args().drop_front(done));
  }

  Term *makeCase(Term *scrutinee, ArrayRef<Term *> args, const Encoding &encoding) {
    SmallVector<Binding> lets;
    auto name = [&](Term *term) {
      return occurrences.isAtom(term) ? term : nameIn(lets, b, "t", nullptr, term);
    };
    scrutinee = name(scrutinee);
    SmallVector<Term *> branches;
    for (auto [arg, forces] : llvm::zip(args, encoding.forcesBranch))
      branches.push_back(forces == true ? b.force(name(arg)) : name(arg));
    return b.lets(lets, b.caseOf(nullptr, scrutinee, nullptr, branches));
  }

  std::deque<Encoding> encodings;
  DenseMap<Term *, ScottValue> values;
  DenseMap<Term *, Matches> matches;
};

} // namespace

PassInfo liftSumsPass() {
  return {.name = "lift-sums",
          .summary = "Turn a script's Scott encodings into sums, if the target has them",
          .run = runWithFlow<SumLifter>,
          .refuses = Feature::Types};
}

} // namespace fir
