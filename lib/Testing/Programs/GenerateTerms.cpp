// Terms of a given type, with one function for each of the language's ways to make or use a value.

#include "Testing/EdgeValues.h"
#include "Testing/Programs/ProgramGenerator.h"
#include "fir/IR/Datatypes.h"

namespace fir {

SmallVector<Term *> ProgramGenerator::termsOfType(ArrayRef<Available> terms, Type type) {
  SmallVector<Term *> fitting;
  for (const Available &candidate : terms)
    if (candidate.type == type)
      fitting.push_back(candidate.term);
  return fitting;
}

/// There are few names, so that variables often shadow each other, a keyword or a built-in.
StringRef ProgramGenerator::anyName() {
  constexpr StringRef common[] = {"x", "y", "f", "A", "x_1"};
  constexpr StringRef awkward[] = {"let", "data", "addInteger", "integer", "trace", "$d",
                                   "é",   "a b",  "lam",        "x-1",     "`",     "rec"};
  return random.oneIn(8) ? random.pick(awkward) : random.pick(common);
}

Var *ProgramGenerator::declare(Var *var) {
  offer(b.ref(var), var->type);
  return var;
}

/// A built-in that mostly returns `wanted`. One that selects among its arguments is left without
/// its last type argument, so that it also gets used at function types and datatypes.
ProgramGenerator::Available ProgramGenerator::anyBuiltin(Type wanted) {
  bool mustFit = llvm::is_contained(operands, wanted) && !random.oneIn(4);
  const BuiltinSignature *signature = pickBuiltin([&](const BuiltinSignature &each) {
    return mustFit ? operands[each.result] == wanted : !each.typeArgs.empty();
  });
  Available result{b.builtin(signature->builtin),
                   types.normal(b.context.typeOf(signature->builtin))};
  ArrayRef<TypeIndex> typeArgs = signature->typeArgs;
  bool selects = llvm::is_contained({Builtin::IfThenElse, Builtin::ChooseUnit, Builtin::ChooseList,
                                     Builtin::ChooseData, Builtin::Trace},
                                    signature->builtin);
  for (TypeIndex arg : typeArgs.drop_back(selects))
    result = {b.instantiate(result.term, operands[arg]), typeAfter(result.type, operands[arg])};
  return result;
}

Term *ProgramGenerator::term(Type type, int size) {
  if (size <= 1)
    return leaf(type, size);
  Draw draw(random, 27);
  if (draw.picks(1))
    return traced(type, term(type, size - 1));
  if (draw.picks(3))
    return let(type, size);
  if (draw.picks(1))
    return letData(type, size);
  if (draw.picks(1))
    return letRec(type, size);
  if (draw.picks(1))
    return letLoop(type, size);
  if (draw.picks(1))
    return random.oneIn(3) ? abstractType(type, size) : redex(type, size);
  if (draw.picks(3)) {
    Type examined = !datatypes.empty() && random.oneIn(2)
                        ? applyToAny(random.pick(datatypes)->name, 1)
                    : random.oneIn(2) ? types.boolean()
                                      : anyType(1);
    return examine({term(examined, size / 3), examined}, type, size - size / 3);
  }
  if (draw.picks(2))
    return idiom(type, size);
  if (draw.picks(2))
    return introduce(type, size);
  if (draw.picks(3))
    return expressionOf(type, size);
  if (draw.picks(1))
    return size < 16 ? use(type, size) : dependingOn({shape(), types.integer()}, type, size - 16);
  return use(type, size);
}

Term *ProgramGenerator::leaf(Type type, int size) {
  if (random.oneIn(150))
    return abort(type);
  SmallVector<Term *> fitting = termsOfType(available, type);
  bool isAbstract = TypeSpine(type).head->tag == TypeTag::Free && !datatypeOf(type);
  Term *result = !fitting.empty() && (isAbstract || !random.oneIn(4))
                     ? clone(b.context, random.pick(ArrayRef(fitting).take_back(4)))
                     : introduce(type, size);
  return random.oneIn(12) ? traced(type, result) : result;
}

Term *ProgramGenerator::function(ArrayRef<Type> params, function_ref<Term *()> body) {
  Scope scope(*this);
  SmallVector<Var *> vars;
  for (Type param : params)
    vars.push_back(declare(newVar(param)));
  return b.lam(vars, body());
}

/// Builds a value of `type` directly: a constant, a lambda, a constructor and so on. `size` goes on
/// falling below zero as values nest. That first forces the constructor that is not recursive, and
/// at last gives `error`.
Term *ProgramGenerator::introduce(Type type, int size) {
  constexpr int giveUpSize = -8;
  if (isConstantType(type))
    return b.literal(random.oneIn(4) ? edgeConstant(b.context.constants, type, random)
                                     : sampleConstant(b.context.constants, type, random, 2));
  if (size < giveUpSize)
    return b.error(type);
  auto part = [&](Type partType, size_t count) {
    return term(partType, size > 0 ? (size - 1) / int(count) : size - 1);
  };
  if (type->tag == TypeTag::Arrow)
    return function(type->parts[0], [&] { return part(type->parts[1], 1); });
  if (type->tag == TypeTag::Forall) {
    Scope scope(*this);
    TyVar *param = b.newTyVar(anyName(), type->binderKind);
    return b.tyLam(param, part(typeAfter(type, param->type), 1));
  }
  if (type->tag == TypeTag::Fix)
    return b.wrap(type->parts[0], type->parts[1],
                  part(types.normal(types.unroll(type->parts[0], type->parts[1])), 1));
  auto alternative = [&](bool isFirst) {
    size_t tag = isFirst ? 0 : random.below(numAlternatives(type));
    SmallVector<Type, 2> fieldTypes = fieldTypesOf(type, tag);
    SmallVector<Term *> fields;
    for (Type field : fieldTypes)
      fields.push_back(part(types.normal(field), fieldTypes.size()));
    return b.constr(type, tag, fields);
  };
  if (type->tag == TypeTag::Sum)
    return alternative(size < -2);
  if (!datatypeOf(type))
    return b.error(type);
  auto *value = cast<Constr>(alternative(size < -1));
  return avoidsMatcher() ? value : asConstructorCall(b, value);
}

Term *ProgramGenerator::let(Type type, int size) {
  Type param = random.oneIn(4) ? anyType(1) : nullptr;
  Type bound = param ? types.arrow(param, random.oneIn(2) ? type : anyType(1)) : anyType(2);
  return bindAndContinue({term(bound, size / 3), bound}, type, size - size / 3 - 1);
}

Term *ProgramGenerator::bindAndContinue(Available value, Type type, int size) {
  Scope scope(*this);
  // Making the term available for copying leads to common subexpressions.
  if (random.oneIn(4) && sizeOf(value.term) < 20)
    offer(value.term, value.type);
  Var *var = declare(newVar(value.type));
  Binding binding = strictOrLazy(var, value.term);
  bool affectsResult = isConstantType(value.type) && type == types.integer() && random.oneIn(3);
  Term *body = affectsResult     ? dependingOn({b.ref(var), value.type}, type, size)
               : random.oneIn(3) ? examine(eliminate(available.back(), type, size / 4), type, size)
                                 : term(type, size);
  return b.let(binding, body);
}

Term *ProgramGenerator::redex(Type type, int size) {
  SmallVector<Type> params(1 + random.below(3));
  for (Type &param : params)
    param = anyType(1);
  Term *result = term(types.arrows(params, type), size / 2);
  for (Type param : params)
    result = b.apply(result, term(param, size / 2 / int(params.size())));
  return result;
}

/// `(let X = T in \x : X. t) u`, or the same with a type abstraction.
Term *ProgramGenerator::abstractType(Type type, int size) {
  Type hidden = anyType(1);
  Term *value = term(hidden, size / 4);
  Scope scope(*this);
  TyVar *var = typeVars.emplace_back(b.newTyVar(anyName()));
  Term *body = function(var->type, [&] { return term(type, size - size / 4 - 1); });
  Binding binding = Binding::type(var, hidden);
  Term *head = random.oneIn(2)   ? b.instantiate(b.tyLam(var, body), hidden)
               : random.oneIn(4) ? b.letRec(binding, body)
                                 : b.let(binding, body);
  return b.apply(head, value);
}

/// Calls an available function or a built-in, and gets from its result to a term of `type`.
Term *ProgramGenerator::use(Type type, int size) {
  auto resultOf = [](Type function) {
    while (function->tag == TypeTag::Arrow)
      function = function->parts[1];
    return function;
  };
  Available builtin{};
  ArrayRef<Available> pool = available.empty() || random.oneIn(4)
                                 ? ArrayRef(builtin = anyBuiltin(type))
                                 : ArrayRef(available).take_back(random.oneIn(2) ? 4 : 40);
  Available head = random.pick(pool);
  for (int tries = 0; tries < 3 && resultOf(head.type) != type && head.type->tag != TypeTag::Forall;
       ++tries)
    head = random.pick(pool);
  bool fits = resultOf(head.type) == type;
  Available value = eliminate(head, type, fits ? size - 1 : size / 2);
  if (value.type == type && (fits || size < 6))
    return value.term;
  return random.oneIn(2) ? examine(value, type, size / 2) : bindAndContinue(value, type, size / 2);
}

/// Applies, instantiates and unwraps a copy of `head`, now and then stopping short.
ProgramGenerator::Available ProgramGenerator::eliminate(Available head, Type wanted, int size) {
  Term *result = clone(b.context, head.term);
  Type type = head.type;
  for (int step = 0; step < 8 && type != wanted && !random.oneIn(20); ++step) {
    if (type->tag == TypeTag::Arrow) {
      result = b.apply(result, term(type->parts[0], size /= 2));
      type = type->parts[1];
    } else if (type->tag == TypeTag::Forall) {
      Type arg =
          type->binderKind->isStar() && random.oneIn(2) ? wanted : typeOfKind(type->binderKind, 1);
      result = b.instantiate(result, arg);
      type = typeAfter(type, arg);
    } else if (type->tag == TypeTag::Fix) {
      result = b.unwrap(result);
      type = types.normal(types.unroll(type->parts[0], type->parts[1]));
    } else {
      break;
    }
  }
  return {result, type};
}

/// Branches on `scrutinee`, or only binds it if its type has no branches.
Term *ProgramGenerator::examine(Available scrutinee, Type type, int size) {
  const Datatype *datatype = datatypeOf(scrutinee.type);
  if (datatype && !avoidsMatcher())
    return match(*datatype, scrutinee, type, [&](ArrayRef<Var *>) {
      return term(type, (size - 1) / int(datatype->constructors.size()));
    });
  Type head = TypeSpine(scrutinee.type).head;
  size_t count = datatype || head->tag == TypeTag::Sum ? numAlternatives(scrutinee.type)
                 : head->is(BuiltinType::Bool) || head->is(BuiltinType::List) ? 2 - random.oneIn(12)
                 : head->is(BuiltinType::Unit) || head->is(BuiltinType::Pair) ? 1
                 : head->is(BuiltinType::Integer) && random.oneIn(4)          ? 3 + random.below(3)
                                                                              : 0;
  if (count == 0) {
    Scope scope(*this);
    Var *var = declare(newVar(scrutinee.type));
    return b.let(var, scrutinee.term, term(type, size - 1));
  }
  int each = (size - 1) / int(count);
  if (head->is(BuiltinType::Bool) && random.oneIn(2)) {
    Term *then = term(type, each);
    return choose(type, scrutinee.term, then, term(type, each));
  }
  Term *result = caseOn(scrutinee, type, count, [&](ArrayRef<Var *>) { return term(type, each); });
  for (auto [index, branch] : llvm::enumerate(cast<Case>(result)->branches()))
    if (random.oneIn(8))
      branch = term(types.normal(types.arrows(cast<Case>(result)->fieldTypes(index), type)), each);
  return result;
}

/// A `case` with `count` branches. Some branches bind only their first fields directly, and compute
/// the function that takes the rest.
Term *ProgramGenerator::caseOn(Available scrutinee, Type type, size_t count,
                               function_ref<Term *(ArrayRef<Var *>)> body) {
  auto *result =
      cast<Case>(b.caseOf(type, scrutinee.term, scrutinee.type, SmallVector<Term *>(count)));
  for (auto [index, branch] : llvm::enumerate(result->branches())) {
    SmallVector<Var *> fields;
    {
      Scope scope(*this);
      for (Type field : result->fieldTypes(index))
        fields.push_back(declare(newVar(types.normal(field))));
      branch = body(fields);
    }
    size_t numFirst = random.oneIn(4) ? random.below(fields.size() + 1) : fields.size();
    ArrayRef<Var *> rest = ArrayRef(fields).drop_front(numFirst);
    branch = b.lam(rest, branch);
    if (!rest.empty()) {
      Var *named = newVar(types.arrows(typesOf(rest), type));
      branch =
          random.oneIn(2) ? withEffect(named->type, branch) : b.let(named, branch, b.ref(named));
    }
    branch = b.lam(ArrayRef(fields).take_front(numFirst), branch);
  }
  return result;
}

/// A call of the matcher. Half of the time, `/\dead` delays the branches, as in front ends.
Term *ProgramGenerator::match(const Datatype &datatype, Available scrutinee, Type type,
                              function_ref<Term *(ArrayRef<Var *>)> branch) {
  bool delays = random.oneIn(2);
  Type result = delays ? types.binder(TypeTag::Forall, {}, types.star(), type) : type;
  Available matcher = instantiated(datatype.matcher, scrutinee.type);
  Term *call = b.instantiate(b.apply(matcher.term, scrutinee.term), result);
  Type rest = typeAfter(matcher.type->parts[1], result);
  for (const Constructor &constructor : datatype.constructors) {
    Scope scope(*this);
    SmallVector<Var *> fields;
    for (Type from = rest->parts[0]; fields.size() < constructor.fields.size();
         from = from->parts[1])
      fields.push_back(declare(newVar(from->parts[0])));
    Term *body = branch(fields);
    Term *whole = b.lam(fields, delays ? delayed(body) : body);
    call = b.apply(call, random.oneIn(10) ? traced(rest->parts[0], whole) : whole);
    rest = rest->parts[1];
  }
  return delays ? b.instantiate(call, types.unit()) : call;
}

Term *ProgramGenerator::traced(Type type, Term *value) {
  return mayLog ? b.call(Builtin::Trace, type, {b.string("m" + std::to_string(messages++)), value})
                : value;
}

/// Evaluates one of the two, by `ifThenElse` or by `case`.
Term *ProgramGenerator::choose(Type type, Term *condition, Term *then, Term *otherwise) {
  if (random.oneIn(3))
    return b.caseOf(type, condition, types.boolean(), {otherwise, then});
  Type thunk = types.binder(TypeTag::Forall, {}, types.star(), type);
  return b.instantiate(
      b.call(Builtin::IfThenElse, thunk, {condition, delayed(then), delayed(otherwise)}),
      types.unit());
}

} // namespace fir
