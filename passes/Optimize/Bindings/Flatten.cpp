// Names every intermediate result, and lines the lets up in the order of evaluation.
//
//   f (g x) (let y = u in h y)  ==>  let a = g x in let y = u in let b = h y in f a b
//   case t [f]                  ==>  let s = t in case s [\x y. f x y]
//
// Arguments are then free to copy, and every value has a name to hang facts on, so the other
// passes need only look at variables. `-forward` undoes it.
//
// An argument stays where it is if it cannot move ahead of what its function has done by then.
// Nothing leaves a type binding, because the type is opaque inside it.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Flattener : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() { block(pass.module.body); }

private:
  /// Flattens a term that keeps its own lets.
  void block(Term *&slot) {
    Term **outer = std::exchange(hole, &slot);
    Term *result = flatten(slot, /*isTail=*/true);
    *hole = result;
    hole = outer;
  }

  void emit(Term *let) { hole = &bodyOf(*hole = let); }

  /// Emits the lets of `term`, and returns the rest.
  Term *flatten(Term *term, bool isTail = false) {
    checkStack();
    while (isa<Let, LetRec>(term)) {
      MutableArrayRef<Binding> bindings = bindingsOf(term);
      if (!isTail && definesType(term)) {
        block(term);
        return term;
      }
      if (!isTail)
        pass.count("lets floated");
      if (isa<Let>(term) && bindings[0].sort == Binding::Strict) {
        if (asVar(bodyOf(term)) == bindings[0].var) {
          pass.count("lets dissolved");
          term = bindings[0].value;
          continue;
        }
        if (!effects.of(bindings[0].value).mayReturn())
          dropUnreachable(bodyOf(term));
        bindings[0].value = flatten(bindings[0].value);
        if (isa<Error>(bindings[0].value) && isa<Error>(bodyOf(term))) {
          pass.count("lets dissolved");
          return bodyOf(term);
        }
      } else {
        forEachValue(term, [&](Term *&value) { block(value); });
      }
      Term *body = bodyOf(term);
      emit(term);
      term = body;
    }
    return flattenOperands(term);
  }

  /// Replaces the body of a `let` whose right-hand side never returns. The `let` itself must stay: the
  /// right-hand side has another type than the body, and even erased code must remain typable.
  void dropUnreachable(Term *&body) {
    Type type = typeOf(pass.module, body);
    if (isa<Error>(body) || !(type || pass.module.isErased))
      return;
    pass.count("unreachable bodies dropped");
    body = Builder(pass.context, body->loc).error(type);
  }

  Term *flattenOperands(Term *term) {
    if (auto *apply = dyn_cast<Apply>(term))
      return flattenApply(apply);
    if (auto *constr = dyn_cast<Constr>(term)) {
      if (!occurrences.areAtoms(constr->fields()))
        for (auto [field, type] : llvm::zip(constr->fields(), fieldTypesOf(pass.module, constr)))
          name(field, type);
    } else if (auto *match = dyn_cast<Case>(term)) {
      name(match->scrutinee(), match->type ? match->scrutineeType : nullptr);
      for (unsigned index = 0; index < match->branches().size(); ++index) {
        if (match->hasShape() && expandBranch(b, match, index))
          pass.count("branches expanded");
        block(branchBody(match, index));
      }
    } else if (auto *wrap = dyn_cast<Wrap>(term)) {
      name(wrap->value, b.types.headNormal(b.types.unroll(wrap->pattern, wrap->index)));
    } else if (auto *unwrap = dyn_cast<Unwrap>(term)) {
      unwrap->value = flatten(unwrap->value);
    } else if (isAbstraction(term)) {
      block(beneathAbstractions(term));
    }
    return term;
  }

  Term *flattenApply(Apply *apply) {
    Effects done = effects.of(apply->callee());
    apply->callee() = flatten(apply->callee());
    Type type = statedType(pass.module, apply->callee());
    size_t typed = 0;
    for (auto [index, arg] : llvm::enumerate(apply->args())) {
      Effects own = effects.of(arg);
      if (occurrences.isAtom(arg)) {
        // Nothing to do.
      } else if (done.commutesWith(own) && (type || pass.module.isErased)) {
        type =
            b.types.headNormal(typeAfter(b.types, type, apply->args().slice(typed, index - typed)));
        typed = index;
        name(arg, type ? type->parts[0] : nullptr);
      } else {
        block(arg);
        done = done | own;
      }
      done = done | effects.ofPassing(apply, index);
    }
    Term *result = apply;
    joinSpine(pass.context, result);
    if (result != apply)
      pass.count("applications joined");
    return result;
  }

  void name(Term *&operand, Type type) {
    operand = flatten(operand);
    if (occurrences.isAtom(operand))
      return;
    pass.count("results named");
    b.loc = operand->loc;
    Var *var = pass.context.newVar(temporary, type, operand->loc);
    emit(b.let(var, operand, nullptr));
    operand = b.ref(var);
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  Name temporary = pass.context.name("t");
  /// Where the next `let` of the current block goes.
  Term **hole = nullptr;
};

} // namespace

PassInfo flattenPass() {
  return {.name = "flatten",
          .summary = "Name intermediate results and line up the lets",
          .run = runRewriter<Flattener>};
}

} // namespace fir
