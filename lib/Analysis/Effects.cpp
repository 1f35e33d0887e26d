#include "fir/Analysis/Effects.h"
#include "fir/IR/Datatypes.h"

#include "Analysis/Totality.h"
#include "fir/Analysis/Values.h"
#include "fir/IR/Walk.h"

#include "llvm/ADT/Sequence.h"

namespace fir {
namespace {

constexpr Effects pure{Effects::Returns};
constexpr Effects failing{Effects::Fails};
constexpr Effects partial{Effects::Returns | Effects::Fails};
constexpr Effects logging{Effects::Returns | Effects::Logs | Effects::LogsAndReturns};

/// A longer arity counts as unknown.
uint16_t toArity(size_t count) { return count <= UINT16_MAX ? count : 0; }

constexpr size_t maxForcePosition = 15;

Effects effectsOf(const BuiltinInfo &info) {
  constexpr Effects byBehaviour[] = {pure, partial, logging};
  return byBehaviour[info.behaviour];
}

/// Whether constant arguments rule out the failure of a partial built-in.
bool cannotFail(Apply *call) {
  auto integerAt = [&](size_t index) {
    const Constant *value = index < call->args().size() ? asConstant(call->args()[index]) : nullptr;
    return value ? value->int64() : std::nullopt;
  };
  switch (cast<BuiltinRef>(call->callee())->builtin()) {
  case Builtin::DivideInteger:
  case Builtin::QuotientInteger:
  case Builtin::RemainderInteger:
  case Builtin::ModInteger:
    return integerAt(1).value_or(0) != 0;
  case Builtin::ConstrData:
    return integerAt(0).value_or(-1) >= 0;
  default:
    return false;
  }
}

} // namespace

inline EffectAnalysis::Summary EffectAnalysis::summaryOfCallee(Term *callee) const {
  if (Var *var = asVar(callee))
    return vars.lookup(var);
  return isa<BuiltinRef>(callee) ? summaryOfBuiltin(cast<BuiltinRef>(callee)->builtin())
                                 : Summary();
}

EffectAnalysis::Summary EffectAnalysis::summaryOfBuiltin(Builtin builtin) const {
  const BuiltinInfo &info = infoOf(builtin);
  if (module.isTypable)
    return {pure, effectsOf(info), uint16_t(info.arity())};
  return {pure, effectsOf(info) | partial, uint16_t(info.arity()),
          uint16_t((1 << info.typeArity) - 1)};
}

EffectAnalysis::Summary EffectAnalysis::summaryOfLambdas(Term *term, Effects call) const {
  size_t count = 0;
  uint16_t forces = 0;
  for (; isa<Lam, TyLam>(term); term = bodyOf(term), ++count) {
    if (module.isTypable || isa<Lam>(term))
      continue;
    if (count > maxForcePosition)
      return {pure, call};
    forces |= 1 << count;
  }
  return {pure, call, toArity(count), forces};
}

Effects EffectAnalysis::ofBuiltinCall(Apply *call) const {
  if (!isWellTypedCall(module, call))
    return summaryOfCallee(call->callee()).call;
  return cannotFail(call) ? pure : effectsOf(infoOf(cast<BuiltinRef>(call->callee())->builtin()));
}

unsigned EffectAnalysis::arityOf(Term *callee) const { return summaryOfCallee(callee).arity; }

bool EffectAnalysis::fits(Summary function, size_t index, bool isForce) const {
  return module.isTypable ||
         isForce == (index <= maxForcePosition && (function.forces >> index & 1) != 0);
}

size_t EffectAnalysis::numFitting(Term *callee, ArrayRef<Term *> args) const {
  if (module.isTypable)
    return args.size();
  Summary function = summaryOfCallee(callee);
  size_t count = 0;
  while (count < std::min<size_t>(args.size(), function.arity) &&
         fits(function, count, isa<TypeArg>(args[count])))
    ++count;
  return count;
}

Effects EffectAnalysis::ofPassing(Apply *apply, size_t index) const {
  Summary callee = summaryOfCallee(apply->callee());
  if (index >= callee.arity || !fits(callee, index, isa<TypeArg>(apply->args()[index])))
    return unknown;
  if (index + 1 < callee.arity)
    return pure;
  return isa<BuiltinRef>(apply->callee()) ? ofBuiltinCall(apply) : callee.call;
}

inline EffectAnalysis::Summary EffectAnalysis::passOne(Summary function, bool isForce) const {
  if (function.arity == 0 || !fits(function, 0, isForce))
    return {function.effects.then(unknown), {}};
  if (function.arity == 1)
    return {function.effects.then(function.call), {}};
  return {function.effects, function.call, uint16_t(function.arity - 1),
          uint16_t(function.forces >> 1)};
}

[[gnu::always_inline]] inline EffectAnalysis::Summary EffectAnalysis::visit(Term *term) {
  Summary summary = term->mayHaveChildren() ? visitCompound(term)
                    : isa<Error>(term)      ? Summary{failing, {}}
                                            : summaryOfCallee(term);
  mustStartAgain |= isa<BuiltinRef>(term) && summary.call.mayLog() && !unknown.mayLog();
  set(term, summary.effects);
  return summary;
}

/// Like `visit`, for a term that is not called.
[[gnu::always_inline]] inline Effects EffectAnalysis::visitOperand(Term *term) {
  if (!isa<VarRef, Literal, TypeArg>(term))
    return visit(term).effects;
  Effects effects = asVar(term) ? vars.lookup(asVar(term)).effects : pure;
  set(term, effects);
  return effects;
}

EffectAnalysis::EffectAnalysis(Module &module)
    : module(module), vars(*module.context), isAudited(module.auditsEffects) {
  // With no trace in the program and no function from outside, not even an unknown call can log.
  if (!module.receivesFunctions) {
    unknown = partial;
    visit(module.body);
    if (!std::exchange(mustStartAgain, false))
      return;
  }
  unknown = partial | logging;
  totalGroups.clear();
  visit(module.body);
}

EffectAnalysis::Summary EffectAnalysis::visitCompound(Term *term) {
  checkStack();
  if (mustStartAgain)
    return {};
  switch (term->kind()) {
  case TermKind::Lam:
  case TermKind::TyLam:
    return visitLambdas(term);
  case TermKind::Apply:
    return visitApply(cast<Apply>(term));
  case TermKind::Case:
    return visitCase(cast<Case>(term));
  case TermKind::Let:
  case TermKind::LetRec:
    return visitLets(term);
  default:
    Effects all;
    for (Term *child : term->trailingChildren())
      all = all.then(visitOperand(child));
    return {all, {}};
  }
}

EffectAnalysis::Summary EffectAnalysis::visitLambdas(Term *term) {
  Term *body = term;
  for (; isa<Lam, TyLam>(body); body = bodyOf(body))
    set(body, pure);
  return summaryOfLambdas(term, visit(body).effects);
}

EffectAnalysis::Summary EffectAnalysis::visitApply(Apply *apply) {
  Summary summary = visit(apply->callee());
  if (isa<BuiltinRef>(apply->callee()) && summary.call.mayFail())
    summary.call = ofBuiltinCall(apply);
  for (Term *arg : apply->args()) {
    if (Effects own = visitOperand(arg); !own.isPure())
      summary.effects = summary.effects.then(own);
    summary = passOne(summary, isa<TypeArg>(arg));
  }
  return summary;
}

EffectAnalysis::Summary EffectAnalysis::visitCase(Case *match) {
  Effects scrutinee = visitOperand(match->scrutinee());
  Summary result{match->isExhaustive() && !match->branches().empty() ? Effects{0} : failing, {0}};
  bool isFirst = true;
  for (auto [index, branch] : llvm::enumerate(match->branches())) {
    Summary taken = visit(branch);
    for (size_t fields = match->numFields(index); fields > 0; --fields)
      taken = passOne(taken, /*isForce=*/false);
    if (!match->hasShape())
      taken = {taken.effects.then(unknown), {}};
    result.effects = result.effects | taken.effects;
    if (!taken.effects.mayReturn())
      continue;
    result.arity =
        isFirst || (result.arity == taken.arity && result.forces == taken.forces) ? taken.arity : 0;
    result.forces = taken.forces;
    result.call = result.call | taken.call;
    isFirst = false;
  }
  result.effects = scrutinee.then(result.effects);
  return result;
}

EffectAnalysis::Summary EffectAnalysis::visitLets(Term *term) {
  size_t outer = pending.size();
  size_t lastImpure = outer;
  for (; isa<Let, LetRec>(term); term = bodyOf(term)) {
    Effects own;
    if (auto *group = dyn_cast<LetRec>(term)) {
      own = visitGroup(group);
    } else {
      const Binding &binding = cast<Let>(term)->binding;
      Summary value = binding.bindsTerm() ? visit(binding.value) : Summary();
      bind(binding, value);
      own = binding.sort == Binding::Strict ? value.effects : pure;
    }
    set(term, own);
    pending.push_back(term);
    lastImpure = own.isPure() ? lastImpure : pending.size();
  }
  Summary summary = visit(term);
  // Each `let` has only its own effects so far. That is already right for a pure end of the chain.
  if (summary.effects.isPure())
    pending.truncate(lastImpure);
  while (pending.size() > outer) {
    Term *let = pending.pop_back_val();
    summary.effects = recorded(let).then(summary.effects);
    set(let, summary.effects);
  }
  return summary;
}

void EffectAnalysis::bind(const Binding &binding, Summary value) {
  if (binding.bindsTerm()) {
    vars[binding.var] = {binding.sort == Binding::Lazy ? value.effects : pure, value.call,
                         value.arity, value.forces};
  } else {
    // A matcher calls one of its branches, which may do anything.
    forEachRole(binding, [&](Var *var, DataRole role) {
      vars[var] = {pure, role.isMatcher() ? unknown : pure, toArity(role.arity())};
    });
  }
}

bool EffectAnalysis::isTotalGroup(LetRec *group) {
  auto [known, isNew] = totalGroups.try_emplace(group);
  if (!isNew)
    return known->second;
  auto isPureOutside = [&](Term *term) {
    auto *call = dyn_cast<Apply>(term);
    if (!call)
      return summaryOfCallee(term).effects.isPure();
    return llvm::all_of(llvm::seq(call->args().size()),
                        [&](size_t index) { return ofPassing(call, index).isPure(); });
  };
  return known->second = group->bindings().size() == 1 && group->bindings()[0].bindsTerm() &&
                         isTotal(group->bindings()[0], isPureOutside);
}

// A recursive call that is not proved total may loop, and may do whatever any member of the group does.
// That is circular, and iterating to a fixpoint would be exponential in the nesting of groups.
//
// So the first visit assumes that recursive calls do not log, which is enough to learn which groups do.
// If any does, the outermost group is visited a second time, where each group's recursive calls get its
// own effects and those of the groups around it. No term is visited more than twice.
Effects EffectAnalysis::visitGroup(LetRec *group) {
  if (Effects recursive = pure; isTotalGroup(group))
    return visitMembers(group, pure, recursive);
  Effects recursive = partial;
  if (isSecondVisit) {
    Effects outer = enclosingGroups;
    enclosingGroups = partial | outer | loggingGroups.lookup(group);
    Effects own = visitMembers(group, enclosingGroups, recursive);
    enclosingGroups = outer;
    return own;
  }
  ++groupDepth;
  Effects own = visitMembers(group, partial, recursive);
  if (recursive.mayLog())
    loggingGroups[group] = recursive;
  if (--groupDepth > 0 || loggingGroups.empty())
    return own;
  isSecondVisit = true;
  own = visitGroup(group);
  isSecondVisit = false;
  loggingGroups.clear();
  return own;
}

/// Returns the effects of entering the group, and adds those of using it to `recursive`.
Effects EffectAnalysis::visitMembers(LetRec *group, Effects assumed, Effects &recursive) {
  for (const Binding &binding : group->bindings()) {
    if (!binding.bindsTerm())
      bind(binding, {});
    else if (isa<Lam, TyLam>(binding.value))
      vars[binding.var] = summaryOfLambdas(binding.value, assumed);
    else
      vars[binding.var] = {isa<Literal>(binding.value) ? pure : assumed, {}};
  }
  Effects own;
  for (const Binding &binding : group->bindings()) {
    if (!binding.bindsTerm())
      continue;
    Summary value = visit(binding.value);
    recursive = recursive | value.effects | (value.arity > 0 ? value.call : pure);
    if (value.effects.isPure())
      vars[binding.var].effects = pure;
    if (binding.sort == Binding::Strict)
      own = own.then(value.effects);
  }
  for (const Binding &binding : group->bindings()) {
    if (!binding.bindsTerm())
      continue;
    Summary &member = vars[binding.var];
    member.call = recursive;
    member.effects = binding.sort == Binding::Strict || member.effects.isPure() ? pure : recursive;
  }
  return own;
}

} // namespace fir
