#include "Sema/Checker.h"

#include "Syntax/KindError.h"
#include "fir/IR/Datatypes.h"
#include "fir/Support/Stack.h"
#include "fir/Syntax/Syntax.h"

namespace fir {

Type Checker::observe(Term *term) { return (*observed)[term] = applyRule(term); }

Type Checker::applyInnerRule(Term *term) {
  checkStack();
  if (!term)
    context.fail(lastLoc, "a term is missing");
  lastLoc = term->loc;
  switch (term->kind()) {
  case TermKind::Error:
    return annotation(cast<Error>(term)->type, types.star(), term->loc);
  case TermKind::Lam:
    return synthesizeLambdas(term);
  case TermKind::TyLam:
    return synthesizeTypeLambdas(term);
  case TermKind::Apply:
    // `synthesizeRedexes` skips the types of the inner terms, which an observer wants.
    if (llvm::isa_and_present<Lam, TyLam>(cast<Apply>(term)->callee()) && !observed &&
        bodyOfRedex(term))
      return synthesizeRedexes(term);
    return synthesizeApply(cast<Apply>(term));
  case TermKind::Wrap:
    return synthesizeWrap(cast<Wrap>(term));
  case TermKind::Unwrap:
    return synthesizeUnwrap(cast<Unwrap>(term));
  case TermKind::Constr:
    return synthesizeConstr(cast<Constr>(term));
  case TermKind::Case:
    return synthesizeCase(cast<Case>(term));
  case TermKind::Let:
  case TermKind::LetRec:
    return synthesizeLets(term);
  default:
    context.fail(term->loc, "a type argument stands where a term must");
  }
}

// T-Abs
Type Checker::synthesizeLambdas(Term *term) {
  size_t outer = open.size();
  for (; auto *lam = dyn_cast_if_present<Lam>(term); term = lam->body) {
    annotation(lam->param->type, types.star(), lam->param->loc);
    scopes.enter(lam->param);
    open.push_back(lam);
  }
  Type type = synthesize(term);
  while (open.size() > outer) {
    Var *param = cast<Lam>(open.pop_back_val())->param;
    scopes.leave(param);
    type = types.arrow(param->type, type);
  }
  return type;
}

// T-TAbs
Type Checker::synthesizeTypeLambdas(Term *term) {
  SmallVector<TyVar *, 2> params;
  for (; auto *lam = dyn_cast_if_present<TyLam>(term); term = lam->body) {
    if (!lam->param)
      context.fail(lam->loc, "a type abstraction has no variable");
    scopes.enter(params.emplace_back(lam->param));
  }
  Type body = synthesize(term);
  for (TyVar *param : params)
    scopes.leave(param);
  return types.forall(params, body);
}

// T-App
Type Checker::synthesizeApply(Apply *apply) {
  Type type = synthesize(apply->callee());
  for (ArrayRef<Term *> args = apply->args(); !args.empty();) {
    type = types.headNormal(type);
    if (llvm::isa_and_present<TypeArg>(args.front())) {
      type = instantiate(type, args);
      continue;
    }
    if (type->tag != TypeTag::Arrow)
      refuseArgument(apply, args, type);
    expect(args.front(), type->parts[0], "the argument");
    type = type->parts[1];
    args = args.drop_front();
  }
  return type;
}

void Checker::refuseArgument(Apply *apply, ArrayRef<Term *> args, Type function) {
  if (function->tag == TypeTag::Forall && args.front())
    refuseMissingTypeArgument(apply, args, function);
  mismatch(args.front() ? args.front()->loc : apply->loc,
           "an argument is given to a term that is no function", "a function type", function);
}

// T-TApp, for as many of the leading arguments as one substitution can take.
Type Checker::instantiate(Type type, ArrayRef<Term *> &args) {
  if (type->tag != TypeTag::Forall)
    mismatch(args.front()->loc, "a type argument is given to a term that is not polymorphic",
             "a 'forall' type", type);
  SmallVector<Type, 4> typeArgs;
  for (; !args.empty() && type->tag == TypeTag::Forall; args = args.drop_front()) {
    auto *arg = dyn_cast_if_present<TypeArg>(args.front());
    if (!arg)
      break;
    nodes.insert(arg);
    typeArgs.push_back(annotation(arg->type, type->binderKind, arg->loc));
    type = type->parts[0];
  }
  return types.instantiate(type, typeArgs);
}

// T-Wrap
Type Checker::synthesizeWrap(Wrap *wrap) {
  Type type = annotation(types.ifix(wrap->pattern, wrap->index), types.star(), wrap->loc);
  expect(wrap->value, types.headNormal(types.unroll(wrap->pattern, wrap->index)),
         "the wrapped term");
  return type;
}

// T-Unwrap
Type Checker::synthesizeUnwrap(Unwrap *unwrap) {
  Type type = types.headNormal(synthesize(unwrap->value));
  if (type->tag != TypeTag::Fix)
    mismatch(unwrap->value->loc, "this term cannot be unwrapped", "an 'ifix' type", type);
  return types.headNormal(types.unroll(type->parts[0], type->parts[1]));
}

Type Checker::synthesizeConstr(Constr *constr) {
  Type sum = types.headNormal(annotation(constr->type, types.star(), constr->loc));
  if (sum->tag != TypeTag::Sum && !datatypeOf(sum))
    mismatch(constr->loc, "'constr' cannot make this type", "a 'sop' type or a datatype", sum);
  if (constr->tag >= numAlternatives(sum))
    context.fail(constr->loc, "the tag " + Twine(constr->tag) + " is out of range: the type has " +
                                  Twine(numAlternatives(sum)) + " alternatives");
  SmallVector<Type, 2> fields = fieldTypesOf(sum, constr->tag);
  if (fields.size() != constr->fields().size())
    context.fail(constr->loc, "wrong number of fields: expected " + Twine(fields.size()) +
                                  ", found " + Twine(constr->fields().size()));
  for (auto [field, type] : llvm::zip(constr->fields(), fields))
    expect(field, type, "the field");
  return constr->type;
}

Type Checker::synthesizeCase(Case *match) {
  annotation(match->type, types.star(), match->loc);
  unsigned earlierEscapes = escapes;
  Type scrutinee = synthesize(match->scrutinee());
  // The type is stored in the node, so it must not mention a datatype that is out of scope. Normalizing
  // removes the mentions that it does not depend on.
  scrutinee = escapes == earlierEscapes ? types.headNormal(scrutinee) : types.normal(scrutinee);
  if (!match->scrutineeType)
    match->scrutineeType = scrutinee;
  else if (match->scrutineeType != types.headNormal(match->scrutineeType) ||
           !types.equivalent(match->scrutineeType, scrutinee))
    mismatch(match->loc, "the scrutinee does not have the type that this 'case' records",
             toString(context, match->scrutineeType), scrutinee);
  checkBranchCount(match);
  for (auto [index, branch] : llvm::enumerate(match->branches())) {
    Type expected = types.arrows(match->fieldTypes(index), match->type);
    if (Type found = synthesize(branch); found != expected)
      compare(branch, expected, found, "the branch", [&] { return describeBranch(match, index); });
  }
  return match->type;
}

void Checker::checkBranchCount(Case *match) {
  Type head = TypeSpine(match->scrutineeType).head;
  size_t least = 1;
  size_t most = 1;
  // All of the type must be in scope, since lowering writes it out as a matcher's arguments.
  if (datatypeOf(head))
    forEachFreeVar(match->scrutineeType, [&](TyVar *var) {
      if (!scopes.isOpen(var))
        mismatch(match->scrutinee()->loc, "'case' cannot examine this term",
                 "a type that is in scope", match->scrutineeType);
    });
  if (!match->isOnConstant())
    least = most = numAlternatives(match->scrutineeType);
  else if (head->is(BuiltinType::Bool) || head->is(BuiltinType::List))
    most = 2;
  else if (head->is(BuiltinType::Integer))
    return;
  else if (!head->is(BuiltinType::Unit) && !head->is(BuiltinType::Pair))
    mismatch(match->scrutinee()->loc, "'case' cannot examine this term",
             "a 'sop' type, a datatype, unit, bool, integer, a list or a pair",
             match->scrutineeType);
  size_t found = match->branches().size();
  if (found >= least && found <= most)
    return;
  Diagnostic error = context.diagnose(match->loc, "wrong number of branches: expected " +
                                                      Twine(least == most ? "" : "1 or ") +
                                                      Twine(most) + ", found " + Twine(found));
  if (const Datatype *datatype = datatypeOf(head))
    noteMissingBranches(error, *datatype, found, "this 'case'");
  throw Diagnostic(std::move(error));
}

// T-Let and T-LetRec
Type Checker::synthesizeLets(Term *term) {
  size_t outer = open.size();
  size_t outerVars = openVars.size();
  for (; llvm::isa_and_present<Let, LetRec>(term); term = bodyOf(term)) {
    if (auto *let = dyn_cast<Let>(term); let && let->binding.bindsTerm()) { // W-Term
      Var *var = let->binding.var;
      annotation(var->type, types.star(), var->loc);
      expect(let->binding.value, var->type, "the bound term");
      scopes.enter(var);
      openVars.push_back(var->id);
      continue;
    }
    if (isa<Let>(term)) {
      checkSignature(cast<Let>(term)->binding, /*hidesOwnName=*/true);
      scopes.enter(bindingsOf(term));
    } else {
      checkGroup(bindingsOf(term));
    }
    open.push_back(term);
  }
  Type type = synthesize(term);
  while (openVars.size() > outerVars)
    scopes.leaveVarWithId(openVars.pop_back_val());
  while (open.size() > outer)
    type = leaveScope(open.pop_back_val(), type);
  return type;
}

void Checker::checkGroup(MutableArrayRef<Binding> bindings) {
  scopes.enter(bindings);
  // A right-hand side may use a later binding, whose type must be sound by then.
  for (Binding &binding : bindings)
    checkSignature(binding);
  for (Binding &binding : bindings)
    if (binding.bindsTerm())
      expect(binding.value, binding.var->type, "the bound term");
}

// W-Term and W-Type, except that the bound term is checked later.
void Checker::checkSignature(Binding &binding, bool hidesOwnName) {
  if (binding.bindsTerm())
    annotation(binding.var->type, types.star(), binding.loc());
  else if (binding.sort == Binding::TypeDef)
    annotation(binding.definition, binding.tyVar->kind, binding.loc());
  else
    checkDatatype(*binding.datatype, hidesOwnName);
}

// W-Data and W-Con
void Checker::checkDatatype(Datatype &datatype, bool hidesOwnName) {
  TyVar *name = datatype.name;
  datatypes.insert(name);
  if (name->kind != b.dataKind(datatype.params))
    context.fail(name->loc, describeKindMismatch(context, name->type, b.dataKind(datatype.params)));
  for (TyVar *param : datatype.params)
    scopes.enter(param);
  for (Constructor &constructor : datatype.constructors) {
    Var *var = constructor.var;
    for (Type field : constructor.fields) {
      if (hidesOwnName && mentions(field, name))
        context.fail(var->loc, quoted(name->name.str()) +
                                   " is used in its own definition, which needs a recursive 'let'");
      annotation(field, types.star(), var->loc);
    }
    if (!types.equivalent(var->type, b.constructorType(datatype, constructor)))
      context.fail(var->loc,
                   "the type of " + quoted(var->name.str()) + " disagrees with its fields");
  }
  if (!types.equivalent(datatype.matcher->type, b.matcherType(datatype)))
    context.fail(name->loc, "the matcher's type disagrees with its datatype");
  for (TyVar *param : datatype.params)
    scopes.leave(param);
}

/// The type of a `let`, from that of its body.
Type Checker::leaveScope(Term *let, Type type) {
  MutableArrayRef<Binding> bindings = bindingsOf(let);
  scopes.leave(bindings);
  if (!type->hasFreeVars())
    return type;
  ++escapes;
  return expandDefinitions(bindings, type);
}

/// Replaces the type variables that `bindings` define, until none is left.
Type Checker::expandDefinitions(ArrayRef<Binding> bindings, Type type) {
  TypeSubstitution expand(types);
  size_t definitions = 0;
  for (const Binding &binding : bindings)
    if (binding.sort == Binding::TypeDef) {
      expand.add(binding.tyVar, binding.definition);
      ++definitions;
    }
  for (Type previous = nullptr; definitions > 0 && type != previous; --definitions)
    previous = std::exchange(type, expand(type));
  for (const Binding &binding : bindings)
    if (binding.sort == Binding::TypeDef && mentions(type, binding.tyVar))
      context.fail(binding.loc(), "the type " + quoted(binding.name().str()) +
                                      " is defined in terms of itself, so this 'let' has no type");
  return type;
}

Type Checker::annotation(Type type, Kind kind, Loc loc) {
  if (!type || type->reach > 0 || type->tag == TypeTag::Product || type->kind != kind)
    refuseAnnotation(type, kind, loc);
  scopes.use(type, loc);
  return type;
}

void Checker::refuseAnnotation(Type type, Kind kind, Loc loc) {
  if (!type || type->reach > 0 || type->tag == TypeTag::Product)
    context.fail(loc, "a type is missing or malformed");
  context.fail(loc, type->kind ? describeKindMismatch(context, type, kind)
                               : describeKindError(context, type));
}

void Checker::compare(Term *term, Type expected, Type found, const char *what,
                      function_ref<std::string()> role) {
  lastLoc = term->loc;
  if (types.equivalent(found, expected))
    return;
  Diagnostic error = context.diagnose(term, describeMismatch(Twine(what) + " has the wrong type",
                                                             toString(context, expected), found));
  if (!errors)
    throw Diagnostic(std::move(error));
  error.message += role ? role() : "";
  if (!role || !isa<Lam>(term))
    noteMissingArguments(error, term, expected, found);
  noteOpaqueType(error, expected, found);
  errors->add(std::move(error));
}

void Checker::mismatch(Loc loc, const Twine &message, const Twine &expected, Type found) {
  context.fail(loc, describeMismatch(message, expected, found));
}

std::string Checker::describeMismatch(const Twine &message, const Twine &expected, Type found) {
  std::string foundText = toString(context, found);
  bool looksAlike = foundText == expected.str() && !StringRef(foundText).ends_with("...");
  std::string note = looksAlike ? "\n  Two different types have one name here." : "";
  forEachFreeVar(found, [&](TyVar *var) {
    if (datatypes.contains(var) && !scopes.isOpen(var))
      note = "\n  Here the datatype " + quoted(var->name.str()) + " escapes its 'let'.";
  });
  return (message + "\n  expected: " + expected + "\n  found:    " + foundText + note).str();
}

} // namespace fir
