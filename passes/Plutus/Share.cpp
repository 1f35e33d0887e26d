// Binds once, at the top, the small closed values that a script would otherwise repeat: constants,
// forced built-ins, and built-ins given their first, constant argument.
//
//   ..force headList xs..force headList ys..  ==>  let h = force headList in ..h xs..h ys..
//
// A use then takes one machine step. Each value is shared if the bits saved, plus `step-bits` for
// each step that is likely to be saved, come to more than nothing. `-float-in` should follow.

#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/MapVector.h"

namespace fir {
namespace {

// Guesses at how often code runs, relative to what encloses it.
constexpr double functionRuns = 1.5;
constexpr double branchRuns = 0.7;
constexpr double maxRuns = 50;

class Sharer : public Rewriter {
public:
  /// The pass runs two rounds. The first shares built-ins that are given a constant. The second shares
  /// constants and forced built-ins, including those inside what the first has shared.
  Sharer(PassContext &pass, bool takesPartialCalls)
      : Rewriter(pass), takesPartialCalls(takesPartialCalls) {}

  void run() {
    survey(pass.module.body, 1, /*isEntry=*/true);
    SmallVector<Binding> bindings;
    for (auto &[key, candidate] : candidates)
      if (pays(candidate)) {
        candidate.var = b.newVar("shared", nullptr);
        bindings.push_back(Binding::strict(candidate.var, candidate.value));
      }
    if (bindings.empty())
      return;
    pass.count("values shared", bindings.size());
    rewrite(pass.context, pass.module.body, [&](Term *term) { return replace(term); });
    pass.module.body = b.lets(bindings, pass.module.body);
  }

private:
  struct Candidate {
    Term *value = nullptr;
    int uses = 0;
    double runs = 0;
    Var *var = nullptr;
  };

  /// A built-in, or `numBuiltins` for none, and the hash of a constant.
  using Key = std::pair<unsigned, uint64_t>;

  /// The operands at the front of `term` that could be shared.
  ArrayRef<Term *> sharedPart(Term *const &term, Key &key) const {
    if (const Constant *value = asConstant(term)) {
      key = {numBuiltins, value->hash()};
      return takesPartialCalls ? ArrayRef<Term *>() : term;
    }
    auto *call = dyn_cast<Apply>(term);
    auto *callee = call ? dyn_cast<BuiltinRef>(call->callee()) : nullptr;
    if (!callee)
      return {};
    const BuiltinInfo &info = infoOf(callee->builtin());
    key = {unsigned(callee->builtin()), 0};
    size_t count = info.typeArity + takesPartialCalls;
    if (count == 0 || call->args().size() < count ||
        effects.numFitting(callee, call->args().take_front(count)) < count)
      return {};
    if (takesPartialCalls) {
      const Constant *first = asConstant(call->args()[info.typeArity]);
      if (!first || info.termArity < 2)
        return {};
      key.second = first->hash();
    }
    return call->operands().take_front(count + 1);
  }

  bool matches(const Candidate &candidate, ArrayRef<Term *> part) const {
    Term *last =
        isa<Apply>(candidate.value) ? cast<Apply>(candidate.value)->args().back() : candidate.value;
    return !asConstant(last) || asConstant(last)->equals(asConstant(part.back()));
  }

  void note(Term *term, double runs) {
    Key key;
    ArrayRef<Term *> part = sharedPart(term, key);
    if (part.empty())
      return;
    Candidate &candidate = candidates[key];
    b.loc = term->loc;
    if (!candidate.value)
      candidate.value = clone(pass.context, b.apply(part[0], part.drop_front()));
    ++candidate.uses;
    candidate.runs += runs;
  }

  void survey(Term *term, double runs, bool isEntry = false) {
    checkStack();
    for (; isa<Let, LetRec>(term) || (isEntry && isAbstraction(term)); term = bodyOf(term))
      for (Binding &binding : bindingsOf(term))
        survey(binding.value, isa<LetRec>(term) ? runs * loopRuns : runs);
    runs = std::min(runs, maxRuns);
    note(term, runs);
    if (isAbstraction(term))
      return survey(bodyOf(term), isAbstraction(bodyOf(term)) ? runs : runs * functionRuns);
    auto *match = dyn_cast<Case>(term);
    forEachChildOrBranchBody(term, [&](Term *&child) {
      bool isBranch = match && match->branches().size() > 1 && &child != &match->scrutinee();
      survey(child, !isBranch ? runs : effects.of(child).mayReturn() ? runs * branchRuns : 0);
    });
  }

  bool pays(const Candidate &candidate) const {
    int size = codeSize(candidate.value, occurrences, INT32_MAX / 2);
    double steps = double(sizeOf(candidate.value)) - 1;
    if (auto *call = dyn_cast<Apply>(candidate.value))
      steps += double(llvm::count_if(call->args(), [](Term *arg) { return !isa<TypeArg>(arg); }));
    else
      steps = 1;
    double bitsSaved = double(candidate.uses) * (size - bits::variable) - size - bits::let;
    double stepsSaved = candidate.runs * (steps - 1) - (steps + 2);
    return bitsSaved + stepsSaved * pass.options.integer("step-bits") > 0;
  }

  Term *replace(Term *term) {
    Key key;
    ArrayRef<Term *> part = sharedPart(term, key);
    auto *found = part.empty() ? candidates.end() : candidates.find(key);
    if (found == candidates.end() || !found->second.var || !matches(found->second, part))
      return nullptr;
    b.loc = term->loc;
    return b.apply(b.ref(found->second.var), argsOf(term).drop_front(part.size() - 1));
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  bool takesPartialCalls;
  double loopRuns = pass.options.integer("loop-runs");
  llvm::MapVector<Key, Candidate> candidates;
};

bool shareValues(PassContext &pass) {
  Sharer(pass, true).run();
  Sharer(pass, false).run();
  return pass.hasCounted();
}

} // namespace

PassInfo sharePass() {
  return {
      .name = "share",
      .summary = "Bind repeated constants and forced built-ins once",
      .run = shareValues,
      .options = {OptionInfo::integer("step-bits", "How many bits one machine step is worth", 8),
                  OptionInfo::integer("loop-runs", "How many rounds a loop is taken to run", 6)},
      .refuses = Feature::Types};
}

} // namespace fir
