// A grammar of untyped terms. Any built-in may be forced and applied any number of times, and any
// value may be applied, forced or examined by a `case` of any shape.

#include "Testing/EdgeValues.h"
#include "Testing/Sampling/Signatures.h"
#include "Testing/Scripts/Notation.h"
#include "Testing/Scripts/ScriptGenerator.h"

namespace fir {

ScriptGenerator::Sort ScriptGenerator::anySort() {
  Draw draw(random, 12);
  if (draw.picks(2))
    return {Sort::Function};
  if (draw.picks(1))
    return {Sort::Delay};
  if (draw.picks(1))
    return usesSums ? Sort{Sort::Constr} : Sort{Sort::Function};
  if (draw.picks(3))
    return ofType(b.types.integer());
  if (draw.picks(1))
    return ofType(b.types.boolean());
  return ofType(random.pick(operands));
}

Term *ScriptGenerator::constant(Type type) {
  // Small integers are the ones that a `case` accepts, and that a loop counts down from.
  if (type->is(BuiltinType::Integer) && random.oneIn(2))
    return b.integer(int64_t(random.below(4)));
  return b.literal(edgeConstant(b.context.constants, type, random));
}

Var *ScriptGenerator::declare(StringRef name, Sort sort) {
  Var *var = scope.emplace_back(b.newVar(name, nullptr));
  sorts[var] = sort;
  return var;
}

Term *ScriptGenerator::term(Sort sort, int size) {
  checkStack();
  if (random.oneIn(wrongSortOdds))
    sort = anySort();
  if (size <= 1)
    return leaf(sort);
  Draw draw(random, 20);
  if (draw.picks(4))
    return let(sort, size);
  if (draw.picks(2))
    return knownCalls(sort, size);
  if (draw.picks(2))
    return choice(sort, size);
  if (draw.picks(3))
    return usesSums ? caseOf(sort, size) : choice(sort, size);
  if (draw.picks(1))
    return traced(term(sort, size - 1));
  if (draw.picks(1))
    return b.force(risksWrongSort() ? term({Sort::Delay}, size - 1)
                                    : b.delay(term(sort, size - 1)));
  if (draw.picks(1)) {
    if (!risksWrongSort())
      return let(sort, size);
    Term *callee = term({Sort::Function}, size / 2);
    return b.apply(callee, term(anySort(), size / 2));
  }
  if (draw.picks(1))
    return risksWrongSort() ? anyBuiltinCall(size) : introduce(sort, size);
  return sort.form == Sort::Constant ? builtinCall(sort, size) : introduce(sort, size);
}

Term *ScriptGenerator::leaf(Sort sort) {
  if (random.oneIn(3 * wrongSortOdds))
    return b.error(nullptr);
  SmallVector<Var *> fitting;
  for (Var *var : scope)
    if (auto known = sorts.find(var);
        known == sorts.end() ? random.oneIn(4) : known->second == sort)
      fitting.push_back(var);
  return fitting.empty() || random.oneIn(5) ? introduce(sort, 1) : b.ref(random.pick(fitting));
}

Term *ScriptGenerator::introduce(Sort sort, int size) {
  switch (sort.form) {
  case Sort::Function: {
    Sort param = anySort();
    return random.oneIn(5) ? anyBuiltinCall(size) : function(param, anySort(), size - 1);
  }
  case Sort::Delay:
    return b.delay(term(anySort(), size - 1));
  case Sort::Constr: {
    SmallVector<Term *> fields(size > 0 ? random.below(4) : 0);
    for (Term *&field : fields)
      field = term(anySort(), (size - 1) / int(fields.size()));
    return b.constr(nullptr, random.pick(std::array<uint64_t, 8>{0, 0, 0, 1, 1, 2, 3, UINT64_MAX}),
                    fields);
  }
  default:
    return constant(sort.type);
  }
}

Term *ScriptGenerator::function(ArrayRef<Sort> params, Sort result, int size) {
  SmallVector<Var *> vars;
  for (Sort param : params)
    vars.push_back(declare("x", param));
  Term *body = term(result, size);
  scope.pop_back_n(vars.size());
  return b.lam(vars, body);
}

Term *ScriptGenerator::let(Sort sort, int size) {
  Sort bound = anySort();
  Term *named = term(bound, size / 3);
  return b.apply(function(bound, sort, size - size / 3 - 1), named);
}

/// A function with lambdas and delays in any order, and calls of it that mostly fit them.
Term *ScriptGenerator::knownCalls(Sort sort, int size) {
  // The function's parameters, with null for a delay.
  SmallVector<Var *> binders(1 + random.below(3));
  size_t outer = scope.size();
  for (Var *&binder : binders)
    binder = random.oneIn(4) ? nullptr : declare("x", anySort());
  Term *callee = term(sort, size / 2);
  scope.truncate(outer);
  for (Var *binder : llvm::reverse(binders)) {
    callee = random.oneIn(8) ? traced(callee) : callee;
    callee = binder ? b.lam(binder, callee) : b.delay(callee);
  }

  Var *name = declare("g", {binders[0] ? Sort::Function : Sort::Delay});
  auto call = [&] {
    Term *result = b.ref(name);
    for (Var *binder : ArrayRef(binders).drop_back(random.oneIn(wrongSortOdds)))
      result = (binder == nullptr) != random.oneIn(wrongSortOdds)
                   ? b.force(result)
                   : b.apply(result, term(binder ? sorts.lookup(binder) : anySort(), size / 8));
    return result;
  };
  Term *first = call();
  Var *earlier = declare("x", sort);
  Term *second = random.oneIn(3) ? term(sort, size / 4) : call();
  scope.truncate(outer);
  return b.apply(b.lam(name, b.apply(b.lam(earlier, second), first)), callee);
}

Term *ScriptGenerator::builtinCall(Sort sort, int size) {
  // Take one instance of each built-in, or the polymorphic ones would crowd out the rest.
  SmallVector<const BuiltinSignature *, 64> fitting;
  for (const BuiltinSignature &signature : builtinSignatures()) {
    if (operands[signature.result] != sort.type)
      continue;
    if (fitting.empty() || fitting.back()->builtin != signature.builtin)
      fitting.push_back(&signature);
    else if (random.oneIn(4))
      fitting.back() = &signature;
  }
  const BuiltinSignature &signature = *random.pick(fitting);
  SmallVector<Term *> args;
  for (TypeIndex param : signature.params)
    args.push_back(term(ofType(operands[param]), (size - 1) / int(signature.params.size())));
  return b.apply(forcedBuiltin(b, signature.builtin), args);
}

/// Any built-in, with about as many forces and arguments as it takes.
Term *ScriptGenerator::anyBuiltinCall(int size) {
  auto builtin = random.oneIn(2) ? Builtin(random.below(numBuiltins))
                                 : random.pick(builtinSignatures()).builtin;
  const BuiltinInfo &info = infoOf(builtin);
  size_t numForces = random.oneIn(4) ? random.below(info.typeArity + 2) : info.typeArity;
  SmallVector<Term *> args;
  for (size_t left = size > 1 ? random.below(info.termArity + 2) : 0; left > 0; --left)
    args.push_back(term(anySort(), size / 4));
  return b.call(builtin, SmallVector<Type>(numForces), args);
}

/// A built-in that picks one of its arguments, which are often delayed.
Term *ScriptGenerator::choice(Sort sort, int size) {
  Types &types = b.types;
  auto [chooser, type] = random.pick(std::array{
      std::pair{Builtin::IfThenElse, types.boolean()},
      std::pair{Builtin::IfThenElse, types.boolean()},
      std::pair{Builtin::ChooseList, types.list(types.integer())},
      std::pair{Builtin::ChooseData, types.data()}, std::pair{Builtin::ChooseUnit, types.unit()}});
  bool isDelayed = !random.oneIn(4);
  int numArgs = infoOf(chooser).termArity;
  SmallVector<Term *> args{term(ofType(type), size / numArgs)};
  while (int(args.size()) < numArgs) {
    Term *branch = term(sort, size / numArgs);
    args.push_back(isDelayed != random.oneIn(wrongSortOdds) ? b.delay(branch) : branch);
  }
  Term *chosen = b.apply(forcedBuiltin(b, chooser), args);
  return isDelayed ? b.force(chosen) : chosen;
}

Term *ScriptGenerator::caseOf(Sort sort, int size) {
  Types &types = b.types;
  Sort integer = ofType(types.integer());
  Sort integers = ofType(types.list(types.integer()));
  Sort data = ofType(types.data());
  // The sorts of the fields, for each branch.
  SmallVector<SmallVector<Sort, 2>> shape(1 + random.below(3));
  Term *scrutinee = nullptr;
  switch (random.below(8)) {
  case 0:
    shape.resize(3 + random.below(2));
    scrutinee = term(integer, size / 3);
    break;
  case 1:
    shape.resize(2);
    scrutinee = term(ofType(random.oneIn(4) ? types.unit() : types.boolean()), size / 3);
    break;
  case 2:
    shape = {{integer, integers}, {}};
    scrutinee = term(integers, size / 3);
    break;
  case 3:
    shape = {{data, data}};
    scrutinee = term(ofType(types.pair(data.type, data.type)), size / 3);
    break;
  default: {
    for (auto &fields : shape)
      for (size_t left = random.below(3); left > 0; --left)
        fields.push_back(anySort());
    auto make = [&] {
      size_t tag = random.below(shape.size());
      SmallVector<Term *> fields;
      for (Sort field : shape[tag])
        fields.push_back(term(field, size / 8));
      return b.constr(nullptr, tag, fields);
    };
    scrutinee = risksWrongSort()  ? term({Sort::Constr}, size / 3)
                : random.oneIn(2) ? make()
                                  : b.apply(forcedBuiltin(b, Builtin::IfThenElse),
                                            {leaf(ofType(types.boolean())), make(), make()});
  }
  }
  if (random.oneIn(wrongSortOdds))
    shape.resize(random.below(4));
  SmallVector<Term *> branches;
  for (auto &fields : shape) {
    if (random.oneIn(wrongSortOdds))
      fields.resize(random.below(3), integer);
    branches.push_back(function(fields, sort, size / int(shape.size() + 1)));
  }
  return b.caseOf(nullptr, scrutinee, nullptr, branches);
}

Term *ScriptGenerator::traced(Term *result) {
  return b.apply(forcedBuiltin(b, Builtin::Trace),
                 {b.string("m" + std::to_string(messages++)), result});
}

} // namespace fir
