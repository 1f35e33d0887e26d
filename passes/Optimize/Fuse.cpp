// Fuses a loop that builds a list, or any other tree, with the loop that takes it apart.
//
//   let rec make = \n. ..Cons x (make m)..Nil.. in
//   let rec use = \a xs. case xs [t, \y ys. ..use b ys..] in use c (make k)
//     ==>  let rec use = \a n. ..(let y = x in ..use b m..)..t.. in use c k
//
// The fused loop is the producer, with the consumer's body at each `constr` that it returns. The
// producer's recursive call waits until the consumer's, and the two become one.
//
// That interleaves the two loops' effects, so they must commute. No part may be consumed twice,
// which would repeat work. And unless the producer is pure, every part must be consumed on every
// path that returns, or one of its failures would be lost.

#include "Passes.h"
#include "Support/CodeSize.h"
#include "Support/Ends.h"
#include "Support/Functions.h"
#include "Support/Motion.h"
#include "Support/Paths.h"
#include "fir/Analysis/Allowance.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

constexpr int maxLoopSize = 4000;
constexpr size_t maxParameters = 6;

/// A recursive function that is alone in its group, and takes only terms.
struct Loop {
  const Function *function;
  Signature signature;
  int size;
  SmallVector<Apply *, 2> recursiveCalls;

  Var *var() const { return function->var(); }
  Apply *asCall(Term *term) const {
    auto *call = dyn_cast<Apply>(term);
    return call && asVar(call->callee()) == var() && call->args().size() == signature.size()
               ? call
               : nullptr;
  }
  bool hasOneEntry() const {
    return !function->escapes && function->calls.size() == recursiveCalls.size() + 1;
  }
};

/// A `constr`, or a built-in list that is one in effect.
struct Made {
  size_t tag;
  ArrayRef<Term *> fields;
};

std::optional<Made> asMade(Term *term) {
  if (auto *constr = dyn_cast<Constr>(term))
    return Made{constr->tag, constr->fields()};
  if (saturatedBuiltin(term) == Builtin::MkCons)
    return Made{0, cast<Apply>(term)->args().take_back(2)};
  if (const Constant *list = asConstant(term); list && list->form() == BuiltinType::List)
    return list->length() == 0 ? std::optional(Made{1, {}}) : std::nullopt;
  return std::nullopt;
}

/// A producer, and the consumer that takes its result as the parameter at `position`.
class Fusion {
public:
  Fusion(PassContext &pass, const Loop &producer, const Loop &consumer, size_t position)
      : pass(pass), effects(pass.get<EffectAnalysis>()),
        occurrences(pass.get<OccurrenceAnalysis>()), b(pass.context), producer(producer),
        consumer(consumer), position(position) {}

  bool isPossible() {
    Var *param = consumer.signature.param(position);
    walk(consumer.signature.body(), [&](Term *term) {
      if (auto *found = dyn_cast<Case>(term); found && asVar(found->scrutinee()) == param)
        match = found;
    });
    ends = Ends::of(producer.signature.body(), effects);
    return match && occurrences.of(param).count == 1 && ends && findParts() &&
           llvm::all_of(parts, [&](auto part) { return isConsumedOnce(part.first); });
  }

  /// How many copies of the consumer's body the fused loop starts with.
  size_t numCopies() const {
    return llvm::count_if(ends->returning, [&](Term **end) { return madeAt(*end).has_value(); });
  }

  /// The size of the fused loop, once each copy has kept only its own branch.
  int size() const {
    auto sizeOf = [&](Term *term) { return codeSize(term, occurrences, maxLoopSize); };
    int common = consumer.size - sizeOf(match);
    int total = producer.size;
    for (Term **end : ends->returning)
      if (std::optional<Made> made = madeAt(*end))
        total += common + sizeOf(match->branches()[made->tag]);
    return total;
  }

  bool stillCallsConsumer() const {
    return llvm::any_of(ends->returning,
                        [&](Term **end) { return !madeAt(*end) && !recursionOf(*end); });
  }

  /// What takes the place of the consumer's call.
  Term *build(Apply *produce, Apply *consume) {
    b.loc = consume->loc;
    result = consumer.signature.resultType(b, consumer.var()->type);
    for (size_t index = 0; index < consumer.signature.size(); ++index)
      if (index != position)
        carried.push_back(b.newVar(consumer.signature.param(index)));
    SmallVector<Var *> params = carried;
    for (size_t index = 0; index < producer.signature.size(); ++index)
      params.push_back(producer.signature.param(index));
    fused = b.newVar(consumer.var());
    fused->type = b.types.arrows(typesOf(params), result);
    Term *loop = clone(pass.context, b.lam(params, fuseAlong(producer.signature.body())));
    return b.letRec(Binding::strict(fused, loop), fusedCall(produce, consume->args()));
  }

private:
  /// The producer's call of itself that a term is, or names.
  Apply *recursionOf(Term *term) const {
    return asVar(term) ? parts.lookup(asVar(term)) : producer.asCall(term);
  }

  std::optional<Made> madeAt(Term *end) const {
    std::optional<Made> made = asMade(occurrences.resolve(end));
    return made && made->tag < match->branches().size() && isExpanded(match, made->tag) &&
                   occurrences.areAtoms(made->fields)
               ? made
               : std::nullopt;
  }

  /// Whether each recursive call is an end, or is named and used only at ends.
  bool findParts() {
    for (Term *step : ends->way)
      if (auto *let = dyn_cast<Let>(step); let && let->binding.sort == Binding::Strict)
        if (Apply *call = producer.asCall(let->binding.value);
            call && occurrences.areAtoms(call->args()))
          parts[let->binding.var] = call;
    size_t calls = parts.size();
    size_t uses = 0;
    for (Term **end : ends->returning) {
      if (Apply *call = recursionOf(*end); call && !occurrences.areAtoms(call->args()))
        return false;
      if (recursionOf(*end))
        ++(asVar(*end) ? uses : calls);
      else if (std::optional<Made> made = madeAt(*end); made && !asVar(*end))
        uses += llvm::count_if(made->fields, [&](Term *field) { return recursionOf(field); });
    }
    for (auto [part, call] : parts)
      uses -= occurrences.of(part).count;
    return !parts.empty() && uses == 0 && calls == producer.recursiveCalls.size() &&
           producer.function->escapesInto.empty();
  }

  /// How often the consumer goes on with a field, once it has met this constructor.
  Times timesConsumed(size_t tag, size_t index) const {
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

  bool isConsumedOnce(Var *part) const {
    auto count = [&](Term *term, PathCounter &) -> std::optional<Times> {
      if (asVar(term) == part)
        return Times{1, 1};
      std::optional<Made> made = asVar(term) ? std::nullopt : madeAt(term);
      if (!made)
        return std::nullopt;
      Times total;
      for (auto [index, field] : llvm::enumerate(made->fields))
        if (asVar(field) == part)
          total = total + timesConsumed(made->tag, index);
      return total;
    };
    Term *let = *llvm::find_if(ends->way, [&](Term *step) {
      return isa<Let>(step) && cast<Let>(step)->binding.var == part;
    });
    Times times = PathCounter(effects, count).of(bodyOf(let));
    return times.most <= 1 && (times.least >= 1 || effects.of(parts.lookup(part)).isPure());
  }

  Term *fusedCall(Apply *produce, ArrayRef<Term *> consumerArgs) {
    SmallVector<Term *> args;
    for (auto [index, arg] : llvm::enumerate(consumerArgs))
      if (index != position)
        args.push_back(arg);
    for (Term *arg : produce->args())
      args.push_back(clone(pass.context, arg));
    return b.apply(b.ref(fused), args);
  }

  /// The producer's code down to its ends. It shares subterms with the original.
  Term *fuseAlong(Term *term) {
    checkStack();
    if (!llvm::is_contained(ends->way, term))
      return fuseEnd(term);
    if (auto *let = dyn_cast<Let>(term))
      return parts.contains(let->binding.var) ? fuseAlong(let->body)
                                              : b.let(let->binding, fuseAlong(let->body));
    if (auto *group = dyn_cast<LetRec>(term))
      return b.letRec(group->bindings(), fuseAlong(group->body));
    auto *fork = cast<Case>(term);
    SmallVector<Term *> branches;
    for (unsigned index = 0; index < fork->branches().size(); ++index)
      branches.push_back(b.lam(branchFields(fork, index), fuseAlong(branchBody(fork, index))));
    return b.caseOf(result, fork->scrutinee(), fork->scrutineeType, branches);
  }

  Term *fuseEnd(Term *end) {
    if (isa<Error>(end))
      return b.error(result);
    SmallVector<Term *> args = b.refs(carried);
    args.insert(args.begin() + position, end);
    if (!effects.of(end).mayReturn())
      return b.let(b.newVar("never", consumer.signature.param(position)->type), end,
                   b.error(result));
    if (Apply *call = recursionOf(end))
      return fusedCall(call, args);
    std::optional<Made> made = madeAt(end);
    return made ? consume(*made) : b.apply(b.ref(consumer.var()), args);
  }

  /// The consumer's body for one constructor.
  Term *consume(const Made &made) {
    Cloner cloner(pass.context);
    // Stands for the value, so that the `case` on it can be found in the copy.
    Var *whole = b.newVar(consumer.signature.param(position));
    for (size_t index = 0; index < consumer.signature.size(); ++index)
      cloner.replace(consumer.signature.param(index),
                     b.ref(index == position ? whole : carried[index - (index > position)]));
    Term *body = cloner.clone(consumer.signature.body());
    rewrite(pass.context, body, [&](Term *term) {
      auto *copy = dyn_cast<Case>(term);
      return copy && asVar(copy->scrutinee()) == whole ? takeBranch(copy, made) : nullptr;
    });
    return body;
  }

  Term *takeBranch(Case *copy, const Made &made) {
    Term *body = branchBody(copy, made.tag);
    for (auto [field, value] : llvm::zip(branchFields(copy, made.tag), made.fields)) {
      Apply *produce = recursionOf(value);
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

  PassContext &pass;
  const EffectAnalysis &effects;
  const OccurrenceAnalysis &occurrences;
  Builder b;
  const Loop &producer;
  const Loop &consumer;
  size_t position;
  /// Where the consumer examines that parameter.
  Case *match = nullptr;
  std::optional<Ends> ends;
  /// The names that the producer gives to its recursive calls.
  llvm::SmallDenseMap<Var *, Apply *> parts;

  Var *fused = nullptr;
  Type result = nullptr;
  /// The fused loop's parameters for the consumer's other arguments.
  SmallVector<Var *> carried;
};

class Fuser {
public:
  explicit Fuser(PassContext &pass)
      : pass(pass), effects(pass.get<EffectAnalysis>()),
        occurrences(pass.get<OccurrenceAnalysis>()), functions(findFunctions(pass.module)),
        budget(int(std::min(pass.options.integer("budget"), 100'000u))) {}

  void run() {
    for (const Function &function : functions)
      addLoop(function);
    if (loops.size() < 2)
      return;
    walk(pass.module.body, [&](Term *term) {
      if (auto *let = dyn_cast<Let>(term); let && let->binding.sort == Binding::Strict)
        lets[let->binding.var] = let;
    });
    for (const Function &function : functions)
      if (auto found = loops.find(function.var()); found != loops.end())
        for (Function::Call call : function.calls)
          for (size_t at = 0; !call.member && at < call.apply->args().size(); ++at)
            fuse(found->second, call.apply, at);
    if (!replacements.empty())
      rewrite(pass.context, pass.module.body, [&](Term *term) {
        return replacements.contains(term) && isa<Let>(term) ? bodyOf(term)
                                                             : replacements.lookup(term);
      });
  }

private:
  void addLoop(const Function &function) {
    if (!isa<LetRec>(function.let) || bindingsOf(function.let).size() != 1)
      return;
    Signature signature(function.binding->value);
    int size = codeSize(function.binding->value, occurrences, maxLoopSize);
    if (size > maxLoopSize || !llvm::all_of(signature.binders, llvm::IsaPred<Lam>))
      return;
    Loop loop{&function, signature, size, {}};
    for (Function::Call call : function.calls)
      if (call.member)
        loop.recursiveCalls.push_back(call.apply);
    loops.try_emplace(function.var(), std::move(loop));
  }

  /// The loop whose call from outside `let` names, if that has one use and can wait for it.
  const Loop *producerAt(Let *let, Apply *consume) const {
    Occurrence occurrence = occurrences.of(let->binding.var);
    auto *call = dyn_cast<Apply>(let->binding.value);
    auto found = call ? loops.find(asVar(call->callee())) : loops.end();
    if (found == loops.end() || occurrence.count != 1 || occurrence.isRepeated ||
        !found->second.asCall(call) || !occurrences.areAtoms(call->args()) ||
        llvm::is_contained(found->second.recursiveCalls, call))
      return nullptr;
    Effects own = effects.of(call);
    return own.isPure() || (!own.mayLog() && !effects.of(consume).mayLog() &&
                            Motion(effects, let->binding.var, own).reaches(let->body))
               ? &found->second
               : nullptr;
  }

  void fuse(const Loop &consumer, Apply *consume, size_t position) {
    Let *let = lets.lookup(asVar(consume->args()[position]));
    if (!let || !consumer.asCall(consume) || !occurrences.areAtoms(consume->args()))
      return;
    const Loop *producer = producerAt(let, consume);
    if (!producer || producer->signature.size() + consumer.signature.size() - 1 > maxParameters ||
        touched.contains(let->binding.value) || touched.contains(consume))
      return;
    Fusion fusion(pass, *producer, consumer, position);
    if (!fusion.isPossible())
      return;
    int freed = (producer->hasOneEntry() ? producer->size : 0) +
                (consumer.hasOneEntry() && !fusion.stillCallsConsumer() ? consumer.size : 0);
    SmallVector<Term *> copied(fusion.numCopies(), consumer.function->binding->value);
    copied.push_back(producer->function->binding->value);
    if (fusion.size() - freed > budget || !pass.get<Allowance>().spend(copied))
      return;
    pass.count("loops fused");
    touched.insert(let->binding.value);
    touched.insert(consume);
    replacements[let] = nullptr;
    replacements[consume] = fusion.build(cast<Apply>(let->binding.value), consume);
  }

  PassContext &pass;
  EffectAnalysis &effects;
  const OccurrenceAnalysis &occurrences;
  std::vector<Function> functions;
  int budget;
  DenseMap<Var *, Loop> loops;
  DenseMap<Var *, Let *> lets;
  /// The calls that are fused. A longer chain takes further runs.
  llvm::DenseSet<Term *> touched;
  /// For each consumer's call, the fused loop. The producer's `let` goes.
  DenseMap<Term *, Term *> replacements;
};

bool fuseLoops(PassContext &pass) {
  Fuser(pass).run();
  return pass.hasCounted();
}

} // namespace

PassInfo fusePass() {
  return {.name = "fuse",
          .summary = "Fuse a loop that builds a list or a tree with the loop that consumes it",
          .run = fuseLoops,
          .options = {OptionInfo::integer("budget", "Bits that one fused loop may add", 600)}};
}

} // namespace fir
