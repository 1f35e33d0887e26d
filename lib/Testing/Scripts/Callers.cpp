#include "Testing/Callers.h"

#include "Eval/Agreement.h"
#include "Testing/Scripts/Notation.h"
#include "Testing/Scripts/ScriptGenerator.h"

namespace fir {
namespace {

constexpr size_t maxProbes = 6;
/// Constructors with higher tags are not taken apart: a `case` needs a branch for each lower tag.
constexpr uint64_t maxProbedTag = 16;

bool takesForce(StringRef value) {
  if (value.starts_with("(delay"))
    return true;
  unsigned numForces = 0;
  while (value.consume_front("(force "))
    ++numForces;
  return value.consume_front("(builtin ") &&
         numForces < infoOf(*builtinNamed(value.split(')').first)).typeArity;
}

class CallerMaker {
public:
  CallerMaker(const TestScript &script, uint64_t seed)
      : script(script), b(*script.module.context), random(~seed), values(b.context, seed + 1) {}

  void addCallers(size_t round) {
    param = b.newVar("script", nullptr);
    numSteps = 0;
    use = b.ref(param);
    if (!script.arguments.empty()) {
      const Arguments &likely = script.arguments[round % script.arguments.size()];
      // In one round of three, a random argument is replaced by a value of any sort.
      size_t odd = round % 3 < 2 || likely.empty() ? SIZE_MAX : random.below(likely.size());
      for (auto [index, arg] : llvm::enumerate(likely))
        advance(b.apply(use, index == odd ? values.anyValue() : arg));
    }
    for (size_t left = maxProbes; left > 0 && probe(); --left) {
    }
    callers.push_back(b.lam(param, use));
  }

  std::vector<Term *> callers;

private:
  void advance(Term *step) {
    use = b.apply(forcedBuiltin(b, Builtin::Trace),
                  {b.string("step " + std::to_string(++numSteps)), step});
  }

  /// Adds a step that uses the result so far. Returns false if that can show nothing more.
  bool probe() {
    Outcome outcome = runCaller(b.lam(param, use), script.module, script.ledger.semantics());
    if (outcome.status != Outcome::Returned)
      return false;
    Observation seen = Observation::of(outcome.text);
    if (seen.form == Observation::Constant)
      return false;
    if (seen.form == Observation::Constr)
      return probeField(seen);
    bool forces = (seen.form == Observation::TakesForce) != random.oneIn(10);
    advance(forces ? b.force(use) : b.apply(use, values.anyValue()));
    return true;
  }

  bool probeField(const Observation &seen) {
    SmallVector<size_t> opaque;
    for (auto [index, field] : llvm::enumerate(seen.fields))
      if (!field.starts_with("(con "))
        opaque.push_back(index);
    if (opaque.empty() || seen.tag > maxProbedTag)
      return false;
    // Add a caller that stops here too, since going on with one field hides the others.
    callers.push_back(b.lam(param, use));
    SmallVector<Var *> fields = b.newVars("field", SmallVector<Type>(seen.fields.size()));
    SmallVector<Term *> branches;
    while (branches.size() < seen.tag)
      branches.push_back(b.error(nullptr));
    branches.push_back(b.lam(fields, b.ref(fields[random.pick(opaque)])));
    advance(b.caseOf(nullptr, use, nullptr, branches));
    return true;
  }

  const TestScript &script;
  Builder b;
  Random random;
  ScriptGenerator values;
  /// The caller so far is `\param. use`. Callers may share subterms, since no pass changes them.
  Var *param = nullptr;
  Term *use = nullptr;
  unsigned numSteps = 0;
};

} // namespace

Observation Observation::of(StringRef value) {
  if (!value.consume_front("(constr "))
    return {value.starts_with("(con ") ? Constant : takesForce(value) ? TakesForce : TakesArgument};
  Observation seen{Constr};
  value.consumeInteger(10, seen.tag);
  while (value.consume_front(" "))
    seen.fields.push_back(takeTerm(value));
  return seen;
}

std::vector<Term *> makeCallers(const TestScript &script, uint64_t seed, size_t count) {
  CallerMaker maker(script, seed);
  for (size_t round = 0; maker.callers.size() < count; ++round)
    maker.addCallers(round);
  maker.callers.resize(count);
  return std::move(maker.callers);
}

std::string textOf(Context &context, Term *caller) {
  // A caller is a lambda, which the machine gives back as it is.
  return plutus::execute({.context = &context, .body = caller, .isErased = true}).text;
}

plutus::Execution runCaller(Term *caller, const Module &script, Semantics semantics,
                            RunLimits limits) {
  using plutus::CostModel;
  static const CostModel costs[] = {CostModel(Semantics::A), CostModel(Semantics::B),
                                    CostModel(Semantics::C), CostModel(Semantics::D),
                                    CostModel(Semantics::E)};
  return plutus::execute({.context = script.context, .body = caller, .isErased = true}, script.body,
                         {.costs = costs[unsigned(semantics)],
                          .limit = {limits.cpu, INT64_MAX},
                          .maxSteps = limits.steps});
}

} // namespace fir
