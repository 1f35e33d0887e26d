#include "Profile/SourceFunctions.h"

#include "Support/Utf8.h"
#include "fir/IR/Walk.h"

#include "llvm/Support/Path.h"

namespace fir {
namespace {

bool isFunction(Term *term) {
  while (isa<TyLam, Wrap>(term))
    term = isa<Wrap>(term) ? cast<Wrap>(term)->value : bodyOf(term);
  return isa<Lam>(term);
}

} // namespace

SourceFunctions::SourceFunctions(const Module &module)
    : SourceFunctions(*module.context, module.body, false) {}

SourceFunctions::SourceFunctions(Context &context, Term *body, bool writesLabels)
    : names{"program"}, context(context), writesLabels(writesLabels) {
  visit(body, outermost);
}

LabelledProgram SourceFunctions::label(const Module &module) {
  Term *copy = clone(*module.context, module.body);
  return {copy, SourceFunctions(*module.context, copy, true).names};
}

std::optional<uint32_t> SourceFunctions::at(Loc loc) const {
  auto found = functionsByOffset.find(loc.offset);
  return found == functionsByOffset.end() ? std::nullopt : std::optional(found->second);
}

void SourceFunctions::declare(Var *var, Term *value) {
  if (!isFunction(value))
    return;
  // Finding a line scans the whole file, so only the first functions get one.
  constexpr size_t maxLocated = 5000;
  Diagnostic place = context.diagnose(names.size() <= maxLocated ? var->loc : Loc(), "");
  std::string name = printable(takeCharacters(var->name.str(), 100));
  definitions[value] = names.size();
  names.push_back(place.line == 0
                      ? name + "#" + std::to_string(names.size())
                      : (name + " (" + printable(llvm::sys::path::filename(place.file)) + ":" +
                         Twine(place.line) + ")")
                            .str());
}

/// Scripts have no `let`: they name a function by passing it to a lambda.
void SourceFunctions::declareArguments(Term *callee, ArrayRef<Term *> args) {
  for (; isa<Lam, TyLam>(callee) && !args.empty();
       callee = bodyOf(callee), args = args.drop_front())
    if (auto *lam = dyn_cast<Lam>(callee))
      declare(lam->param, args.front());
}

void SourceFunctions::visit(Term *term, uint32_t function) {
  auto defined = definitions.find(term);
  uint32_t inside = defined == definitions.end() ? function : defined->second;
  for (Binding &binding : bindingsOf(term))
    if (binding.bindsTerm())
      declare(binding.var, binding.value);
  if (auto *call = dyn_cast<Apply>(term))
    declareArguments(call->callee(), call->args());
  if (auto *match = dyn_cast<Case>(term);
      match && match->branches().size() == 1 && isa<Constr>(match->scrutinee()))
    declareArguments(match->branches()[0], cast<Constr>(match->scrutinee())->fields());
  // The term that makes a closure is charged to the enclosing function, and its body to the new
  // one.
  if (writesLabels)
    term->loc = {function};
  else if (term->loc)
    functionsByOffset.try_emplace(term->loc.offset, function);
  forEachChild(term, [&](Term *child) { visit(child, inside); });
}

} // namespace fir
