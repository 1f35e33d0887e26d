// Holds what `equivalent` rests on to the real evaluator.

#include "Equiv/Equiv.h"
#include "Equiv/Concrete/Inputs.h"
#include "Equiv/Solver/Query.h"
#include "Equiv/Symbolic/Primitives.h"
#include "Eval/Agreement.h"
#include "Testing/EdgeValues.h"
#include "Testing/Generator.h"
#include "fir/Driver/Driver.h"
#include "fir/IR/Walk.h"
#include "fir/Pass/PassManager.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include <gtest/gtest.h>

namespace fir::equiv {
namespace {

constexpr double noTimeLimit = 1e6;

/// A call of one built-in, on unknowns and on the constants that they stand for.
class BuiltinTrial {
public:
  BuiltinTrial(Encoding &encoding, Builtin builtin, Random &random)
      : encoding(encoding), exprs(encoding.exprs), builtin(builtin), inputs(exprs), facts(exprs) {
    Types &types = exprs.types;
    Type type = exprs.context.typeOf(builtin);
    while (type->binds())
      type = types.instantiate(type->parts[0], types.integer());
    for (type = types.normal(type); type->tag == TypeTag::Arrow; type = type->parts[1]) {
      const Constant *edge = edgeConstant(exprs.context.constants, type->parts[0], random);
      const Expr *value = edge && !random.oneIn(3) ? exprs.constant(edge)
                                                   : randomValue(exprs, type->parts[0], random);
      constants.push_back(value->value);
      args.push_back(random.oneIn(4) ? value : exprs.newSymbol(value->type));
      if (args.back() != value)
        inputs.values[args.back()] = value;
    }
  }

  void check() {
    BuiltinResult real = BuiltinEvaluator(exprs.context, exprs.context.constants)
                             .call(builtin, constants, exprs.semantics);
    PrimitiveResult result = callSymbolically();
    ASSERT_EQ(result.status == PrimitiveResult::Failed, real.status == BuiltinResult::Failed);
    ASSERT_EQ(result.status == PrimitiveResult::Selected, real.status == BuiltinResult::Selected);
    ASSERT_EQ(result.index, real.index);

    std::vector<Fact> truths = facts.all().vec();
    for (auto [symbol, value] : inputs.values)
      truths.emplace_back(exprs.equal(symbol, value));
    if (real.value) {
      ASSERT_EQ(inputs.evaluate(result.value, done), exprs.constant(real.value));
      truths.emplace_back(exprs.equal(result.value, exprs.constant(real.value)));
    }
    Effort effort(noTimeLimit, UINT64_MAX);
    Query query(encoding, truths, {.definesBytes = true, .definesProducts = true});
    ASSERT_NE(query.check(effort, false).status, smt::Answer::Contradictory);
    ASSERT_NE(Query(encoding, truths).check(effort, false).status, smt::Answer::Contradictory);
  }

private:
  PrimitiveResult callSymbolically() {
    for (Primitives primitives(exprs);;) {
      Inquiry inquiry(facts);
      PrimitiveResult result = primitives.call(builtin, args, inquiry);
      if (!inquiry.open)
        return result;
      const Expr *atom = inquiry.open->fact.atom;
      facts.assume({atom, inputs.evaluate(atom, done) == exprs.boolean(true)});
    }
  }

  Encoding &encoding;
  Exprs &exprs;
  Builtin builtin;
  Inputs inputs;
  Facts facts;
  ExprMap done;
  SmallVector<const Expr *> args;
  SmallVector<const Constant *> constants;
};

TEST(EquivTest, EveryRealCallOfABuiltinIsAModel) {
  for (Semantics semantics : {Semantics::B, Semantics::E}) {
    Context context;
    plutus::installCryptography(context);
    Exprs exprs(context, semantics);
    Encoding encoding(exprs);
    Random random(1);
    for (unsigned index = 0; index < numBuiltins; ++index) {
      const BuiltinInfo &info = infoOf(Builtin(index));
      // The solver is told nothing of those, and they are slow.
      if (info.signature.contains("bls12_381"))
        continue;
      for (unsigned trial = 0; trial < 20; ++trial)
        ASSERT_NO_FATAL_FAILURE(BuiltinTrial(encoding, Builtin(index), random).check())
            << info.name.str() << ", trial " << trial;
    }
  }
}

/// Changes a constant, a built-in or the order of two operands. The result may be ill typed.
void mutate(Module &program, Random &random) {
  Context &context = *program.context;
  SmallVector<Term *> terms;
  walk(program.body, [&](Term *term) {
    if (isa<Literal, BuiltinRef, Case, Apply>(term))
      terms.push_back(term);
  });
  Term *term = terms.empty() ? nullptr : random.pick(terms);
  if (auto *literal = dyn_cast_if_present<Literal>(term)) {
    literal->value = constantNear(context.constants, literal->value, random);
  } else if (auto *ref = dyn_cast_if_present<BuiltinRef>(term)) {
    SmallVector<Builtin> alike;
    for (unsigned index = 0; index < numBuiltins; ++index)
      if (infoOf(Builtin(index)).signature == infoOf(ref->builtin()).signature)
        alike.push_back(Builtin(index));
    *ref = BuiltinRef(ref->loc, random.pick(alike));
  } else if (term) {
    auto parts = isa<Case>(term) ? cast<Case>(term)->branches() : cast<Apply>(term)->args();
    if (parts.size() > 1)
      std::swap(parts.back(), parts[parts.size() - 2]);
  }
}

TEST(EquivTest, NoRunTellsProvedMutantsApart) {
  PassRegistry registry;
  registerAllPasses(registry);
  Pipeline optimize(registry, {});
  optimize.append("optimize").take();
  std::array<unsigned, 3> verdicts{};
  for (uint64_t seed = 1; seed <= 400; ++seed) {
    Context context;
    plutus::installCryptography(context);
    Module source = generateProgram(context, seed);
    Module mutant = generateProgram(context, seed);
    check(source).take();
    Random random(seed);
    mutate(mutant, random);
    if (!check(mutant) || !PassManager().run(optimize, mutant))
      continue;
    Options options;
    options.seconds = noTimeLimit;
    options.maxWork = 3'000'000;
    Report::Verdict verdict =
        attempt([&] { return compare(source, mutant, options); }).take().verdict;
    ++verdicts[verdict];
    if (verdict != Report::Equivalent)
      continue;
    for (const Arguments &args : makeUpArguments(source, seed, 60)) {
      Outcome before = evaluate(source, args, {.maxSteps = 20'000});
      Outcome after = evaluate(mutant, args, {.maxSteps = 20'000});
      ASSERT_TRUE(after.metOperandCap || fir::compare(before, after) != Agreement::Different)
          << "seed " << seed;
    }
  }
  EXPECT_GT(verdicts[Report::Equivalent], 50u);
  EXPECT_GT(verdicts[Report::Different], 30u);
}

} // namespace
} // namespace fir::equiv
