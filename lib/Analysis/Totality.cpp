// A function terminates if one parameter makes the same kind of progress at every recursive call:
//
//   case xs [.., \h t. ..go t..]                           it becomes a part of itself
//   case (lessThanInteger 0 n) [.., ..go (n - 1)..]        it falls, and a test bounds it below
//   case (lessThanInteger limit i) [..go (i + 1).., ..]    it rises, and a test bounds it above
//
// Data is finite, since evaluation is strict. A bound must be fixed outside the function.

#include "Analysis/Totality.h"

#include "fir/IR/Walk.h"

namespace fir {
namespace {

/// Each loop is examined with the loops inside it, so without a bound nesting would be quadratic.
constexpr unsigned maxNodes = 600;
constexpr size_t maxParameters = 16;

/// A set of ways to make progress: one bit for each kind and parameter.
using Measures = uint64_t;
enum Progress : uint8_t { Shrinks, Falls, Rises };

Measures measure(Progress kind, size_t param) {
  return Measures(1) << (kind * maxParameters + param);
}

int signOf(Term *term) {
  int64_t value = asConstant(term) ? asConstant(term)->int64().value_or(0) : 0;
  return int(value > 0) - int(value < 0);
}

class Prover {
public:
  Prover(function_ref<bool(Term *)> isPureOutside, unsigned &fuel)
      : isPureOutside(isPureOutside), fuel(fuel) {}

  bool prove(const Binding &function) {
    self = function.var;
    Term *body = definition = function.value;
    for (; isa<Lam, TyLam>(body); body = bodyOf(body), ++arity)
      if (auto *lam = dyn_cast<Lam>(body))
        locals[lam->param].param = arity;
    return arity > 0 && arity <= maxParameters && isPure(body);
  }

private:
  static constexpr size_t none = SIZE_MAX;

  /// A variable that the function binds.
  struct Local {
    size_t param = none;
    size_t partOf = none;
    Term *value = nullptr;
    /// For a function, how many arguments it takes without an effect.
    size_t pureArgs = 0;
  };

  Local localOf(Term *term) const { return asVar(term) ? locals.lookup(asVar(term)) : Local(); }
  Term *definitionOf(Term *term) const { return localOf(term).value ? localOf(term).value : term; }

  bool isPure(Term *term) {
    if (fuel == 0 || isa<Error>(term))
      return false;
    --fuel;
    if (Var *var = asVar(term))
      return var == self || locals.contains(var) || isPureOutside(term);
    if (isa<Lam, TyLam>(term))
      return true;
    if (auto *match = dyn_cast<Case>(term))
      return isPureCase(match);
    if (isa<Let, LetRec>(term))
      return bindingsOf(term).size() == 1 &&
             isPureBinding(bindingsOf(term)[0], isa<LetRec>(term)) && isPure(bodyOf(term));
    bool holds = true;
    forEachChild(term, [&](Term *child) { holds = holds && isPure(child); });
    return holds && (!isa<Apply>(term) || isPureCall(cast<Apply>(term)));
  }

  bool isPureBinding(const Binding &binding, bool isRecursive) {
    if (binding.sort != Binding::Strict)
      return false;
    locals[binding.var].value = binding.value;
    if (!isa<Lam, TyLam>(binding.value))
      return !isRecursive && isPure(binding.value);
    size_t count = 0;
    Term *body = binding.value;
    for (; isa<Lam, TyLam>(body); body = bodyOf(body), ++count)
      if (auto *lam = dyn_cast<Lam>(body))
        locals.try_emplace(lam->param);
    // What a local function does matters only if it is called.
    Measures before = measures;
    locals[binding.var].pureArgs = count;
    bool terminates = !isRecursive || Prover([](Term *) { return true; }, fuel).prove(binding);
    if (!terminates || !isPure(body)) {
      locals[binding.var].pureArgs = count - 1;
      measures = before;
    }
    return true;
  }

  bool isPureCall(Apply *call) {
    Var *callee = asVar(call->callee());
    if (callee != self)
      return callee && locals.contains(callee)
                 ? call->args().size() <= locals[callee].pureArgs &&
                       fitsAbstractions(call->args(), locals[callee].value)
                 : isPureOutside(call);
    if (!fitsAbstractions(call->args(), definition))
      return false;
    if (call->args().size() != arity)
      return call->args().size() < arity;
    Measures made = 0;
    for (auto [index, arg] : llvm::enumerate(call->args()))
      made |= progressOf(arg, index);
    measures &= made;
    return measures != 0;
  }

  Measures progressOf(Term *arg, size_t param) const {
    if (localOf(arg).partOf == param)
      return measure(Shrinks, param);
    Term *step = definitionOf(arg);
    std::optional<Builtin> builtin = saturatedBuiltin(step);
    if (builtin != Builtin::AddInteger && builtin != Builtin::SubtractInteger)
      return 0;
    ArrayRef<Term *> args = cast<Apply>(step)->args();
    int direction = 0;
    if (localOf(args[0]).param == param)
      direction = builtin == Builtin::AddInteger ? signOf(args[1]) : -signOf(args[1]);
    else if (localOf(args[1]).param == param && builtin == Builtin::AddInteger)
      direction = signOf(args[0]);
    return direction == 0 ? 0 : measure(direction < 0 ? Falls : Rises, param) & bounded;
  }

  bool isFixed(Term *term) const {
    return asConstant(term) || (asVar(term) && !locals.contains(asVar(term)));
  }

  /// What is bounded in a branch of a test.
  Measures boundsOf(Term *scrutinee, size_t branch) const {
    Term *test = definitionOf(scrutinee);
    std::optional<Builtin> builtin = saturatedBuiltin(test);
    if (builtin != Builtin::LessThanInteger && builtin != Builtin::LessThanEqualsInteger)
      return 0;
    Term *low = cast<Apply>(test)->args()[1 - branch];
    Term *high = cast<Apply>(test)->args()[branch];
    if (isFixed(low) && localOf(high).param != none)
      return measure(Falls, localOf(high).param);
    return isFixed(high) && localOf(low).param != none ? measure(Rises, localOf(low).param) : 0;
  }

  bool isPureCase(Case *match) {
    if (!match->isExhaustive() || match->branches().empty() || !isPure(match->scrutinee()))
      return false;
    Local whole = localOf(match->scrutinee());
    Measures outer = bounded;
    bool holds = true;
    for (size_t index = 0; holds && index < match->branches().size(); ++index) {
      Term *body = match->branches()[index];
      size_t missing = match->numFields(index);
      for (; missing > 0 && isa<Lam>(body); --missing, body = bodyOf(body))
        locals[cast<Lam>(body)->param].partOf = whole.param != none ? whole.param : whole.partOf;
      bounded = outer | boundsOf(match->scrutinee(), index);
      holds = missing == 0 && isPure(body);
    }
    bounded = outer;
    return holds;
  }

  function_ref<bool(Term *)> isPureOutside;
  unsigned &fuel;
  Var *self = nullptr;
  Term *definition = nullptr;
  size_t arity = 0;
  llvm::SmallDenseMap<Var *, Local, 32> locals;
  /// The measures on which every recursive call so far has made progress.
  Measures measures = ~Measures(0);
  /// The measures that the enclosing tests have bounded.
  Measures bounded = 0;
};

} // namespace

bool isTotal(const Binding &function, function_ref<bool(Term *)> isPureOutside) {
  unsigned fuel = maxNodes;
  return Prover(isPureOutside, fuel).prove(function);
}

} // namespace fir
