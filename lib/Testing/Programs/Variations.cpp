// Small changes at random places in a finished program, which keep it well typed. They can put a
// failure or a trace anywhere in a shape, and they turn a form that a pass looks for into one that
// it must leave alone.

#include "Sema/Checker.h"
#include "Testing/EdgeValues.h"
#include "Testing/Programs/ProgramGenerator.h"

namespace fir {

void ProgramGenerator::vary(Term *&program, size_t changes) {
  if (changes == 0)
    return;
  Checker checker(b.context);
  checker.observed = &termTypes;
  checker.synthesize(program);
  // Leave the outer datatypes and lambdas alone, since they are the program's interface.
  Scope scope(*this);
  Term **body = &program;
  while (isa<Let>(*body) && cast<Let>(*body)->binding.sort == Binding::Data)
    body = &bodyOf(*body);
  Type type = types.normal(termTypes.lookup(program));
  for (; isa<Lam>(*body); body = &bodyOf(*body), type = type->parts[1])
    declare(cast<Lam>(*body)->param);
  varyBeneath(*body, type, std::max<size_t>(sizeOf(*body) / changes, 2));
  // A callee may have become a call, and `rewrite` joins such nested applications.
  rewrite(b.context, *body, [](Term *) { return nullptr; });
}

void ProgramGenerator::varyBeneath(Term *&slot, Type type, size_t odds) {
  if (isa<TypeArg>(slot))
    return;
  // In `\x. \y. t` the checker records no type for the inner lambda, so the caller passes it in.
  type = types.normal(termTypes.lookup(slot) ? termTypes.lookup(slot) : type);
  Type ofBody = nullptr;
  if (type && isa<Lam>(slot))
    ofBody = type->parts[1];
  else if (auto *lam = dyn_cast<TyLam>(slot); lam && type)
    ofBody = typeAfter(type, lam->param->type);
  else if (auto *let = dyn_cast<Let>(slot); let && let->binding.bindsTerm())
    ofBody = type;
  forEachChildInScope(slot, [&](Term *&child) {
    varyBeneath(child, ofBody && &child == &bodyOf(slot) ? ofBody : nullptr, odds);
  });
  if (type && random.oneIn(odds))
    slot = random.below(5) < 2                   ? withEffect(type, slot)
           : random.oneIn(newParameters ? 3 : 2) ? rewritten(type, slot)
                                                 : nearMiss(type, slot);
  termTypes[slot] = type;
}

/// Visits each child with the variable that `slot` binds for it in scope. Recursive functions are
/// left out, since a random call of one would seldom terminate.
void ProgramGenerator::forEachChildInScope(Term *&slot, function_ref<void(Term *&)> visit) {
  auto *let = dyn_cast<Let>(slot);
  Var *bound = isa<Lam>(slot)                    ? cast<Lam>(slot)->param
               : let && let->binding.bindsTerm() ? let->binding.var
                                                 : nullptr;
  forEachChild(slot, [&](Term *&child) {
    Scope scope(*this);
    if (bound && &child == &bodyOf(slot) && !bound->type->hasFreeVars())
      declare(bound);
    visit(child);
  });
  joinSpine(b.context, slot);
}

Term *ProgramGenerator::variableOr(Type type, Term *otherwise) {
  SmallVector<Term *> choices = termsOfType(available, type);
  return choices.empty() ? otherwise : clone(b.context, random.pick(choices));
}

/// `value`, with something added that logs, may fail or may loop.
Term *ProgramGenerator::withEffect(Type type, Term *value) {
  auto after = [&](Type first, Term *effect) { return b.let(newVar(first), effect, value); };
  Type integer = types.integer();
  if (avoidsFailure && !random.oneIn(3))
    return traced(type, value);
  Draw draw(random, mayLog ? 12 : 6);
  if (mayLog && draw.picks(4))
    return traced(type, value);
  if (mayLog && draw.picks(2))
    return afterTrace(value);
  if (draw.picks(2))
    return after(integer, b.call(Builtin::DivideInteger, {},
                                 {b.integer(1), variableOr(integer, b.integer(0))}));
  if (draw.picks(1))
    return b.caseOf(type, variableOr(types.boolean(), b.boolean(false)), types.boolean(), value);
  if (draw.picks(1)) {
    Term *test = b.call(Builtin::EqualsInteger, {},
                        {b.integer(int64_t(random.below(4))), variableOr(integer, b.integer(1))});
    return choose(type, test, random.oneIn(4) ? endlessLoop(type) : abort(type), value);
  }
  if (draw.picks(1))
    return random.oneIn(3) ? endlessLoop(type) : abort(type);
  if (random.oneIn(2))
    return after(integer, abort(integer));
  Var *unused = newVar(type);
  return b.let(unused, value, abort(type));
}

/// `let rec f = \x. f x in f ()`
Term *ProgramGenerator::endlessLoop(Type type) {
  Var *loop = newVar(types.arrow(types.unit(), type));
  Var *param = newVar(types.unit());
  return b.letRec(Binding::strict(loop, b.lam(param, b.apply(b.ref(loop), b.ref(param)))),
                  b.apply(b.ref(loop), b.unit()));
}

Binding ProgramGenerator::strictOrLazy(Var *var, Term *value) {
  return random.oneIn(4) ? Binding::lazy(var, value) : Binding::strict(var, value);
}

/// The same computation, or nearly, written in another way.
Term *ProgramGenerator::rewritten(Type type, Term *value) {
  Var *var = newVar(type);
  Draw draw(random, 16);
  if (draw.picks(1))
    return b.let(strictOrLazy(var, value), b.ref(var));
  if (draw.picks(1))
    return b.apply(b.lam(var, b.ref(var)), value);
  if (draw.picks(1))
    return b.instantiate(delayed(value), types.unit());
  if (draw.picks(1)) {
    Type box = types.sum(types.product(type));
    return b.caseOf(type, b.constr(box, 0, value), box, b.lam(var, b.ref(var)));
  }
  if (draw.picks(1))
    return sizeOf(value) < 30 ? b.let(var, clone(b.context, value), value) : value;
  if (draw.picks(1))
    return b.letRec(strictOrLazy(var, value), b.ref(var));
  if (draw.picks(2)) {
    if (type->tag != TypeTag::Arrow)
      return withCallSplit(value);
    Var *param = newVar(type->parts[0]);
    return b.lam(param, b.apply(value, b.ref(param)));
  }
  if (draw.picks(1))
    return b.let(Binding::type(b.newTyVar(anyName()), type), value);
  if (draw.picks(1)) {
    TyVar *alias = b.newTyVar(anyName());
    var->type = alias->type;
    return b.apply(b.let(Binding::type(alias, type), b.lam(var, b.ref(var))), value);
  }
  if (draw.picks(1)) {
    TyVar *name = b.newTyVar(anyName());
    Constructor only = b.constructor(newVar(nullptr), type);
    Datatype *box = b.datatype(name, {}, only, newVar(nullptr));
    Type boxed = box->name->type;
    return b.let(Binding::data(box),
                 b.caseOf(type, b.constr(boxed, 0, value), boxed, b.lam(var, b.ref(var))));
  }
  if (draw.picks(1))
    return sizeOf(value) < 30 && !type->hasFreeVars() ? inSimilarBranches(type, value) : value;
  return withPartNamed(value);
}

/// `f a b` as `case c [f a b, f a b']`, often with effects in `c` and in what the branches share.
Term *ProgramGenerator::inSimilarBranches(Type type, Term *value) {
  auto partsOf = [](Term *term) {
    return isa<Apply, Constr>(term) ? term->trailingChildren() : MutableArrayRef<Term *>();
  };
  SmallVector<Type> partTypes;
  for (Term *&part : partsOf(value)) {
    Type partType = types.normal(termTypes.lookup(part));
    partTypes.push_back(partType && isConstantType(partType) ? partType : nullptr);
    if (partTypes.back() && random.oneIn(2))
      part = withEffect(partType, part);
  }
  Term *twin = clone(b.context, value);
  for (auto [part, partType] : llvm::zip(partsOf(twin), partTypes))
    if (partType && random.oneIn(3))
      part = variableOr(partType, part);
  Term *test = variableOr(types.boolean(), b.boolean(random.oneIn(2)));
  return choose(type, random.oneIn(2) ? withEffect(types.boolean(), test) : test, value, twin);
}

/// `f a b` as `let g = f a in g b`, with or without an effect.
Term *ProgramGenerator::withCallSplit(Term *value) {
  auto *apply = dyn_cast<Apply>(value);
  Type type = apply ? termTypes.lookup(apply->callee()) : nullptr;
  if (!type)
    return value;
  ArrayRef<Term *> first = apply->args().take_front(random.below(apply->args().size()));
  type = types.normal(type);
  for (Term *arg : first)
    type = isa<TypeArg>(arg) ? typeAfter(type, cast<TypeArg>(arg)->type) : type->parts[1];
  Term *partial = b.apply(apply->callee(), first);
  Var *var = newVar(type);
  Binding binding = strictOrLazy(var, random.oneIn(3) ? withEffect(type, partial) : partial);
  return b.let(binding, b.apply(b.ref(var), apply->args().drop_front(first.size())));
}

/// Moves a random part of `value` into a `let` around it, perhaps out of a branch or a function.
Term *ProgramGenerator::withPartNamed(Term *value) {
  Term **part = &value;
  SmallVector<Var *> crossed;
  do {
    auto *let = dyn_cast<Let>(*part);
    if (isa<TyLam, LetRec>(*part) || (let && !let->binding.bindsTerm()))
      break;
    if (let || isa<Lam>(*part))
      crossed.push_back(let ? let->binding.var : cast<Lam>(*part)->param);
    SmallVector<Term **> children;
    forEachChild(*part, [&](Term *&child) {
      if (!isa<TypeArg, BuiltinRef>(child))
        children.push_back(&child);
    });
    if (children.empty())
      break;
    part = random.pick(children);
  } while (!random.oneIn(3));
  bool isOpen = llvm::any_of(crossed, [&](Var *var) { return isUsedIn(*part, var); });
  Type type = termTypes.lookup(*part);
  if (isOpen || !type)
    return value;
  Var *var = newVar(type);
  Term *named = std::exchange(*part, b.ref(var));
  Binding binding = strictOrLazy(var, random.oneIn(2) ? withEffect(type, named) : named);
  return b.let(binding, value);
}

/// A term that looks much like `value` but computes something else.
Term *ProgramGenerator::nearMiss(Type type, Term *value) {
  if (auto *let = dyn_cast<Let>(value); let && let->binding.bindsTerm()) {
    let->binding.sort = let->binding.sort == Binding::Lazy ? Binding::Strict : Binding::Lazy;
    return let;
  }
  if (newParameters && llvm::is_contained(operands, type) && !random.oneIn(3))
    return b.ref(newParameters->emplace_back(newVar(type)));
  if (isa<VarRef, Literal>(value)) {
    bool becomesConstant = isConstantType(type) && random.oneIn(isa<Literal>(value) ? 1 : 4);
    return becomesConstant && !random.oneIn(4)
               ? b.literal(edgeConstant(b.context.constants, type, random))
               : variableOr(type, value);
  }
  if (!isa<Apply, Constr, Case>(value))
    return value;
  MutableArrayRef<Term *> parts = value->trailingChildren();
  for (size_t tries = parts.size(); tries > 0; --tries) {
    Term *&first = parts[random.below(parts.size())];
    Term *&second = parts[random.below(parts.size())];
    if (first == second || !termTypes.lookup(first) ||
        termTypes.lookup(first) != termTypes.lookup(second))
      continue;
    if (random.oneIn(2))
      std::swap(first, second);
    else
      first = clone(b.context, second);
    break;
  }
  return value;
}

} // namespace fir
