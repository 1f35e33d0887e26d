// Whole programs: their parameters, their results, and what a seed stands for.

#include "Testing/Programs/ProgramGenerator.h"
#include "Testing/Scripts.h"

#include "llvm/Support/SaveAndRestore.h"

namespace fir {

std::optional<SmallSeed> SmallSeed::of(uint64_t seed) {
  if (seed < first || ScriptSeed::isOne(seed))
    return std::nullopt;
  return SmallSeed{(seed - first) / 100'000, unsigned(seed / 100 % 1000), unsigned(seed % 100)};
}

uint64_t SmallSeed::number() const {
  // A prime, so that runs whose seeds differ in a round number get different programs.
  constexpr uint64_t maxParents = 39'999'999'999'913;
  return first + parent % maxParents * 100'000 + index * 100 + variant;
}

Module generateProgram(Context &context, uint64_t seed) {
  std::optional<SmallSeed> small = SmallSeed::of(seed);
  if (!small)
    return {&context, ProgramGenerator(context, seed).program()};
  ProgramGenerator generator(context, seed - small->variant);
  Term *program = small->index < SmallSeed::firstExpression ? generator.smallProgram()
                                                            : generator.expressionProgram();
  if (small->variant > 0)
    generator.makeVariant(program, seed);
  return {&context, program};
}

ProgramGenerator::ProgramGenerator(Context &context, uint64_t seed)
    : b(context), types(context.types), random(seed), operands(operandTypes(types)),
      mayLog(!random.oneIn(4)), usesProtocol11(random.oneIn(2)), caseOdds(random.below(3)) {}

Term *ProgramGenerator::functionOfUsedParameters(ArrayRef<Type> params,
                                                 function_ref<Term *()> body) {
  Scope scope(*this);
  SmallVector<Var *> vars;
  for (Type param : params)
    if (usesProtocol11 || !needsProtocol11(param))
      vars.push_back(declare(newVar(param)));
  Term *result = body();
  // Keep the first, to test the late passes that treat a program's own lambdas specially.
  llvm::erase_if(vars,
                 [&, first = vars[0]](Var *var) { return var != first && !isUsedIn(result, var); });
  return b.lam(vars, result);
}

/// Declares a datatype for the program's result. It is often a newtype or a pair of constants,
/// since those are the ones whose representation a pass likes to change.
Type ProgramGenerator::visibleDatatype(SmallVectorImpl<Binding> &visible) {
  SmallVector<Constructor> constructors;
  for (size_t left = random.pick(std::array{1, 1, 2, 2, 3}); left > 0; --left) {
    SmallVector<Type> fields(random.pick(std::array{0, 0, 1, 1, 2}));
    for (Type &field : fields)
      field = random.oneIn(4)   ? visibleDatatype(visible)
              : random.oneIn(4) ? constantType()
                                : types.integer();
    constructors.push_back(b.constructor(newVar(nullptr), fields));
  }
  datatypes.push_back(b.datatype(b.newTyVar("Result"), {}, constructors, newVar(nullptr)));
  return visible.emplace_back(Binding::data(datatypes.back())).datatype->name->type;
}

/// A program that returns a sum or a datatype, whose representation passes must then keep.
Term *ProgramGenerator::returningStructure(ArrayRef<Type> params, int size) {
  Scope scope(*this);
  SmallVector<Binding> visible;
  Type result = random.oneIn(4) ? constantType() : visibleDatatype(visible);
  if (visible.empty() || random.oneIn(4))
    result = types.sum({types.product({result, types.integer()}), types.product({})});
  Term *function = functionOfUsedParameters(params, [&] { return term(result, size); });
  return b.lets(visible, function);
}

Term *ProgramGenerator::program() {
  avoidsFailure = !random.oneIn(3);
  int size = 10 + int(random.below(100));
  Type params[] = {types.integer(), types.list(types.integer()), types.data(),
                   types.boolean(), random.pick(operands),       types.integer()};
  Type result = random.oneIn(3) ? constantType() : types.integer();
  Term *whole = random.oneIn(4)
                    ? returningStructure(params, size)
                    : functionOfUsedParameters(params, [&] { return term(result, size); });
  vary(whole, random.below(3));
  return whole;
}

Term *ProgramGenerator::smallProgram() {
  if (random.oneIn(200))
    return functionOfUsedParameters(types.integer(), [&] { return escapingDatatype(); });
  if (random.oneIn(6))
    return expressionProgram();
  Type params[] = {types.integer(), types.integer(), types.boolean(), types.list(types.integer()),
                   types.data()};
  int size = 4 + int(random.below(12));
  auto body = [&] { return random.oneIn(10) ? term(types.integer(), size) : shape(); };
  Term *whole =
      random.oneIn(40) ? returningStructure(params, size) : functionOfUsedParameters(params, body);
  vary(whole, random.pick(std::array{0, 0, 1, 2}));
  return whole;
}

Term *ProgramGenerator::expressionProgram() {
  SmallVector<Var *> params;
  Term *whole = nullptr;
  {
    Scope scope(*this);
    llvm::SaveAndRestore<SmallVectorImpl<Var *> *> open(newParameters, &params);
    Term *body = placedExpression();
    whole = b.lam(params, body);
  }
  vary(whole, random.oneIn(8));
  return whole;
}

void ProgramGenerator::makeVariant(Term *&program, uint64_t seed) {
  random = Random(seed);
  mayLog = true;
  termTypes.clear();
  SmallVector<Var *> params;
  llvm::SaveAndRestore<SmallVectorImpl<Var *> *> open(newParameters, &params);
  vary(program, 2 + sizeOf(program) / 40);
  program = b.lam(params, program);
}

/// A nest of built-ins whose value is the result, is unused, or is used on only one path.
Term *ProgramGenerator::placedExpression() {
  Available value = anyExpression();
  Var *var = newVar(value.type);
  auto onOnePath = [&](Term *taken) {
    Term *condition = b.ref(newParameters->emplace_back(newVar(types.boolean())));
    return choose(value.type, condition, taken, leaf(value.type, 1));
  };
  Draw draw(random, 24);
  if (draw.picks(2))
    return b.let(var, value.term, b.integer(0));
  if (draw.picks(1)) {
    Binding binding = strictOrLazy(var, value.term);
    return b.let(binding, onOnePath(b.ref(var)));
  }
  if (draw.picks(1))
    return onOnePath(value.term);
  if (draw.picks(1))
    return examine(value, types.integer(), 4);
  return value.term;
}

/// A call whose argument declares a datatype that escapes into the type of its `let`. A pass that
/// names that part cannot write its type outside the `let`.
Term *ProgramGenerator::escapingDatatype() {
  Type integer = types.integer();
  TyVar *self = b.newTyVar("R", types.kindArrow(types.star(), types.star()));
  Type pattern = types.lambda({self, b.newTyVar("X")}, integer);
  Term *hidden = [&] {
    Scope scope(*this);
    Binding data = makeDatatypes(1, false)[0];
    Type index = applyToAny(data.datatype->name, 0);
    return b.let(data, b.wrap(pattern, index, leaf(integer, 1)));
  }();
  return b.apply(function(integer, [&] { return term(integer, 3); }), b.unwrap(hidden));
}

} // namespace fir
