#include "Equiv/Ending.h"

#include "fir/IR/Datatypes.h"
#include "fir/Support/Stack.h"

namespace fir::equiv {
namespace {

constexpr uint64_t stepsForDecoding = 100'000;

Ending unknown(StringRef obstacle) { return {.status = Ending::Unknown, .obstacle = obstacle}; }

bool isCallable(Value value) {
  return !Machine::isSum(value) && (value.object() || !formOf(value.expr()->type));
}

/// Whether only the second program exceeds Cardano's cap on an operand.
bool meetsNewCap(const JointState &joint, Inquiry &inquiry) {
  auto conditionsOf = [](const State &state) {
    llvm::SetVector<const Expr *> conditions;
    for (const Expr *cell = state.caps; cell->op == Op::Cons; cell = cell->args[1])
      conditions.insert(cell->args[0]);
    return conditions;
  };
  llvm::SetVector<const Expr *> old = conditionsOf(joint.sides[0]);
  auto holds = [&](const Expr *condition) { return inquiry.ask(condition); };
  auto isNew = [&](const Expr *condition) { return !old.contains(condition) && holds(condition); };
  return llvm::any_of(conditionsOf(joint.sides[1]), isNew) && llvm::none_of(old, holds);
}

struct Comparison {
  Ending run() {
    Ending ending =
        session.options.observes == Options::Behaviour ? compareBehaviour() : compareAcceptance();
    return inquiry.open ? Ending{Ending::Open, inquiry.open} : ending;
  }

  /// Resolves both values in place. Returns false if the path is impossible.
  bool resolve(ValuePair &values) {
    for (Value &value : values) {
      std::optional<Value> known = machine.resolve(value, inquiry);
      if (!known)
        return false;
      value = *known;
    }
    return true;
  }

  ValuePair results() const {
    auto resultOf = [](const State &state) {
      return state.status == State::Returned ? state.value : Value();
    };
    return {resultOf(joint.sides[0]), resultOf(joint.sides[1])};
  }

  static bool isFunction(Value value) {
    return value.object() && isCallable(value) && !value.object()->awaitsForce();
  }

  Ending resume(bool forces) {
    if (joint.numExtraArguments + joint.numForces >= Signature::maxArguments)
      return unknown("the programs never stop taking arguments");
    // A function under a force may be a Scott encoding. All of those fail on Data, and would look
    // equal.
    if (!forces && (!session.signature.isOpenEnded || joint.numForces > 0))
      return unknown("the result is a function");
    Value arg = forces ? Value() : session.signature.extraParameter(joint.numExtraArguments);
    ++(forces ? joint.numForces : joint.numExtraArguments);
    for (State &state : joint.sides)
      if (state.status != State::Failed)
        machine.giveArgument(state, arg);
    return {Ending::Resumed};
  }

  Ending compareAcceptance() {
    ValuePair values = results();
    if (!resolve(values))
      return {Ending::Same};
    auto accepts = [&](Value value) {
      return session.options.observes == Options::Returning
                 ? value.identity() != nullptr
                 : value.expr() && value.expr()->type->is(BuiltinType::Unit);
    };
    // If either script takes another argument, they may still differ on that one.
    if (session.signature.isOpenEnded && accepts(values[0]) == accepts(values[1]) &&
        llvm::any_of(values, isFunction))
      return resume(/*forces=*/false);
    bool differs = accepts(values[0]) != accepts(values[1]) ||
                   (accepts(values[0]) && meetsNewCap(joint, inquiry));
    return {differs ? Ending::Differs : Ending::Same};
  }

  Ending compareBehaviour() {
    Ending effects = compareEffects(session, joint);
    if (effects.status != Ending::Same || joint.sides[0].status == State::Failed)
      return effects;
    ValuePair values = results();
    if (!resolve(values))
      return {Ending::Same};
    if (!values[0].object() || !values[1].object() || !llvm::all_of(values, isCallable))
      return compareValues(values, session.signature.results);
    bool forces = values[0].object()->awaitsForce();
    if (forces != values[1].object()->awaitsForce())
      return {Ending::Differs};
    if (session.signature.results[0] || session.signature.results[1])
      return unknown("the result is a function whose arguments cannot be made");
    return resume(forces);
  }

  Ending compareValues(ValuePair values, std::array<Type, 2> types) {
    checkStack();
    if (!resolve(values) || inquiry.open ||
        (values[0].expr() && values[0].expr() == values[1].expr()))
      return {Ending::Same};
    for (unsigned side : {0, 1})
      if (Type type = types[1 - side];
          isCallable(values[side]) && Machine::isSum(values[1 - side]) && type && isSumType(type))
        return compareDecoded(values, side, type);
    if (llvm::all_of(values, isCallable))
      return unknown("the result holds a function");
    if (llvm::all_of(values, Machine::isSum))
      return compareSums(values, types);
    const Expr *left = values[0].expr();
    const Expr *right = values[1].expr();
    bool areEqual = left && right && left->type == right->type && formOf(left->type) &&
                    inquiry.ask(exprs.equal(left, right));
    return {areEqual ? Ending::Same : Ending::Differs};
  }

  Ending compareSums(ValuePair values, std::array<Type, 2> types) {
    std::optional<Machine::Alternative> left = machine.takeApart(values[0], inquiry);
    std::optional<Machine::Alternative> right = machine.takeApart(values[1], inquiry);
    if (!left || !right)
      return {Ending::Same};
    if (left->tag != right->tag || left->fields.size() != right->fields.size())
      return {Ending::Differs};
    for (size_t index = 0; index < left->fields.size(); ++index) {
      auto fieldOf = [&](Type sum) -> Type {
        if (!sum || !isSumType(sum) || left->tag >= numAlternatives(sum))
          return nullptr;
        SmallVector<Type, 2> fields = fieldTypesOf(sum, left->tag);
        return index < fields.size() ? exprs.types.normal(fields[index]) : nullptr;
      };
      Ending ending = compareValues({left->fields[index], right->fields[index]},
                                    {fieldOf(types[0]), fieldOf(types[1])});
      if (ending.status != Ending::Same)
        return ending;
    }
    return {Ending::Same};
  }

  /// `values[side]` should be the Scott encoding of a value of `type`. Decodes it by applying it to
  /// the type's constructors, and compares the result with the other value.
  Ending compareDecoded(ValuePair values, unsigned side, Type type) {
    State state = machine.start(nullptr, {});
    SmallVector<const Code *> branches;
    for (size_t tag = numAlternatives(type); tag-- > 0;) {
      branches.push_back(session.store.constructor(tag, fieldTypesOf(type, tag).size()));
      machine.giveArgument(state, machine.instantiate(branches.back()));
    }
    machine.giveArgument(state, Value());
    state.value = values[side];
    session.effort.work += machine.run(state, stepsForDecoding);
    if (state.status == State::Blocked)
      return {Ending::Open, state.question};
    if (state.status == State::Impossible)
      return {Ending::Same};
    values[side] = state.value;
    if (state.status != State::Returned || state.logs->op != Op::Nil || state.hasCalledArgument ||
        !Machine::isSum(state.value) || !state.value.object() ||
        !llvm::is_contained(branches, state.value.object()->code))
      return unknown("one result is a datatype's value, and the other is not its encoding");
    session.hasDecodedResult = true;
    return compareSums(values, {type, type});
  }

  Session &session;
  Machine &machine;
  JointState &joint;
  Exprs &exprs = session.exprs;
  Inquiry inquiry{session.facts};
};

} // namespace

Ending compareEffects(Session &session, const JointState &joint) {
  const auto &[first, second] = joint.sides;
  Inquiry inquiry(session.facts);
  bool differs = first.status != second.status ||
                 !inquiry.ask(session.exprs.equal(first.logs, second.logs)) ||
                 (first.status == State::Returned && meetsNewCap(joint, inquiry));
  if (inquiry.open)
    return {Ending::Open, inquiry.open};
  return {differs ? Ending::Differs : Ending::Same};
}

Ending compareEndings(Session &session, Machine &machine, JointState &joint) {
  return Comparison{session, machine, joint}.run();
}

} // namespace fir::equiv
