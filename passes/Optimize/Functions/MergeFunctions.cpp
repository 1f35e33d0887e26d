// Replaces a function by an equal one that is in scope.
//
//   let f = \x. t in let g = \y. t[x := y] in ..g..  ==>  let f = \x. t in ..f..
//
// Always sound. Erasure makes many functions equal, and `-float-out` brings them into one scope.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

constexpr size_t maxComparisons = 8;

class FunctionMerger : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    visit(pass.module.body);
    // One function now gets the arguments of both, so what `-infer` knew of its parameters is stale.
    if (pass.hasCounted())
      pass.module.constantTypes.clear();
  }

private:
  /// Returns a hash that does not depend on the names of local variables.
  uint64_t visit(Term *&slot) {
    size_t outer = scope.size();
    uint64_t hash = 0;
    Term **hole = &slot;
    while (isa<Let, LetRec>(*hole)) {
      uint64_t own = unsigned((*hole)->kind());
      forEachValue(*hole, [&](Term *&value) { own = mixHash(own, visit(value)); });
      if (merge(*hole, own >> 1)) {
        *hole = bodyOf(*hole);
        continue;
      }
      hash = mixHash(hash, own);
      hole = &bodyOf(*hole);
    }
    Term *&term = *hole;
    hash = mixHash(mixHash(hash, unsigned(term->kind())), visitNode(term));
    depth += isAbstraction(term);
    forEachChild(term, [&](Term *&child) { hash = mixHash(hash, visit(child)); });
    depth -= isAbstraction(term);
    for (; scope.size() > outer; scope.pop_back())
      candidates[scope.back()].pop_back();
    return hash;
  }

  uint64_t visitNode(Term *&term) {
    if (Var *var = asVar(term)) {
      if (Var *alias = aliases.lookup(var))
        term = b.ref(var = alias);
      return isGlobal.lookup(var) ? var->id + 1 : 0;
    }
    return hashOfNode(term);
  }

  /// Returns whether the binding has become an alias.
  bool merge(Term *let, uint64_t hash) {
    MutableArrayRef<Binding> bindings = bindingsOf(let);
    Binding &binding = bindings[0];
    for (Binding &member : bindings)
      if (member.bindsTerm())
        isGlobal[member.var] = depth == 0;
    if (bindings.size() != 1 || binding.sort != Binding::Strict || !isAbstraction(binding.value))
      return false;
    // A lambda around each function makes the comparison match up their own names, for recursive calls.
    auto closed = [&](Binding &function) { return b.lam(function.var, function.value); };
    SmallVectorImpl<Binding *> &earlier = candidates[hash];
    for (Binding *candidate : ArrayRef(earlier).take_back(maxComparisons))
      if (alphaEquivalent(pass.context, closed(*candidate), closed(binding))) {
        pass.count("functions merged");
        pass.remark(binding.loc(), "replaced {} by the equal " + quoted(candidate->name().str()),
                    binding.var);
        aliases[binding.var] = candidate->var;
        return true;
      }
    earlier.push_back(&binding);
    scope.push_back(hash);
    return false;
  }

  VarMap<Var *> aliases{pass.context};
  /// Whether a variable is bound outside every function. Equal functions use the same such variables, so those
  /// can be part of the hash.
  VarMap<bool> isGlobal{pass.context};
  unsigned depth = 0;
  DenseMap<uint64_t, SmallVector<Binding *, 1>> candidates;
  SmallVector<uint64_t, 0> scope;
};

} // namespace

PassInfo mergeFunctionsPass() {
  return {.name = "merge-functions",
          .summary = "Replace a function by an equal one in scope",
          .run = runRewriter<FunctionMerger>,
          .adds = 0};
}

} // namespace fir
