// The CEK machine of the Plutus Core specification, with Cardano's execution budget.

#include "Plutus/Costs/CostFunction.h"
#include "Plutus/Machine/Code.h"
#include "Support/Limits.h"
#include "fir/Eval/Builtins.h"

namespace fir::plutus {
namespace {

/// An entry of the stack, which says what to do with the value that is being computed.
struct Frame {
  enum Kind : uint8_t { EvaluateArgument, ApplyToValue, PassTo, Force, StoreField, Select };

  Kind kind;
  uint32_t index;
  const Code *code;
  const Env *env;
  const Value *value;
};

class Machine {
public:
  Machine(Context &context, const MachineOptions &options, Execution &execution)
      : context(context), options(options), costs(options.costs.tables()), execution(execution),
        constants(arena, context.types), builtins(context, constants) {}

  void run(Term *program) {
    spend(costs.startup);
    code = compile(arena, context, program);
    while (execution.status == Outcome::Returned && (code || !stack.empty()))
      code ? compute() : resume();
    chargeSteps();
    if (execution.status == Outcome::Returned)
      execution.text = describe(value);
  }

private:
  /// Steps are charged in batches, as on the chain.
  static constexpr unsigned stepsInBatch = 200;

  void stop(Outcome::Status status, const Twine &why) {
    if (execution.status != Outcome::Returned)
      return;
    execution.status = status;
    execution.text = why.str();
    execution.loc = loc;
  }

  void fail(const Twine &why) { stop(Outcome::Failed, why); }

  void spend(Budget amount) {
    Budget &spent = execution.spent;
    spent.cpu = (Saturating(spent.cpu) + std::max<int64_t>(amount.cpu, 0)).value;
    spent.memory = (Saturating(spent.memory) + std::max<int64_t>(amount.memory, 0)).value;
    if (spent.exceeds(options.limit))
      stop(Outcome::Exhausted, Twine("the budget of ") +
                                   (spent.cpu > options.limit.cpu ? "CPU" : "memory") + " ran out");
  }

  /// Charges the steps since the last batch, and checks FIR's own limits on steps and memory.
  void chargeSteps() {
    for (auto [count, cost] : llvm::zip(unchargedSteps, costs.steps)) {
      spend({(Saturating(cost.cpu) * count).value, (Saturating(cost.memory) * count).value});
      count = 0;
    }
    execution.steps += std::exchange(numUncharged, 0);
    if (execution.steps > options.maxSteps)
      stop(Outcome::Exhausted, "the limit of " + Twine(options.maxSteps) + " steps was reached");
    if (arena.bytesUsed() + stack.size_in_bytes() + logBytes > limits::evaluatorBytes)
      stop(Outcome::Exhausted, "the limit of 1 GiB of memory was reached");
  }

  Value *make(Value::Kind kind, const Code *maker) {
    return arena.make<Value>(Value{.kind = kind, .code = maker, .constant = nullptr});
  }

  const Value *make(const Constant *constant) {
    return arena.make<Value>(Value{.kind = Value::IsConstant, .constant = constant});
  }

  void push(Frame::Kind kind, const Code *owner, const Value *held = nullptr, uint32_t index = 0) {
    stack.push_back({kind, index, owner, env, held});
  }

  void compute() {
    const Code *term = std::exchange(code, nullptr);
    ++unchargedSteps[unsigned(term->tag)];
    if (observer) [[unlikely]] {
      Budget cost = costs.steps[unsigned(term->tag)];
      observer->step(term->loc, stack.size(), cost.cpu, cost.memory);
    }
    if (++numUncharged == stepsInBatch)
      chargeSteps();
    switch (term->tag) {
    case TermTag::Var:
      value = env->at(term->number);
      return;
    case TermTag::Constant:
      value = make(term->constant);
      return;
    case TermTag::Lam:
    case TermTag::Delay: {
      Value *closure = make(Value::IsClosure, term);
      closure->env = env;
      value = closure;
      return;
    }
    case TermTag::Builtin:
      value = make(Value::IsBuiltin, term);
      return;
    case TermTag::Error:
      loc = term->loc;
      return fail("the program reached 'error'");
    case TermTag::Constr:
      return construct(term);
    case TermTag::Apply:
    case TermTag::Force:
    case TermTag::Case:
      push(term->tag == TermTag::Apply   ? Frame::EvaluateArgument
           : term->tag == TermTag::Force ? Frame::Force
                                         : Frame::Select,
           term);
      code = term->first;
    }
  }

  void construct(const Code *term) {
    Value *constr = make(Value::IsConstr, term);
    constr->fields = static_cast<const Value **>(arena.allocate(term->number * sizeof(void *)));
    value = constr;
    if (term->number > 0) {
      push(Frame::StoreField, term, constr);
      code = term->items[0];
    }
  }

  void resume() {
    if (observer) [[unlikely]]
      observer->resume(stack.size());
    Frame &frame = stack.back();
    env = frame.env;
    // These two kinds have more to evaluate, and reuse their frame for it.
    if (frame.kind == Frame::EvaluateArgument) {
      frame.kind = Frame::PassTo;
      frame.value = value;
      code = frame.code->argument;
      return;
    }
    if (frame.kind == Frame::StoreField) {
      const_cast<const Value **>(frame.value->fields)[frame.index] = value;
      if (++frame.index < frame.code->number) {
        code = frame.code->items[frame.index];
        return;
      }
    }
    Frame done = stack.pop_back_val();
    loc = done.code->loc;
    switch (done.kind) {
    case Frame::PassTo:
      return apply(done.value, value);
    case Frame::ApplyToValue:
      return apply(value, done.value);
    case Frame::Force:
      return apply(value, nullptr);
    case Frame::Select:
      return select(done.code);
    default:
      value = done.value;
    }
  }

  /// Applies `function` to `arg`, or forces it if `arg` is null.
  void apply(const Value *function, const Value *arg) {
    if (function->kind == Value::IsClosure &&
        (function->code->tag == TermTag::Lam) == (arg != nullptr)) {
      code = function->code->first;
      env = arg ? Env::push(arena, function->env, arg) : function->env;
      return;
    }
    if (function->kind != Value::IsBuiltin)
      return fail(arg ? "a value that is no function is given an argument"
                      : "a value that is not delayed is forced");
    auto builtin = Builtin(function->code->number);
    const BuiltinInfo &info = infoOf(builtin);
    if ((function->received >= info.typeArity) != (arg != nullptr))
      return fail(info.name +
                  (arg ? " is given an argument before it is forced" : " is forced too often"));
    if (function->received + 1u == info.arity())
      return call(builtin, function->env, arg);
    Value *partial = make(Value::IsBuiltin, function->code);
    partial->received = function->received + 1;
    partial->env = arg ? Env::push(arena, function->env, arg) : nullptr;
    value = partial;
  }

  void call(Builtin builtin, const Env *earlier, const Value *last) {
    constexpr size_t maxArity = 6;
    const BuiltinInfo &info = infoOf(builtin);
    const Value *args[maxArity];
    const Constant *storage[maxArity];
    for (size_t index = info.termArity; index-- > 0;) {
      args[index] =
          index + 1 == info.termArity ? last : std::exchange(earlier, earlier->next)->value;
      storage[index] = args[index]->kind == Value::IsConstant ? args[index]->constant : nullptr;
    }
    ArrayRef<const Constant *> operands(storage, info.termArity);
    if (!builtins.accepts(builtin, operands))
      return fail(info.name + " is given an argument of the wrong type");
    const BuiltinCost &cost = costs.builtins[unsigned(builtin)];
    if (!cost.isPublished())
      return stop(Outcome::Unsupported,
                  "evaluating " + info.name + " is not supported: it has no published cost");
    Budget price = cost(builtin, operands, costs.semantics);
    spend(price);
    if (observer)
      observer->call(builtin, std::max<int64_t>(price.cpu, 0), std::max<int64_t>(price.memory, 0));
    if (execution.status != Outcome::Returned)
      return;
    if (info.behaviour == BuiltinInfo::Logs)
      logBytes += execution.logs.emplace_back(operands[0]->bytes()).size() + sizeof(std::string);
    BuiltinResult result = builtins.call(builtin, operands, costs.semantics);
    switch (result.status) {
    case BuiltinResult::Selected:
      value = args[result.index];
      return;
    case BuiltinResult::Computed:
      value = make(result.value);
      if (result.value->weight() > limits::constantWeight)
        stop(Outcome::Exhausted, info.name + " made a constant that is too large");
      return;
    case BuiltinResult::Failed:
      return fail(info.name + " failed");
    case BuiltinResult::OverCap:
      execution.metOperandCap = true;
      return fail(info.name + " is given an argument that is larger than Cardano allows");
    case BuiltinResult::Unsupported:
      return stop(Outcome::Unsupported, "evaluating " + info.name + " is not supported");
    }
  }

  void select(const Code *match) {
    uint64_t index = UINT64_MAX;
    if (value->kind == Value::IsConstr) {
      index = value->code->constrTag;
      for (const Value *field : llvm::reverse(ArrayRef(value->fields, value->code->number)))
        push(Frame::ApplyToValue, match, field);
    } else if (value->kind == Value::IsConstant) {
      if (!isFromProtocol11(costs.semantics))
        return fail("'case' on a constant needs protocol 11");
      SmallVector<const Constant *, 2> fields;
      index = selectBranch(value->constant, match->number, fields).value_or(UINT64_MAX);
      for (const Constant *field : llvm::reverse(fields))
        push(Frame::ApplyToValue, match, make(field));
    }
    if (index >= match->number)
      return fail("'case' has no branch for its value");
    code = match->items[index];
  }

  Context &context;
  const MachineOptions &options;
  const CostModel::Tables &costs;
  Execution &execution;
  RunObserver *observer = options.observer;
  Arena arena;
  Constants constants;
  BuiltinEvaluator builtins;

  /// The next step computes `code` in `env`, or if it is null, returns `value` to the stack.
  const Code *code = nullptr;
  const Env *env = nullptr;
  const Value *value = nullptr;
  SmallVector<Frame, 0> stack;
  Loc loc;

  std::array<unsigned, 10> unchargedSteps{};
  unsigned numUncharged = 0;
  size_t logBytes = 0;
};

} // namespace

Execution execute(const Module &module, ArrayRef<Term *> args, const MachineOptions &options) {
  Execution execution;
  Result<> done = attempt([&] {
    Machine(*module.context, options, execution)
        .run(Builder(*module.context).apply(module.body, args));
  });
  if (!done) {
    execution.status =
        done.error().blame == Blame::Limit ? Outcome::Exhausted : Outcome::Unsupported;
    execution.text = done.error().message;
  }
  return execution;
}

} // namespace fir::plutus
