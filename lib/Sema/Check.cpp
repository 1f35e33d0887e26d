#include "fir/Sema/Check.h"

#include "Sema/Checker.h"
#include "fir/IR/Walk.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

/// Compares normal types, where a datatype that is no longer bound stands for any type.
class Unveiling {
public:
  explicit Unveiling(const Checker &checker) : checker(checker) {}

  bool matches(Type before, Type after) {
    if (before == after || !seen.insert({before, after}).second)
      return true;
    checkStack();
    if (Type head = TypeSpine(before).head;
        head->tag == TypeTag::Free && !checker.datatypes.contains(head->var))
      return true;
    return before->tag == after->tag && before->binderKind == after->binderKind &&
           !before->parts.empty() &&
           std::ranges::equal(before->parts, after->parts,
                              [&](Type a, Type b) { return matches(a, b); });
  }

private:
  const Checker &checker;
  llvm::DenseSet<std::pair<Type, Type>> seen;
};

/// Checks the module, and that it has the type `expected` if that is not null. Returns a node that
/// stands in two places, if there is one.
Term *checkModule(Module &module, Type expected) {
  Context &context = *module.context;
  if (module.isErased)
    return checkErased(context, module.body);
  Checker checker(context);
  // After a pass, the first error is the one that matters.
  ErrorList errors;
  checker.errors = expected ? nullptr : &errors;
  Type type = nullptr;
  try {
    type = errors.collect([&] { return checker.synthesize(module.body); });
    if (expected && expected != type &&
        !Unveiling(checker).matches(context.types.normal(expected), context.types.normal(type)))
      context.fail({},
                   "the program's type has changed\n  expected: " + toString(context, expected) +
                       "\n  found:    " + toString(context, type));
  } catch (Diagnostic &error) {
    // `Types` reports its limits without a place, so give them that of the last term.
    if (error.line == 0 && error.blame == Blame::Limit)
      error = context.diagnose(checker.lastLoc, error.message, Blame::Limit);
    throw;
  }
  module.type = type;
  return checker.nodes.repeated;
}

} // namespace

Result<> check(Module &module) {
  return attempt([&] {
    if (checkModule(module, nullptr))
      module.body = clone(*module.context, module.body);
  });
}

Result<> verify(Module &module) {
  return attempt([&] {
    if (Term *shared = checkModule(module, module.type))
      module.context->fail(shared->loc, "a term stands in two places; copy terms with 'clone'");
  });
}

} // namespace fir
