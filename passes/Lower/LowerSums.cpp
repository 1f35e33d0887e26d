// Replaces sums of products by their Scott encoding, for the targets that lack them.
//
//   sop [T...]...       ==>  forall R. (T... -> R)... -> R
//   constr {S} k [u...] ==>  (\a... /\R. \b... b_k a...) u...
//   case {R} t [u...]   ==>  t {R} u...
//
// A Scott value evaluates all of its branches and `case` only one, so each branch is made a value:
// by eta-expansion, or where one has no fields, by delaying them all.
//
// In erased code, a sum of a shape that the caller never sees gets a cheaper layout: no `/\R`, and
// a constructor without fields forces its own branch.

#include "Quadratic.h"
#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace fir {
namespace {

class SumLowerer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    // Only for a target without sums does `-infer` keep to those that the caller never sees.
    if (!module.isTypable && pass.target.hasSums())
      return pass.warn({}, "-lower-sums leaves a script alone unless the target is plutus-1.0");
    rewriteProgram([&](Term *term) { return lower(term); });
    for (auto &[key, binding] : sharedConstructors)
      module.body = b.let(binding, module.body);
    if (!module.isErased) {
      walk(module.body,
           [&](Term *term) { forEachType(term, [&](Type &type) { type = encode(type); }); });
      module.type = encode(module.type);
    }
  }

private:
  bool isCompact(Type shape) const { return module.isErased && !exchanged.contains(shape); }

  Term *lower(Term *term) {
    if (auto *constr = dyn_cast<Constr>(term)) {
      if (!constr->type || datatypeOf(b.types.headNormal(constr->type)))
        return nullptr;
      pass.count("constrs lowered");
      return b.apply(constructor(b.types.headNormal(constr->type), constr->tag), constr->fields());
    }
    auto *match = dyn_cast<Case>(term);
    if (!match || !match->isOnSum())
      return nullptr;
    pass.count("cases lowered");
    match = withAllBranches(match);
    return isCompact(match->scrutineeType) ? lowerCompactCase(match) : lowerCase(match);
  }

  /// Without types, one function serves every use of a constructor.
  Term *constructor(Type sum, uint64_t tag) {
    if (!module.isErased)
      return makeConstructor(sum, tag);
    Binding &shared =
        sharedConstructors[{sum->parts.size(), tag, sum->parts[tag]->parts.size(), isCompact(sum)}];
    if (!shared.var)
      shared = Binding::strict(b.newVar("constr" + std::to_string(tag), nullptr),
                               makeConstructor(sum, tag));
    return b.ref(shared.var);
  }

  Term *makeConstructor(Type sum, uint64_t tag) {
    requireFeasible(pass.context, b.loc, sum->parts.size(), "alternatives");
    TyVar *result = module.isErased ? nullptr : b.newTyVar("R");
    SmallVector<Var *> branches;
    for (Type product : sum->parts)
      branches.push_back(
          b.newVar("b", result ? b.types.arrows(product->parts, result->type) : nullptr));
    SmallVector<Var *> fields;
    for (Type field : sum->parts[tag]->parts)
      fields.push_back(b.newVar("a", result ? field : nullptr));
    Term *chosen = b.apply(b.ref(branches[tag]), b.refs(fields));
    if (isCompact(sum))
      return b.lam(fields, b.lam(branches, fields.empty() ? b.force(chosen) : chosen));
    return b.lam(fields, b.tyLam(result, b.lam(branches, chosen)));
  }

  bool isValue(Term *term) const { return isAbstraction(term) || occurrences.isAtom(term); }

  /// An erased `case` may leave out its last branches, which then fail.
  Case *withAllBranches(Case *match) {
    SmallVector<Term *> branches(match->branches());
    while (branches.size() < match->scrutineeType->parts.size())
      branches.push_back(b.error(nullptr));
    return cast<Case>(b.caseOf(match->type, match->scrutinee(), match->scrutineeType, branches));
  }

  Term *lowerCase(Case *match) {
    MutableArrayRef<Term *> branches = match->branches();
    bool delays = false;
    for (auto [index, branch] : llvm::enumerate(branches))
      delays |= match->numFields(index) == 0 && !isValue(branch);
    for (auto [index, branch] : llvm::enumerate(branches)) {
      if (delays || !isValue(branch))
        expandBranch(b, match, index);
      if (delays)
        branchBody(match, index) = thunks.delay(branchBody(match, index));
    }
    Type result = delays ? thunks.typeFor(match->type) : match->type;
    Term *applied = b.apply(b.instantiate(match->scrutinee(), result), branches);
    return delays ? thunks.force(applied) : applied;
  }

  Term *lowerCompactCase(Case *match) {
    for (auto [index, branch] : llvm::enumerate(match->branches())) {
      if (match->numFields(index) == 0)
        branch = b.delay(branch);
      else if (!isValue(branch))
        expandBranch(b, match, index);
    }
    return b.apply(match->scrutinee(), match->branches());
  }

  Type encode(Type type) {
    if (type->parts.empty() && type->tag != TypeTag::Sum)
      return type;
    if (Type known = encoded.lookup(type))
      return known;
    checkStack();
    SmallVector<Type, 2> parts;
    for (Type part : type->parts)
      parts.push_back(encode(part));
    Type result = type->tag == TypeTag::Sum ? scottType(parts) : b.types.rebuild(type, parts);
    return encoded[type] = result;
  }

  /// The fields go beneath a new binder, so they are put in by instantiation, which shifts them.
  Type scottType(ArrayRef<Type> products) {
    pass.count("types lowered");
    Types &types = b.types;
    SmallVector<Type> fields;
    for (Type product : products)
      llvm::append_range(fields, product->parts);
    SmallVector<Type> holes;
    for (size_t index = fields.size(); index > 0; --index)
      holes.push_back(types.bound(index, types.star()));
    SmallVector<ArrayRef<Type>> alternatives;
    ArrayRef<Type> rest = holes;
    for (Type product : products) {
      alternatives.push_back(rest.take_front(product->parts.size()));
      rest = rest.drop_front(product->parts.size());
    }
    return types.instantiate(b.scottType(alternatives), fields);
  }

  Module &module = pass.module;
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  llvm::DenseSet<Type> exchanged{module.exchangedShapes.begin(), module.exchangedShapes.end()};
  DenseMap<Type, Type> encoded;
  /// By the number of alternatives, the tag, the number of fields and whether it is compact.
  llvm::MapVector<std::tuple<size_t, uint64_t, size_t, unsigned>, Binding> sharedConstructors;
};

} // namespace

PassInfo lowerSumsPass() {
  return {.name = "lower-sums",
          .summary = "Replace 'sop', 'constr' and 'case' on them by the Scott encoding",
          .run = runRewriter<SumLowerer>,
          .isRequired = true};
}

} // namespace fir
