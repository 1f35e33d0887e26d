// Tries smaller terms in each place, from the root down.

#include "Testing/ScriptReducer.h"

#include "Testing/Callers.h"
#include "fir/IR/Walk.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

bool isClosed(Term *term) {
  // No scopes are tracked. Binders are unique, and a candidate can leave a use unbound only by
  // dropping its binder, so it is enough that the binder comes earlier.
  llvm::DenseSet<Var *> bound;
  bool hasFreeVariable = false;
  walk(term, [&](Term *part) {
    if (auto *lam = dyn_cast<Lam>(part))
      bound.insert(lam->param);
    hasFreeVariable |= asVar(part) && !bound.contains(asVar(part));
  });
  return !hasFreeVariable;
}

class UntypedReducer {
public:
  UntypedReducer(Context &context, Term *&root, function_ref<bool()> isInteresting)
      : b(context), root(root), isInteresting(isInteresting) {}

  void visit(Term *&slot) {
    while (llvm::any_of(candidates(slot),
                        [&](Term *candidate) { return tryReplacing(slot, candidate); })) {
    }
    forEachChild(slot, [&](Term *&child) { visit(child); });
  }

  bool progressed = false;

private:
  bool tryReplacing(Term *&slot, Term *candidate) {
    Term *original = std::exchange(slot, candidate);
    if (isClosed(root) && isInteresting())
      return progressed = true;
    slot = original;
    return false;
  }

  /// The terms to try in place of `term`. Each is smaller or is a simpler leaf, so reduction ends.
  SmallVector<Term *> candidates(Term *term) {
    const Constant *constant = asConstant(term);
    if (isa<TypeArg>(term) || (constant && constant->int64() == 0))
      return {};
    SmallVector<Term *> result{b.integer(0)};
    if (!term->mayHaveChildren())
      return result;
    result.append({b.error(nullptr), b.boolean(false), b.boolean(true)});
    forEachChild(term, [&](Term *child) {
      for (; !isa<TypeArg>(child); child = bodyOf(child)) {
        result.push_back(child);
        if (!isa<Lam, TyLam>(child))
          break;
      }
    });
    if (auto *call = dyn_cast<Apply>(term)) {
      addWithoutEach(call->args(), result,
                     [&](ArrayRef<Term *> rest) { return b.apply(call->callee(), rest); });
      if (Term *reduced = betaReduceFirst(call); reduced && sizeOf(reduced) < sizeOf(term))
        result.push_back(reduced);
    } else if (auto *constr = dyn_cast<Constr>(term)) {
      addWithoutEach(constr->fields(), result,
                     [&](ArrayRef<Term *> rest) { return b.constr(nullptr, constr->tag, rest); });
    } else if (auto *match = dyn_cast<Case>(term)) {
      addWithoutEach(match->branches(), result, [&](ArrayRef<Term *> rest) {
        return b.caseOf(nullptr, match->scrutinee(), nullptr, rest);
      });
    }
    return result;
  }

  static void addWithoutEach(ArrayRef<Term *> parts, SmallVectorImpl<Term *> &result,
                             function_ref<Term *(ArrayRef<Term *>)> rebuild) {
    for (size_t index = 0; index < parts.size(); ++index) {
      SmallVector<Term *> rest(parts);
      rest.erase(rest.begin() + index);
      result.push_back(rebuild(rest));
    }
  }

  /// Turns `(\x. t) a` into `t` with `a` in place of `x`. Null for any other call.
  Term *betaReduceFirst(Apply *call) {
    auto *lam = dyn_cast<Lam>(call->callee());
    if (!lam || isa<TypeArg>(call->args()[0]))
      return nullptr;
    Cloner cloner(b.context);
    cloner.replace(lam->param, call->args()[0]);
    return b.apply(cloner.clone(lam->body), call->args().drop_front());
  }

  Builder b;
  Term *&root;
  function_ref<bool()> isInteresting;
};

bool reduceTerm(Context &context, Term *&term, function_ref<bool()> isInteresting) {
  UntypedReducer reducer(context, term, isInteresting);
  reducer.visit(term);
  return reducer.progressed;
}

/// Drops steps of a pipeline's text, but not from within a `fixpoint`.
bool reducePasses(std::string &passes, function_ref<bool()> isInteresting) {
  SmallVector<std::string> steps(1);
  int depth = 0;
  for (char c : passes) {
    depth += int(c == '(' || c == '{') - int(c == ')' || c == '}');
    if (c == ',' && depth == 0)
      steps.emplace_back();
    else
      steps.back() += c;
  }
  size_t before = steps.size();
  for (size_t index = steps.size(); index-- > 0 && steps.size() > 1;) {
    SmallVector<std::string> fewer = steps;
    fewer.erase(fewer.begin() + index);
    passes = llvm::join(fewer, ",");
    if (isInteresting())
      steps = std::move(fewer);
  }
  passes = llvm::join(steps, ",");
  return steps.size() < before;
}

} // namespace

void reduceScriptCase(ScriptCase settings, Module script, Term *caller,
                      function_ref<bool(std::string)> accepts) {
  Context &context = *script.context;
  caller = caller ? clone(context, caller) : nullptr;
  auto isInteresting = [&] {
    if (caller && !isa<Lam>(caller))
      return false;
    settings.caller = caller ? textOf(context, caller) : "";
    return accepts(settings.write(script));
  };
  // Shrinking one of the pipeline, the script and the caller may let the others shrink further.
  for (bool progressed = true; progressed;) {
    progressed = reducePasses(settings.passes, isInteresting);
    progressed |= reduceTerm(context, script.body, isInteresting);
    progressed |= caller && reduceTerm(context, caller, isInteresting);
  }
}

} // namespace fir
