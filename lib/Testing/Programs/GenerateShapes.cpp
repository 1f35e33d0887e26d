// Picks a shape (see Shapes/Shapes.h), and turns its text into a term that fits the current scope.

#include "Testing/Programs/ProgramGenerator.h"
#include "Testing/Programs/Shapes/Shapes.h"
#include "fir/Syntax/Syntax.h"

namespace fir {
namespace {

constexpr StringRef parameters = R"(\(any : forall T. T) (fx : forall T. T -> T) (k : integer)
    (n : integer) (m : integer) (p : bool) (xs : list integer) (d : data). )";

StringRef pickShape(Random &random) {
  SmallVector<StringRef, 128> all;
  for (auto list : {shapesOfBindings, shapesOfBranches, shapesOfLoops, shapesOfTermination,
                    shapesOfDatatypes, shapesOfGrowth})
    llvm::append_range(all, list());
  return random.pick(all);
}

} // namespace

Term *ProgramGenerator::shape() {
  StringRef picked = pickShape(random);
  std::string text =
      parameters.str() + expandGrammar(picked, shapeRules(), random.below(3), random);
  Term *body = parse(b.context, text, Syntax::Fir, "<shape>").take().body;
  SmallVector<Var *, 8> params;
  for (; isa<Lam>(body); body = bodyOf(body))
    params.push_back(cast<Lam>(body)->param);
  fillHoles(body, {params[0], params[1], random.pick(std::array<size_t, 4>{2, 4, 8, 1000})});

  Cloner cloner(b.context);
  SmallVector<Binding> bindings;
  for (Var *param : ArrayRef(params).drop_front(2)) {
    if (!isUsedIn(body, param))
      continue;
    Type type = types.normal(param->type);
    Term *value = variableOr(type, introduce(type, 1));
    if (param == params[2])
      value = random.oneIn(3) ? b.integer(int64_t(random.below(4)))
                              : b.call(Builtin::ModInteger, {}, {value, b.integer(4)});
    if (isa<VarRef, Literal>(value))
      cloner.replace(param, value);
    else
      bindings.push_back(Binding::strict(param, value));
  }
  return b.lets(bindings, cloner.clone(body));
}

void ProgramGenerator::fillHoles(Term *&slot, const Holes &holes) {
  forEachChildInScope(slot, [&](Term *&child) { fillHoles(child, holes); });
  auto *apply = dyn_cast<Apply>(slot);
  Var *callee = apply ? asVar(apply->callee()) : nullptr;
  if (callee != holes.any && callee != holes.effect)
    return;
  ArrayRef<Term *> args = apply->args();
  Type type = types.normal(cast<TypeArg>(args[0])->type);
  if (callee == holes.any)
    slot = b.apply(random.oneIn(5) ? term(type, 4) : leaf(type, 1), args.drop_front());
  else
    slot = b.apply(random.oneIn(holes.effectOdds) ? withEffect(type, args[1]) : args[1],
                   args.drop_front(2));
}

} // namespace fir
