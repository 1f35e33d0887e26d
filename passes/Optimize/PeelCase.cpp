#include "Optimize/PeelCase.h"

#include "fir/Analysis/Occurrences.h"

namespace fir {
namespace {

bool isTiny(Term *body) {
  const Constant *value = asConstant(body);
  return isa<Error>(body) || (isLeaf(body) && (!value || value->weight() == 1));
}

/// The one branch that is not tiny.
std::optional<unsigned> findKeptBranch(Case *match) {
  std::optional<unsigned> kept;
  for (unsigned index = 0; index < match->branches().size(); ++index) {
    if (!isExpanded(match, index))
      return std::nullopt;
    if (isTiny(branchBody(match, index)))
      continue;
    if (kept)
      return std::nullopt;
    kept = index;
  }
  return kept && match->numFields(*kept) > 0 ? kept : std::nullopt;
}

std::optional<Peelable> analyze(const Function &function, const Signature &signature,
                                const OccurrenceAnalysis &occurrences) {
  constexpr size_t maxBranches = 4;
  auto *match = dyn_cast<Case>(signature.body());
  Var *scrutinee = match ? asVar(match->scrutinee()) : nullptr;
  if (!scrutinee || match->branches().size() > maxBranches ||
      occurrences.of(scrutinee).count != 1 || signature.isPolymorphic() ||
      !function.alwaysGets(signature.size()))
    return std::nullopt;
  size_t examined = 0;
  while (examined < signature.size() && signature.param(examined) != scrutinee)
    ++examined;
  std::optional<unsigned> kept = findKeptBranch(match);
  if (!kept || examined == signature.size())
    return std::nullopt;
  for (Function::Call call : function.calls)
    if (!occurrences.areAtoms(call.apply->args().take_front(signature.size())))
      return std::nullopt;
  // A suspended member of the same group would be evaluated differently outside it.
  for (unsigned index = 0; index < match->branches().size(); ++index)
    if (Term *body = branchBody(match, index); asVar(body) && !occurrences.isAtom(body))
      return std::nullopt;
  return Peelable{function, match, signature.size(), examined, *kept};
}

/// Makes the function take the kept branch's fields, and returns what its calls become: a function
/// of the old parameters.
Term *peel(Builder &b, const Peelable &peelable, const Signature &signature) {
  Case *match = peelable.match;
  Var *var = peelable.function.var();
  llvm::SmallBitVector dropped(signature.size());
  dropped.set(peelable.examined);

  SmallVector<Term *> passed;
  SmallVector<Type> paramTypes;
  for (size_t index = 0; index < signature.size(); ++index) {
    if (dropped[index])
      continue;
    Var *param = signature.param(index);
    passed.push_back(param ? b.ref(param) : b.typeArg(nullptr));
    paramTypes.push_back(param ? param->type : nullptr);
  }
  SmallVector<Var *> fields = b.newVars("field", match->fieldTypes(peelable.kept));
  llvm::append_range(passed, b.refs(fields));
  llvm::append_range(paramTypes, typesOf(fields));

  Term *&branch = match->branches()[peelable.kept];
  Term *worker = std::exchange(branch, b.lam(fields, b.apply(b.ref(var), passed)));
  Term *wrapper = clone(b.context, peelable.function.binding->value);
  peelable.function.binding->value = signature.without(dropped, worker);
  var->type = b.types.arrows(paramTypes, match->type);
  return wrapper;
}

} // namespace

bool peelCases(PassContext &pass, function_ref<bool(const Peelable &)> pays) {
  const auto &occurrences = pass.get<OccurrenceAnalysis>();
  Builder b(pass.context);
  CallRewriter calls;
  for (const Function &function : findFunctions(pass.module)) {
    Signature signature(function.binding->value);
    std::optional<Peelable> peelable = analyze(function, signature, occurrences);
    if (!peelable || !pays(*peelable))
      continue;
    pass.count("functions peeled");
    b.loc = function.binding->value->loc;
    calls.add(function.var(), [&b, wrapper = peel(b, *peelable, signature)](Apply *call) {
      return b.apply(clone(b.context, wrapper), call->args());
    });
  }
  return calls.run(pass.module);
}

} // namespace fir
