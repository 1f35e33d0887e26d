// A type error is a symptom. These notes name the cause, for the mistakes that people often make.

#include "Sema/Checker.h"
#include "fir/IR/Datatypes.h"
#include "fir/IR/Walk.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

/// Keeps the search for a cause short.
constexpr size_t maxExamined = 100;

/// Fills in what the variables of `pattern` must be for it to become `type`.
void matchVariables(Type pattern, Type type, MutableArrayRef<Type> byIndex) {
  if (pattern->tag == TypeTag::Bound && pattern->index < byIndex.size())
    byIndex[pattern->index] = type;
  else if (pattern->tag == type->tag && !pattern->binds() && pattern->size <= maxExamined)
    for (auto [part, other] : llvm::zip(pattern->parts, type->parts))
      matchVariables(part, other, byIndex);
}

std::string abbreviate(Context &context, Term *term) {
  bool isShort =
      isa<VarRef, BuiltinRef>(term) || (asConstant(term) && asConstant(term)->weight() == 1);
  return isShort ? StringRef(print(Module{&context, term}).take()).trim().str() : "(...)";
}

} // namespace

void Checker::noteMissingBranches(Diagnostic &error, const Datatype &datatype, size_t given,
                                  StringRef subject) {
  if (given >= datatype.constructors.size())
    return;
  ArrayRef<Constructor> missing = datatype.constructors.drop_front(given);
  error.notes.push_back(context.diagnose(
      missing[0].var->loc, subject + " has no branch for " + quoted(missing[0].var->name.str()) +
                               (missing.size() > 1 ? ", nor for the constructors after it" : "")));
}

std::string Checker::describeBranch(Case *match, size_t index) {
  Type head = TypeSpine(match->scrutineeType).head;
  if (const Datatype *datatype = datatypeOf(head))
    return "\n  This is the branch for " + quoted(datatype->constructors[index].var->name.str()) +
           ".";
  if (head->is(BuiltinType::List))
    return "\n  A list's first branch takes the head and the tail, and its second is for the empty "
           "list.";
  return "";
}

void Checker::noteMissingArguments(Diagnostic &error, Term *term, Type expected, Type found) {
  auto *call = dyn_cast<Apply>(term);
  Var *callee = asVar(call ? call->callee() : term);
  size_t count = 0;
  for (found = types.headNormal(found); !types.equivalent(found, expected); ++count) {
    if (found->tag != TypeTag::Arrow || count == maxExamined)
      return;
    found = types.headNormal(found->parts[1]);
  }
  for (const TyVar *name : datatypes)
    if (const Datatype &datatype = *name->datatype; call && datatype.matcher == callee)
      return noteMissingBranches(error, datatype, call->args().size() - datatype.params.size() - 2,
                                 quoted(callee->name.str()));
  std::string subject = callee ? quoted(callee->name.str()) : "it";
  error.message += "\n  It would have the right type if " + subject + " got " +
                   (count == 1 ? "one more argument." : std::to_string(count) + " more arguments.");
}

void Checker::noteOpaqueType(Diagnostic &error, Type expected, Type found) {
  for (Term *let : llvm::reverse(ArrayRef(open).take_back(maxExamined)))
    for (Binding &binding : bindingsOf(let).take_front(maxExamined)) {
      if (binding.sort != Binding::TypeDef ||
          !(mentions(expected, binding.tyVar) || mentions(found, binding.tyVar)))
        continue;
      TypeSubstitution unveil(types);
      unveil.add(binding.tyVar, binding.definition);
      if (!types.equivalent(unveil(expected), unveil(found)))
        continue;
      StringRef name = binding.name().str();
      error.notes.push_back(context.diagnose(
          binding.loc(),
          quoted(name) +
              " is bound here, and is opaque in the body of its 'let'; for an alias, write " +
              quoted(StringRef(("let type " + name + " = ...").str()))));
      return;
    }
}

void Checker::refuseMissingTypeArgument(Apply *call, ArrayRef<Term *> args, Type function) {
  Diagnostic error =
      context.diagnose(args[0], describeMismatch("a type argument is missing before this argument",
                                                 "a function type", function));
  bool isFirst = args.size() == call->args().size();
  SmallVector<Name> binders;
  for (; function->tag == TypeTag::Forall && binders.size() < maxExamined;
       function = function->parts[0])
    binders.push_back(function->name);
  // The types of the arguments show what was meant.
  SmallVector<Type> meant(binders.size());
  for (; !args.empty() && args[0] && !isa<TypeArg>(args[0]) && function->tag == TypeTag::Arrow;
       function = function->parts[1]) {
    Term *arg = args[0];
    args = args.drop_front();
    if (isa<VarRef, Literal>(arg))
      matchVariables(function->parts[0], asVar(arg) ? asVar(arg)->type : asConstant(arg)->type(),
                     meant);
  }
  std::string fixed = abbreviate(context, call->callee());
  for (auto [binder, type] : llvm::zip(binders, llvm::reverse(meant)))
    fixed += " {" + (type ? toString(context, type) : binder ? binder.str().str() : "T") + "}";
  if (isFirst)
    error.message += "\n  Type arguments are never inferred: write " +
                     quoted(StringRef(fixed + " " + abbreviate(context, call->args()[0]) +
                                      (call->args().size() > 1 ? " ..." : ""))) +
                     ".";
  throw Diagnostic(std::move(error));
}

} // namespace fir
