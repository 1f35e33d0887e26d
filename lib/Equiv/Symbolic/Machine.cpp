#include "Equiv/Symbolic/Machine.h"

#include "fir/IR/Datatypes.h"

namespace fir::equiv {

Machine::Machine(Exprs &exprs, CodeStore &store, Facts &facts, Options options)
    : patterns(exprs, store, arena), exprs(exprs), facts(facts), primitives(exprs),
      options(options) {}

State Machine::start(const Code *code, ArrayRef<const Expr *> args) {
  Types &types = exprs.types;
  State state{.code = code,
              .logs = exprs.nil(types.list(types.string())),
              .caps = exprs.nil(types.list(types.boolean()))};
  for (const Expr *arg : llvm::reverse(args))
    giveArgument(state, arg ? Value(arg) : Value());
  return state;
}

void Machine::giveArgument(State &state, Value arg) {
  state.status = State::Running;
  push(state, {arg.identity() ? Frame::ApplyTo : Frame::Force, nullptr, nullptr, arg});
}

void Machine::push(State &state, Frame frame) {
  frame.next = state.stack;
  frame.depth = depthOf(state.stack) + 1;
  frame.cause = state.cause;
  state.stack = arena.make<Frame>(frame);
}

uint32_t Machine::placeOf(const Frame *stack) {
  constexpr unsigned longestCycle = 24;
  SmallVector<const Frame *> unplaced;
  for (const Frame *frame = stack; frame && frame->place == 0; frame = frame->next)
    unplaced.push_back(frame);
  for (const Frame *frame : llvm::reverse(unplaced)) {
    const Frame *earlier = frame->next;
    for (unsigned left = longestCycle; earlier && earlier->code != frame->code; --left)
      earlier = left > 0 ? earlier->next : nullptr;
    uint32_t below = frame->next ? frame->next->place : 0;
    frame->place = earlier ? earlier->place : mixHash(below, idOf(frame)) | 1;
  }
  return stack ? stack->place : 0;
}

uint64_t Machine::run(State &state, uint64_t maxSteps) {
  uint64_t before = state.steps;
  uint64_t workBefore = exprs.builtinWork;
  if (state.status == State::Blocked || state.status == State::OutOfSteps)
    state.status = State::Running;
  while (state.status == State::Running) {
    if (state.steps - before + exprs.builtinWork - workBefore >= maxSteps)
      state.status = State::OutOfSteps;
    else if (state.code)
      compute(state);
    else if (state.stack)
      resume(state);
    else
      state.status = State::Returned;
  }
  return state.steps - before;
}

Value Machine::instantiate(const Code *immediate, const Env *env) {
  immediate->isReached = true;
  switch (immediate->form) {
  case Code::Variable:
    return env->at(immediate->number);
  case Code::Quote:
    return immediate->constant;
  case Code::Primitive:
  case Code::Constructor:
    return arena.make<Object>(immediate, nullptr);
  default:
    return arena.make<Object>(immediate, env);
  }
}

void Machine::compute(State &state) {
  ++state.steps;
  const Code *code = std::exchange(state.code, nullptr);
  code->isReached = true;
  switch (code->form) {
  case Code::Call:
    if (const Code *arg = code->parts[1]; arg->isImmediate())
      push(state, {Frame::ApplyTo, code, nullptr, instantiate(arg, state.env)});
    else
      push(state, {Frame::EvaluateArgument, arg, state.env});
    break;
  case Code::Force:
    push(state, {Frame::Force, code});
    break;
  case Code::Match:
    push(state, {Frame::Select, code->parts[1], state.env});
    break;
  case Code::Member: {
    Value group = state.env->at(code->number);
    state.code = group.object()->code->parts[code->tag];
    state.env = Env::push(arena, group.object()->env, group);
    return;
  }
  case Code::Fail:
    state.status = State::Failed;
    return;
  default:
    state.value = instantiate(code, state.env);
    return;
  }
  state.code = code->parts[0];
}

void Machine::resume(State &state) {
  const Frame &frame = *state.stack;
  State next = state;
  ++next.steps;
  next.stack = frame.next;
  // The facts that chose the finished code now matter only through its value, so they move there.
  next.cause = frame.cause;
  Value value = state.value;
  if (state.cause != frame.cause)
    value.cause = join(value.cause, state.cause);

  Inquiry inquiry(facts);
  switch (frame.action) {
  case Frame::EvaluateArgument:
    push(next, {Frame::PassTo, frame.code, nullptr, value});
    next.code = frame.code;
    next.env = frame.env;
    break;
  case Frame::ApplyTo:
  case Frame::Force:
    apply(next, value, frame.value, inquiry);
    break;
  case Frame::PassTo:
    apply(next, frame.value, value, inquiry);
    break;
  case Frame::Select:
    select(next, frame, value, inquiry);
    break;
  }
  if (inquiry.open) {
    state.status = State::Blocked;
    state.question = inquiry.open;
    return;
  }
  if (options.tracksCauses)
    for (auto [index, question] : llvm::enumerate(inquiry.answered))
      visits.push_back({question, mixHash(placeOf(&frame), index),
                        mixHash(mixHash(idOf(&frame), idOf(frame.next)), index), next.cause});
  if (frame.action == Frame::Select || next.status != State::Running)
    next.cause = join(next.cause, inquiry.cause);
  state = next;
}

std::optional<Value> Machine::resolve(Value value, Inquiry &inquiry) {
  while (const PairedResult *paired = value.paired()) {
    Summary &summary = *paired->summary;
    ++summary.timesInspected;
    std::optional<uint32_t> tag =
        inquiry.whichOf(exprs, exprs.tag(paired->handle), summary.outcomes.size());
    if (!tag)
      return std::nullopt;
    value = patterns.fill(summary.outcomes[*tag][paired->side], [&](const Expr *hole) {
      return exprs.field(paired->handle, *tag, hole->index, hole->type);
    });
  }
  return value;
}

void Machine::apply(State &state, Value given, Value arg, Inquiry &inquiry) {
  Cause outside = state.cause;
  state.cause = join(state.cause, given.cause);
  std::optional<Value> function = resolve(given, inquiry);
  if (!function) {
    state.status = State::Impossible;
    return;
  }
  if (const Expr *unknown = function->expr(); unknown && unknown->type->tag == TypeTag::Arrow) {
    state.value = exprs.resultOf(unknown);
    state.hasCalledArgument = true;
    return;
  }
  const Object *object = function->object();
  bool isForce = !arg.identity();
  if (!object || object->isConstructed() || object->awaitsForce() != isForce) {
    noteMisuse(*function);
    state.status = State::Failed;
    return;
  }

  const Code *code = object->code;
  if (code->form == Code::Primitive &&
      object->received + 1 == infoOf(Builtin(code->number)).arity())
    return callBuiltin(state, Builtin(code->number), object->env, arg, inquiry);
  const Env *env = isForce ? object->env : Env::push(arena, object->env, arg);
  if (code->form == Code::Lambda || code->form == Code::Delay) {
    state.code = code->parts[0];
    state.env = env;
    return;
  }
  state.value = arena.make<Object>(code, env, object->received + 1);
  state.value.cause = given.cause;
  state.cause = outside;
}

void Machine::callBuiltin(State &state, Builtin builtin, const Env *earlier, Value last,
                          Inquiry &inquiry) {
  const BuiltinInfo &info = infoOf(builtin);
  auto argAt = [&](unsigned index) {
    return index + 1 == info.termArity ? last : earlier->at(info.termArity - 2 - index);
  };
  SmallVector<const Expr *, 6> operands(info.termArity);
  for (auto [index, operand] : llvm::enumerate(operands)) {
    if (!exprs.builtins.inspects(builtin, index))
      continue;
    state.cause = join(state.cause, argAt(index).cause);
    std::optional<Value> arg = resolve(argAt(index), inquiry);
    if (!arg) {
      state.status = State::Impossible;
      return;
    }
    if (arg->expr() && formOf(arg->expr()->type))
      operand = arg->expr();
  }

  PrimitiveResult result = primitives.call(builtin, operands, inquiry);
  switch (result.status) {
  case PrimitiveResult::Failed:
    // If it failed without asking anything, its operands had the wrong types.
    for (unsigned index = 0; index < info.termArity && inquiry.answered.empty() && !inquiry.open;
         ++index)
      noteMisuse(argAt(index));
    state.status = State::Failed;
    return;
  case PrimitiveResult::Impossible:
    state.status = State::Impossible;
    return;
  case PrimitiveResult::Selected:
    state.value = argAt(result.index);
    break;
  case PrimitiveResult::Computed:
    state.value = result.value;
    break;
  }
  // A requirement does not choose between values, so it is no cause of this one.
  if (!inquiry.answered.empty() && !inquiry.answered.front().isRequirement)
    state.value.cause = join(state.value.cause, inquiry.cause);
  if (builtin == Builtin::Trace && options.recordsLogs)
    state.logs = exprs.cons(operands[0], state.logs);
  if (info.capped && options.recordsCaps)
    for (const Expr *operand : operands)
      for (const Expr *condition : primitives.waysToExceedCap(operand))
        if (condition != exprs.boolean(false))
          state.caps = exprs.cons(condition, state.caps);
}

bool Machine::isSum(Value value) {
  if (const Expr *expr = value.expr())
    return isSumType(expr->type);
  return value.object() && value.object()->isConstructed();
}

std::optional<Machine::Alternative> Machine::takeApart(Value value, Inquiry &inquiry) {
  if (const Object *object = value.object()) {
    Alternative result{object->code->tag, {}};
    for (const Env *cell = object->env; cell; cell = cell->next)
      result.fields.push_back(cell->value);
    std::ranges::reverse(result.fields);
    return result;
  }
  const Expr *sum = value.expr();
  std::optional<uint32_t> tag = inquiry.whichOf(exprs, exprs.tag(sum), numAlternatives(sum->type));
  if (!tag)
    return std::nullopt;
  return Alternative{*tag, llvm::to_vector_of<Value, 4>(exprs.fieldsOf(sum, *tag))};
}

/// `case` on a constant. The program fails if this returns nothing, or a tag that has no arm.
std::optional<Machine::Alternative> Machine::chooseArm(const Expr *constant, size_t numArms,
                                                       Inquiry &inquiry) {
  std::optional<BuiltinType> form = formOf(constant->type);
  auto isSecond = [&](const Expr *condition) {
    return numArms == 1 ? !inquiry.require(exprs.negation(condition)) : inquiry.ask(condition);
  };
  if (form == BuiltinType::Integer) {
    std::optional<uint64_t> tag = constant->int64();
    if (!constant->value)
      tag = inquiry.whichOf(exprs, constant, numArms);
    return tag ? std::optional(Alternative{*tag, {}}) : std::nullopt;
  }
  if (form == BuiltinType::Bool && numArms <= 2)
    return Alternative{isSecond(constant), {}};
  if (form == BuiltinType::List && numArms <= 2)
    return isSecond(exprs.isEmpty(constant))
               ? Alternative{1, {}}
               : Alternative{0, {exprs.head(constant), exprs.tail(constant)}};
  if (form == BuiltinType::Pair && numArms == 1)
    return Alternative{0, {exprs.first(constant), exprs.second(constant)}};
  if (form == BuiltinType::Unit && numArms == 1)
    return Alternative{0, {}};
  return std::nullopt;
}

void Machine::select(State &state, const Frame &frame, Value given, Inquiry &inquiry) {
  ArrayRef<const Code *> arms = frame.code->parts;
  state.cause = join(state.cause, given.cause);
  std::optional<Value> scrutinee = resolve(given, inquiry);
  std::optional<Alternative> choice;
  bool isPossible = scrutinee.has_value();
  if (scrutinee && isSum(*scrutinee)) {
    choice = takeApart(*scrutinee, inquiry);
    isPossible = choice.has_value();
  } else if (scrutinee && scrutinee->expr() && frame.code->number != 0) {
    choice = chooseArm(scrutinee->expr(), arms.size(), inquiry);
  }
  if (!choice || choice->tag >= arms.size()) {
    noteMisuse(given);
    state.status = isPossible ? State::Failed : State::Impossible;
    return;
  }
  for (Value field : llvm::reverse(choice->fields))
    push(state, {Frame::ApplyTo, frame.code, nullptr, field});
  state.code = arms[choice->tag];
  state.env = frame.env;
}

} // namespace fir::equiv
