// Patterns that the Plinth compiler emits, and that random terms would rarely have.

#include "Testing/Programs/ProgramGenerator.h"

namespace fir {

Term *ProgramGenerator::idiom(Type type, int size) {
  constexpr Term *(ProgramGenerator::*idioms[])(Type, int) = {
      &ProgramGenerator::tagChain,   &ProgramGenerator::listField,  &ProgramGenerator::dataChoice,
      &ProgramGenerator::dictionary, &ProgramGenerator::stagedCall, &ProgramGenerator::tracedSteps};
  return (this->*random.pick(idioms))(type, size);
}

/// A term that fails, perhaps after logging.
Term *ProgramGenerator::abort(Type type) {
  return random.oneIn(2) ? b.error(type) : afterTrace(b.error(type));
}

/// `if tag == 0 then .. else if tag == 1 then .. else ..`, on a constructor's tag or any integer.
Term *ProgramGenerator::tagChain(Type type, int size) {
  Scope scope(*this);
  Term *number = nullptr;
  if (random.oneIn(2)) {
    Term *fields = term(types.list(types.data()), 1);
    Term *data = random.oneIn(2)
                     ? term(types.data(), 1)
                     : b.call(Builtin::ConstrData, {}, {term(types.integer(), 1), fields});
    number = b.call(Builtin::FstPair, {types.integer(), types.list(types.data())},
                    b.call(Builtin::UnConstrData, {}, data));
  } else {
    number = term(types.integer(), size / 5);
  }
  Var *tag = declare(newVar(types.integer()));
  int count = 1 + int(random.below(4));
  Term *chain = random.oneIn(3) ? abort(type) : term(type, size / 5);
  for (int key = 0; key < count; ++key) {
    Term *test =
        b.call(Builtin::EqualsInteger, {},
               {b.ref(tag), b.integer(random.oneIn(6) ? int64_t(random.below(5)) - 1 : key)});
    chain = choose(type, test, term(type, size / 5), chain);
  }
  return b.let(tag, number, chain);
}

/// `headList (tailList (tailList xs))`
Term *ProgramGenerator::listField(Type type, int size) {
  Type element = types.integer();
  Term *list = term(types.list(element), 1);
  size_t skipped = random.below(5);
  for (size_t left = random.oneIn(4) ? 0 : skipped; left > 0; --left)
    list = b.call(Builtin::MkCons, element, {term(element, 1), list});
  // Hide the list behind a choice, so that constant folding cannot see it.
  Term *condition = term(types.boolean(), 1);
  list =
      b.call(Builtin::IfThenElse, types.list(element), {condition, list, clone(b.context, list)});
  for (; skipped > 0; --skipped)
    list = b.call(Builtin::TailList, element, list);
  return bindAndContinue({b.call(Builtin::HeadList, element, list), element}, type, size - 2);
}

/// `chooseData d (\u. let x = unConstrData d in ..) ... ()`
Term *ProgramGenerator::dataChoice(Type type, int size) {
  constexpr Builtin unwrappers[] = {Builtin::UnConstrData, Builtin::UnMapData, Builtin::UnListData,
                                    Builtin::UnIData, Builtin::UnBData};
  Scope scope(*this);
  Term *value = term(types.data(), 1);
  Var *data = declare(newVar(types.data()));
  SmallVector<Term *> args{b.ref(data)};
  for (Builtin right : unwrappers) {
    Builtin unwrapper = random.oneIn(10) ? random.pick(unwrappers) : right;
    Scope inner(*this);
    Var *payload = declare(newVar(b.context.typeOf(unwrapper)->parts[1]));
    Term *body = b.let(payload, b.call(unwrapper, {}, b.ref(data)), term(type, size / 6));
    args.push_back(b.lam(newVar(types.unit()), body));
  }
  args.push_back(b.unit());
  return b.let(data, value, b.call(Builtin::ChooseData, types.arrow(types.unit(), type), args));
}

/// `let f = \a. let x = .. in \b c. .. in (let y = .. in f y) b c`
Term *ProgramGenerator::stagedCall(Type type, int size) {
  Type integer = types.integer();
  Type rest = types.arrows({integer, integer}, type);
  Var *staged = newVar(types.arrow(integer, rest));
  Term *definition = function(integer, [&] {
    Term *value = term(integer, size / 8);
    Var *local = declare(newVar(integer));
    Term *inner = function({integer, integer}, [&] { return term(type, size / 2); });
    return random.oneIn(2) ? b.let(local, value, inner) : b.apply(b.lam(local, inner), value);
  });
  Var *first = newVar(integer);
  Term *call = b.let(first, term(integer, size / 8), b.apply(b.ref(staged), b.ref(first)));
  return b.let(staged, definition, b.apply(call, {term(integer, 1), term(integer, 1)}));
}

/// `let _ = trace "a" () in let _ = trace "b" () in ..`
Term *ProgramGenerator::tracedSteps(Type type, int size) {
  Term *body = term(type, size - 2);
  for (size_t left = 2 + random.below(2); left > 0; --left)
    body = afterTrace(body);
  return body;
}

/// A function that takes a record of functions, and a record to call it with.
Term *ProgramGenerator::dictionary(Type type, int size) {
  Scope scope(*this);
  Type method = types.arrow(types.integer(), constantType());
  Type record =
      random.oneIn(3)
          ? method
          : types.sum(types.product({method, types.arrow(constantType(), types.integer())}));
  Var *instance = newVar(record);
  Term *methods = introduce(record, size / 4);
  Var *user = newVar(types.arrows({record, types.integer()}, type));
  Term *definition = function({record, types.integer()}, [&] {
    Available own = available.rbegin()[1];
    return examine(eliminate(own, type, 2), type, size / 3);
  });
  declare(instance);
  declare(user);
  offer(b.apply(b.ref(user), b.ref(instance)), user->type->parts[1]);
  Term *body = bindAndContinue(eliminate(available.back(), type, 2), type, size / 3);
  return b.let(user, definition, b.let(instance, methods, body));
}

} // namespace fir
