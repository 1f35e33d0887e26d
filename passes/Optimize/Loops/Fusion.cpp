#include "Fusion.h"

#include "fir/Analysis/Values.h"
#include "fir/Transform/CodeSize.h"

namespace fir {
namespace {

Apply *asFullCall(Term *term, Var *function, const Signature &signature) {
  auto *call = dyn_cast<Apply>(term);
  return call && asVar(call->callee()) == function && call->args().size() == signature.size() &&
                 fitsAbstractions(call->args(), signature.binders[0])
             ? call
             : nullptr;
}

} // namespace

Apply *Loop::asCall(Term *term) const { return asFullCall(term, var(), signature); }

bool Fusion::isPossible(bool isProducerPure) {
  Var *param = consumer.signature.param(position);
  walk(consumer.signature.body(), [&](Term *term) {
    if (auto *found = dyn_cast<Case>(term); found && asVar(found->scrutinee()) == param)
      match = found;
  });
  if (!match || occurrences.of(param).count != 1 || !producer.function->escapesInto.empty() ||
      !addMaker(*producer.function->binding))
    return false;
  addInnerMakers();
  return findParts() && llvm::all_of(parts, [&](auto part) {
           Times times = timesConsumed(part.second);
           return times.most <= 1 && (times.least >= 1 || isProducerPure);
         });
}

bool Fusion::addMaker(const Binding &binding) {
  Signature signature(binding.value);
  std::optional<Ends> own = Ends::of(signature.body(), effects);
  if (!own)
    return false;
  for (Term *step : own->way)
    if (bindingsOf(step).size() == 1 && bindingsOf(step)[0].sort == Binding::Strict)
      lets[bindingsOf(step)[0].var] = step;
  for (Term **end : own->returning)
    ends.push_back(*end);
  makers.push_back({binding.var, signature, std::move(*own)});
  return true;
}

// Adds the local functions whose calls give the producer's result: join points, or the inner loop of a `concatMap`.
void Fusion::addInnerMakers() {
  Type made = producer.signature.resultType(b, producer.var()->type);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (size_t next = 0; next < ends.size(); ++next) {
    auto *call = dyn_cast<Apply>(occurrences.resolve(ends[next]));
    Term *let = call && !makerCalledBy(call) ? lets.lookup(asVar(call->callee())) : nullptr;
    if (!let)
      continue;
    const Binding &function = bindingsOf(let)[0];
    Signature signature(function.value);
    if (signature.size() == call->args().size() &&
        (!made || b.types.equivalent(made, signature.resultType(b, function.var->type))))
      addMaker(function);
  }
}

const Fusion::Maker *Fusion::makerCalledBy(Term *term) const {
  for (const Maker &maker : makers)
    if (asFullCall(term, maker.var, maker.signature))
      return &maker;
  return nullptr;
}

Apply *Fusion::callAt(Term *term) const {
  if (Let *part = parts.lookup(asVar(term)))
    return cast<Apply>(part->binding.value);
  return makerCalledBy(term) ? cast<Apply>(term) : nullptr;
}

std::optional<Fusion::Made> Fusion::madeAt(Term *end) const {
  end = occurrences.resolve(end);
  std::optional<Made> made;
  const Constant *constant = asConstant(end);
  if (auto *constr = dyn_cast<Constr>(end))
    made = {constr->tag, constr->fields()};
  else if (saturatedBuiltin(end) == Builtin::MkCons &&
           isWellTypedCall(pass.module, cast<Apply>(end)))
    made = {0, cast<Apply>(end)->args().take_back(2)};
  else if (constant && constant->form() == BuiltinType::List && constant->length() == 0)
    made = {1, {}};
  return made && made->tag < match->branches().size() && isExpanded(match, made->tag) &&
                 isa<Constr>(end) != match->isOnConstant() &&
                 made->fields.size() == match->numFields(made->tag) &&
                 occurrences.areAtoms(made->fields)
             ? made
             : std::nullopt;
}

/// Finds the parts: the lets that name a call of a maker. Returns whether that accounts for everything. Each
/// use of a maker must be an end or a part, and each use of a part must be an end or a field of one.
bool Fusion::findParts() {
  size_t callsLeft = producer.recursiveCalls.size();
  for (const Maker &inner : llvm::drop_begin(makers))
    callsLeft += occurrences.of(inner.var).count;
  auto account = [&](Term *term) {
    bool isCall = makerCalledBy(term) && occurrences.areAtoms(cast<Apply>(term)->args());
    callsLeft -= isCall;
    return isCall;
  };
  size_t usesLeft = 0;
  for (auto [var, let] : lets)
    if (isa<Let>(let) && account(cast<Let>(let)->binding.value)) {
      parts[var] = cast<Let>(let);
      usesLeft += occurrences.of(var).count;
    }
  auto isPart = [&](Term *term) { return parts.contains(asVar(term)); };
  size_t fields = 0;
  for (Term *end : ends)
    if (asVar(end))
      usesLeft -= isPart(end);
    else if (std::optional<Made> made = madeAt(end))
      fields += llvm::count_if(made->fields, isPart);
    else
      account(end);
  return fields > 0 && usesLeft == fields && callsLeft == 0;
}

/// How often the consumer goes on with a field, once it has met this constructor.
Times Fusion::timesConsumed(size_t tag, size_t index) const {
  Var *field = branchFields(match, tag)[index];
  size_t calls = 0;
  auto count = [&](Term *term, PathCounter &counter) -> std::optional<Times> {
    if (term == match)
      return counter.of(branchBody(match, tag));
    Apply *call = consumer.asCall(term);
    if (!call || asVar(call->args()[position]) != field || !occurrences.areAtoms(call->args()))
      return std::nullopt;
    ++calls;
    return Times{1, 1};
  };
  Times times = PathCounter(effects, count).of(consumer.signature.body());
  return calls == occurrences.of(field).count ? times : Times{0, Times::many};
}

Times Fusion::timesConsumed(Let *part) const {
  auto count = [&](Term *term, PathCounter &) -> std::optional<Times> {
    if (asVar(term) == part->binding.var)
      return Times{1, 1};
    std::optional<Made> made = asVar(term) ? std::nullopt : madeAt(term);
    if (!made || !llvm::is_contained(ends, term))
      return std::nullopt;
    Times total;
    for (auto [index, field] : llvm::enumerate(made->fields))
      if (asVar(field) == part->binding.var)
        total = total + timesConsumed(made->tag, index);
    return total;
  };
  return PathCounter(effects, count).of(part->body);
}

size_t Fusion::numCopies() const {
  return llvm::count_if(ends, [&](Term *end) { return madeAt(end).has_value(); });
}

int Fusion::size() const {
  auto sizeOf = [&](Term *term) { return codeSize(term, occurrences, Loop::maxSize); };
  int common = consumer.size - sizeOf(match);
  int total = producer.size;
  for (Term *end : ends)
    if (std::optional<Made> made = madeAt(end))
      total += common + sizeOf(match->branches()[made->tag]);
  return total;
}

bool Fusion::stillCallsConsumer() const {
  return llvm::any_of(ends, [&](Term *end) { return !madeAt(end) && !callAt(end); });
}

Term *Fusion::build(Apply *produce, Apply *consume) {
  b.loc = consume->loc;
  result = consumer.signature.resultType(b, consumer.var()->type);
  for (Maker &maker : makers)
    declare(maker);
  Term *loop = clone(pass.context, fuseMaker(makers[0]));
  return b.letRec(Binding::strict(makers[0].fused, loop), fusedCall(produce, consume->args()));
}

void Fusion::declare(Maker &maker) {
  for (size_t index = 0; index < consumer.signature.size(); ++index)
    if (index != position)
      maker.carried.push_back(b.newVar(consumer.signature.param(index)));
  maker.fused = b.newVar(&maker == &makers[0] ? consumer.var() : maker.var);
  maker.fused->type = b.types.arrows(
      typesOf(maker.carried),
      maker.signature.typeWithout(b.types, llvm::SmallBitVector(maker.signature.size()), result));
}

/// The result shares subterms and variables with the producer, until `build` copies it.
Term *Fusion::fuseMaker(const Maker &maker) {
  Term *function = fuseAlong(maker, maker.signature.body());
  for (size_t index = maker.signature.size(); index-- > 0;)
    function = maker.signature.param(index) ? b.lam(maker.signature.param(index), function)
                                            : b.tyLam(maker.signature.typeParam(index), function);
  return b.lam(maker.carried, function);
}

Term *Fusion::fuseAlong(const Maker &maker, Term *term) {
  checkStack();
  if (!llvm::is_contained(maker.ends.way, term))
    return fuseEnd(maker, term);
  if (auto *fork = dyn_cast<Case>(term)) {
    SmallVector<Term *> branches;
    for (unsigned index = 0; index < fork->branches().size(); ++index)
      branches.push_back(
          b.lam(branchFields(fork, index), fuseAlong(maker, branchBody(fork, index))));
    return b.caseOf(result, fork->scrutinee(), fork->scrutineeType, branches);
  }
  Term *body = fuseAlong(maker, bodyOf(term));
  SmallVector<Binding, 1> bindings(bindingsOf(term));
  if (parts.contains(bindings[0].var))
    return body;
  for (const Maker &inner : makers)
    if (inner.var == bindings[0].var)
      bindings[0] = Binding::strict(inner.fused, fuseMaker(inner));
  return isa<Let>(term) ? b.lets(bindings, body) : b.letRec(bindings, body);
}

Term *Fusion::fuseEnd(const Maker &maker, Term *end) {
  if (isa<Error>(end))
    return b.error(result);
  if (!effects.of(end).mayReturn())
    return b.let(b.newVar("never", consumer.signature.param(position)->type), end, b.error(result));
  SmallVector<Term *> args = b.refs(maker.carried);
  args.insert(args.begin() + position, end);
  if (Apply *call = callAt(end))
    return fusedCall(call, args);
  std::optional<Made> made = madeAt(end);
  return made ? consume(maker, *made) : b.apply(b.ref(consumer.var()), args);
}

Term *Fusion::fusedCall(Apply *produce, ArrayRef<Term *> consumerArgs) {
  SmallVector<Term *> args(consumerArgs);
  args.erase(args.begin() + position);
  for (Term *arg : produce->args())
    args.push_back(clone(pass.context, arg));
  return b.apply(b.ref(makerCalledBy(produce)->fused), args);
}

/// The consumer's body for one constructor.
Term *Fusion::consume(const Maker &maker, const Made &made) {
  Cloner cloner(pass.context);
  // Stands for the value, so that the `case` on it can be found in the copy.
  Var *whole = b.newVar(consumer.signature.param(position));
  for (size_t index = 0; index < consumer.signature.size(); ++index)
    cloner.replace(consumer.signature.param(index),
                   b.ref(index == position ? whole : maker.carried[index - (index > position)]));
  Term *body = cloner.clone(consumer.signature.body());
  rewrite(pass.context, body, [&](Term *term) {
    auto *copy = dyn_cast<Case>(term);
    return copy && asVar(copy->scrutinee()) == whole ? takeBranch(copy, made) : nullptr;
  });
  return body;
}

Term *Fusion::takeBranch(Case *copy, const Made &made) {
  Term *body = branchBody(copy, made.tag);
  for (auto [field, value] : llvm::zip(branchFields(copy, made.tag), made.fields)) {
    Apply *produce = callAt(value);
    if (!produce) {
      body = b.let(field, value, body);
      continue;
    }
    rewrite(pass.context, body, [&](Term *term) {
      Apply *call = consumer.asCall(term);
      return call && asVar(call->args()[position]) == field ? fusedCall(produce, call->args())
                                                            : nullptr;
    });
  }
  return body;
}

} // namespace fir
