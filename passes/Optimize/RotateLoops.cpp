// Moves a loop's test from its top to its calls.
//
//   let rec go = \a xs. case xs [\h t. ..go b t.., a] in go c ys
//     ==>  let rec go = \a h t. ..case t [go b, b].. in case ys [go c, c]
//
// One branch becomes the function. Each use is replaced by a copy of the rest, which does just what
// the function did; so the other branches must be tiny, and the parameter have no other use.
//
// `case` then passes the fields straight to the loop, which saves three steps of each round. That
// is lost if another argument is computed for the call, since it must then be bound by a `let`.

#include "Passes.h"
#include "Support/Functions.h"
#include "fir/Analysis/Occurrences.h"

namespace fir {
namespace {

/// Each call gets a copy of the test.
constexpr size_t maxCalls = 6;

struct Peelable {
  const Function &function;
  Case *match;
  /// Which parameter is examined, and which branch stays.
  size_t examined;
  unsigned kept;
};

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
  if (!scrutinee || match->branches().size() > maxBranches || occurrences.of(scrutinee).count != 1)
    return std::nullopt;
  size_t examined = 0;
  while (examined < signature.size() && signature.param(examined) != scrutinee)
    ++examined;
  std::optional<unsigned> kept = findKeptBranch(match);
  if (!kept || examined == signature.size())
    return std::nullopt;
  // A copied branch may not name a function, which could be peeled too, nor a suspended member of
  // the group, which means something else outside it.
  for (unsigned index = 0; index < match->branches().size(); ++index) {
    Term *body = branchBody(match, index);
    Binding *binding = asVar(body) ? occurrences.of(asVar(body)).binding : nullptr;
    if (binding && (!occurrences.isAtom(body) || isAbstraction(binding->value)))
      return std::nullopt;
  }
  return Peelable{function, match, examined, *kept};
}

/// Makes the function take the kept branch's fields, and returns what its calls become: a function
/// of the old parameters.
Term *peel(Builder &b, const Peelable &peelable, const Signature &signature) {
  Case *match = peelable.match;
  Var *var = peelable.function.var();
  llvm::SmallBitVector dropped(signature.size());
  dropped.set(peelable.examined);

  SmallVector<Term *> passed;
  for (size_t index = 0; index < signature.size(); ++index)
    if (!dropped[index])
      passed.push_back(signature.asArgument(b, index));
  SmallVector<Var *> fields;
  for (Var *field : branchFields(match, peelable.kept))
    fields.push_back(b.newVar(field));
  llvm::append_range(passed, b.refs(fields));

  Term *&branch = match->branches()[peelable.kept];
  Term *worker = std::exchange(branch, b.lam(fields, b.apply(b.ref(var), passed)));
  Term *wrapper = clone(b.context, peelable.function.binding->value);
  peelable.function.binding->value = signature.without(dropped, worker);
  var->type = signature.typeWithout(b.types, dropped, b.types.arrows(typesOf(fields), match->type));
  return wrapper;
}

bool pays(const Peelable &loop, const OccurrenceAnalysis &occurrences, const Target &target) {
  if (loop.function.calls.size() > maxCalls ||
      (loop.match->isOnConstant() && !target.hasCaseOnConstants()))
    return false;
  for (Function::Call call : loop.function.calls)
    for (auto [index, arg] : llvm::enumerate(call.apply->args()))
      if (call.member && index != loop.examined && occurrences.resolve(arg) != arg &&
          occurrences.of(asVar(arg)).count == 1)
        return false;
  return true;
}

bool rotateLoops(PassContext &pass) {
  const auto &occurrences = pass.get<OccurrenceAnalysis>();
  Builder b(pass.context);
  DenseMap<Var *, Term *> wrappers;
  for (const Function &function : findFunctions(pass.module)) {
    if (!isa<LetRec>(function.let) || occurrences.of(function.var()).count > 2 * maxCalls)
      continue;
    Signature signature(function.binding->value);
    std::optional<Peelable> loop = analyze(function, signature, occurrences);
    if (!loop || !pays(*loop, occurrences, pass.target))
      continue;
    pass.count("loops rotated");
    b.loc = function.binding->value->loc;
    wrappers[function.var()] = peel(b, *loop, signature);
  }
  if (wrappers.empty())
    return false;
  rewrite(pass.context, pass.module.body, [&](Term *term) {
    Term *wrapper = wrappers.lookup(asVar(term));
    return wrapper ? clone(pass.context, wrapper) : nullptr;
  });
  return true;
}

} // namespace

PassInfo rotateLoopsPass() {
  return {.name = "rotate-loops",
          .summary = "Move the 'case' that a recursive function starts with to its calls",
          .run = rotateLoops,
          .adds = 0};
}

} // namespace fir
