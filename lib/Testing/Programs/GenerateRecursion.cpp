// Recursive functions that nearly always terminate: they count down, or walk a list or a datatype.

#include "Testing/Programs/ProgramGenerator.h"

namespace fir {

/// Datatypes, values and functions, mixed in any order.
Term *ProgramGenerator::letRec(Type type, int size) {
  Scope scope(*this);
  SmallVector<Binding> bindings;
  if (random.oneIn(4))
    bindings = makeDatatypes(1 + random.below(2), true);
  addValues(bindings, size / 8);
  addCountingFunctions(bindings, size / 2);
  addValues(bindings, size / 8);
  for (size_t index = bindings.size(); index > 1; --index)
    std::swap(bindings[index - 1], bindings[random.below(index)]);
  return b.letRec(bindings, use(type, size / 3 + 2));
}

void ProgramGenerator::addValues(SmallVectorImpl<Binding> &bindings, int size) {
  while (random.oneIn(3)) {
    Var *var = newVar(anyType(1));
    Term *value = term(var->type, size);
    value = random.oneIn(2) ? traced(var->type, value) : value;
    bindings.push_back(strictOrLazy(var, value));
    declare(var);
  }
}

/// Adds functions that call each other with a counter that falls to zero. A polymorphic one takes a
/// type before the counter, and may be called recursively at another type.
void ProgramGenerator::addCountingFunctions(SmallVectorImpl<Binding> &bindings, int size) {
  SmallVector<Var *> functions(random.oneIn(10) ? 5 + random.below(2) : 1 + random.below(3));
  for (Var *&var : functions) {
    TyVar *param = random.oneIn(4) ? b.newTyVar("A") : nullptr;
    Type result = anyType(2);
    var = newVar(types.normal(
        param ? types.forall(param, types.arrows({types.integer(), param->type}, result))
              : types.arrow(types.integer(), result)));
  }
  auto offerCalls = [&](function_ref<Term *()> counter) {
    for (Var *var : functions) {
      Available call{b.ref(var), var->type};
      if (call.type->tag == TypeTag::Forall) {
        Type arg = anyType(1);
        call = {b.instantiate(call.term, arg), typeAfter(call.type, arg)};
      }
      offer(b.apply(call.term, counter()), call.type->parts[1]);
    }
  };
  int each = size / int(functions.size());
  for (Var *var : functions) {
    Scope scope(*this);
    Type type = var->type;
    SmallVector<TyVar *, 1> typeParams;
    if (type->tag == TypeTag::Forall)
      type = typeAfter(type, typeParams.emplace_back(b.newTyVar(anyName()))->type);
    SmallVector<Var *, 2> params{declare(newVar(types.integer()))};
    type = type->parts[1];
    while (type->tag == TypeTag::Arrow && (params.size() <= typeParams.size() || random.oneIn(2)))
      params.push_back(declare(newVar(std::exchange(type, type->parts[1])->parts[0])));
    llvm::append_range(typeVars, typeParams);
    Term *base = term(type, each / 4);
    offerCalls(
        [&] { return b.call(Builtin::SubtractInteger, {}, {b.ref(params[0]), b.integer(1)}); });
    Term *isDone = b.call(Builtin::LessThanEqualsInteger, {}, {b.ref(params[0]), b.integer(0)});
    Term *step = use(type, each + 2);
    Term *value = b.tyLam(typeParams, b.lam(params, choose(type, isDone, base, step)));
    value = random.oneIn(8) ? traced(var->type, value) : value;
    bindings.push_back(random.oneIn(8) ? Binding::lazy(var, value) : Binding::strict(var, value));
  }
  offerCalls([&] { return b.integer(int64_t(random.below(4))); });
  if (random.oneIn(4))
    declare(functions[0]);
}

/// `let rec go = \k xs. case xs [\h t. ..go k t.., base]`, where k may be passed on unchanged.
Term *ProgramGenerator::letLoop(Type type, int size) {
  Scope scope(*this);
  Type walked = !datatypes.empty() && random.oneIn(2) ? applyToAny(random.pick(datatypes)->name, 1)
                                                      : types.list(types.integer());
  Type carried = random.oneIn(2) ? types.arrow(types.integer(), constantType()) : anyType(1);
  Type result = random.oneIn(2) ? type : anyType(1);
  Var *go = newVar(types.arrows({carried, walked}, result));
  Term *value = nullptr;
  {
    Scope inner(*this);
    Var *k = declare(newVar(carried));
    Var *subject = newVar(walked);
    if (random.oneIn(4))
      declare(subject);
    auto branch = [&](ArrayRef<Var *> fields) {
      bool recurs = false;
      for (Var *field : fields)
        if (field->type == walked) {
          offer(b.apply(b.ref(go), {random.oneIn(3) ? term(carried, 3) : b.ref(k), b.ref(field)}),
                result);
          recurs = true;
        }
      return recurs ? use(result, size / 3 + 2) : term(result, random.oneIn(2) ? 1 : size / 6);
    };
    if (const Datatype *datatype = datatypeOf(walked)) {
      Available whole{b.ref(subject), walked};
      value = avoidsMatcher() ? caseOn(whole, result, datatype->constructors.size(), branch)
                              : match(*datatype, whole, result, branch);
    } else {
      Term *nil = branch({});
      Var *fields[] = {declare(newVar(types.integer())), declare(newVar(walked))};
      value = b.caseOf(result, b.ref(subject), walked, {b.lam(fields, branch(fields)), nil});
    }
    value = b.lam({k, subject}, value);
  }
  declare(go);
  return b.letRec(Binding::strict(go, value),
                  bindAndContinue(eliminate(available.back(), result, size / 4), type, size / 3));
}

} // namespace fir
