#include "Equiv/Symbolic/Patterns.h"

#include "fir/Support/Stack.h"

#include "llvm/ADT/Sequence.h"

namespace fir::equiv {
namespace {

/// Two bits of a fingerprint are flags: the value holds unknowns, and the cached hash is valid.
constexpr uint32_t hasUnknownsBit = 1;
constexpr uint32_t isComputedBit = 2;

uint32_t combine(uint32_t left, uint32_t right) {
  return (mixHash(left, right) & ~hasUnknownsBit) | ((left | right) & hasUnknownsBit) |
         isComputedBit;
}

bool isClosure(const Code *code) {
  return code->form != Code::Primitive && code->form != Code::Constructor;
}

bool haveSameCode(const Object &left, const Object &right) {
  return left.received == right.received &&
         (left.code == right.code || (!isClosure(left.code) && isSameCode(left.code, right.code)));
}

/// Whether both apply the same selector or unary constructor to operands of one type.
bool haveSameUnaryOp(const Expr *left, const Expr *right) {
  return (left->isSelector() || left->op == Op::MakeData || left->op == Op::Not) &&
         left->op == right->op && left->index == right->index &&
         left->args[0]->type == right->args[0]->type;
}

const Expr *refuse(const Expr *, const Expr *) { return nullptr; }

} // namespace

/// Walks two values in step, and returns the first with each expression replaced by the result of
/// `onExprs` on it and its counterpart. Fails if their code differs, or if `onExprs` returns null.
class Patterns::Zipper {
public:
  enum Skipping : uint8_t { WhatIsShared, WhatIsConstant, ConstantClosures };
  using OnExprs = function_ref<const Expr *(const Expr *, const Expr *)>;

  Zipper(Patterns &patterns, Skipping skipping, OnExprs onExprs)
      : patterns(patterns), skipping(skipping), onExprs(onExprs) {}

  std::optional<Value> zip(Value left, Value right) {
    ++patterns.exprs.work;
    if (skips(left, right))
      return left;
    if (left.expr() && right.expr()) {
      const Expr *expr = onExprs(left.expr(), right.expr());
      return expr ? std::optional<Value>(expr) : std::nullopt;
    }
    if (left.paired() && right.paired())
      return zip(*left.paired(), *right.paired());
    if (!left.object() || !right.object())
      return std::nullopt;
    std::pair key(left.object(), right.object());
    if (const Object *known = done.lookup(key))
      return known;
    checkStack();
    const Object *object = left.object();
    const Env *env = object->env;
    if (!haveSameCode(*object, *right.object()) ||
        !zip(env, right.object()->env, patterns.liveSlots(*object)))
      return std::nullopt;
    if (env != object->env)
      object = patterns.arena.make<Object>(object->code, env, object->received);
    return done[key] = object;
  }

  /// Rewrites `frame` in place.
  bool zip(Frame &frame, const Frame &other) {
    if (frame.action != other.action)
      return false;
    if (frame.runsCode())
      return frame.code == other.code &&
             zip(frame.env, other.env, patterns.store.freeVariables(frame.code));
    std::optional<Value> value = zip(frame.value, other.value);
    frame.value = value.value_or(Value());
    return value.has_value();
  }

  /// If `copies`, the result has rewritten copies of the frames. Otherwise it is just `left`.
  std::optional<CallPair> zip(CallPair left, const CallPair &right, bool copies) {
    for (auto [call, other] : llvm::zip(left, right)) {
      std::optional<Value> value = zip(call.value, other.value);
      if (!value || call.numFrames != other.numFrames)
        return std::nullopt;
      SmallVector<Frame, 8> frames;
      for (const Frame *mine = call.stack, *theirs = other.stack; frames.size() < call.numFrames;
           mine = mine->next, theirs = theirs->next)
        if (!zip(frames.emplace_back(*mine), *theirs))
          return std::nullopt;
      if (copies)
        call = {*value, link(frames), call.numFrames};
    }
    return left;
  }

private:
  bool skips(Value left, Value right) {
    if (skipping == WhatIsShared || !left.identity())
      return left.identity() == right.identity();
    return !(patterns.fingerprint(left) & hasUnknownsBit) &&
           (skipping == WhatIsConstant || (left.object() && isClosure(left.object()->code)));
  }

  std::optional<Value> zip(const PairedResult &left, const PairedResult &right) {
    if (left.summary != right.summary || left.side != right.side)
      return std::nullopt;
    std::optional<Value> handle = zip(left.handle, right.handle);
    if (!handle)
      return std::nullopt;
    return handle->expr() == left.handle
               ? &left
               : patterns.arena.make<PairedResult>(left.summary, handle->expr(), left.side);
  }

  /// Rewrites the listed slots of `env`. The others are left alone, since nothing reads them.
  bool zip(const Env *&env, const Env *other, ArrayRef<uint32_t> slots) {
    SmallVector<Value> top;
    const Env *rest = env;
    for (uint32_t slot : slots) {
      Value old = env->at(slot);
      std::optional<Value> value = zip(old, other->at(slot));
      if (!value)
        return false;
      if (value->identity() == old.identity())
        continue;
      for (; top.size() <= slot; rest = rest->next)
        top.push_back(rest->value);
      top.back() = *value;
    }
    for (Value value : llvm::reverse(top))
      rest = Env::push(patterns.arena, rest, value);
    env = rest;
    return true;
  }

  const Frame *link(ArrayRef<Frame> frames) {
    const Frame *stack = nullptr;
    for (const Frame &frame : llvm::reverse(frames))
      stack = patterns.arena.make<Frame>(frame.action, frame.code, frame.env, frame.value, stack,
                                         depthOf(stack) + 1);
    return stack;
  }

  Patterns &patterns;
  Skipping skipping;
  OnExprs onExprs;
  llvm::SmallDenseMap<std::pair<const Object *, const Object *>, const Object *, 16> done;
};

SmallVector<uint32_t, 8> Patterns::liveSlots(const Object &object) {
  if (isClosure(object.code))
    return SmallVector<uint32_t, 8>(store.freeVariables(object.code));
  return llvm::to_vector<8>(llvm::seq<uint32_t>(object.env ? object.env->size : 0));
}

// Sameness.

uint32_t Patterns::fingerprint(uint32_t seed, const Env *env, ArrayRef<uint32_t> slots) {
  uint32_t hash = combine(seed << 1, 0);
  for (uint32_t slot : slots)
    hash = combine(hash, fingerprint(env->at(slot)));
  return hash;
}

uint32_t Patterns::fingerprint(Value value) {
  if (const Expr *expr = value.expr())
    return combine(expr->id << 1, expr->value ? 0 : hasUnknownsBit);
  if (const PairedResult *paired = value.paired())
    return fingerprint(paired->handle);
  const Object *object = value.object();
  if (object && object->fingerprint == 0) {
    checkStack();
    const Code *code = object->code;
    object->fingerprint = fingerprint(isClosure(code) ? code->id : mixHash(code->number, code->tag),
                                      object->env, liveSlots(*object));
  }
  return object ? object->fingerprint : 0;
}

uint32_t Patterns::fingerprint(const Frame *stack) {
  if (stack && stack->fingerprint == 0) {
    checkStack();
    uint32_t own = stack->runsCode()
                       ? fingerprint(stack->code->id, stack->env, store.freeVariables(stack->code))
                       : fingerprint(stack->value);
    stack->fingerprint = combine(own, fingerprint(stack->next));
  }
  return stack ? stack->fingerprint : 0;
}

bool Patterns::isSame(Value left, Value right) {
  return Zipper(*this, Zipper::WhatIsShared, refuse).zip(left, right).has_value();
}

bool Patterns::isSame(const Frame *left, const Frame *right) {
  Zipper zipper(*this, Zipper::WhatIsShared, refuse);
  if (depthOf(left) != depthOf(right))
    return false;
  for (; left != right; left = left->next, right = right->next)
    if (Frame frame = *left; !zipper.zip(frame, *right))
      return false;
  return true;
}

// Filling holes.

Value Patterns::fill(Value pattern, Filler filler) {
  ExprMap done;
  auto fillExpr = [&](const Expr *expr, const Expr *) {
    return exprs.substitute(
        expr, [&](const Expr *part) { return part->op == Op::Hole ? filler(part) : nullptr; },
        done);
  };
  return *Zipper(*this, Zipper::WhatIsConstant, fillExpr).zip(pattern, pattern);
}

const Expr *Patterns::fill(const Expr *pattern, const ExprMap &filling) {
  ExprMap done;
  return exprs.substitute(pattern, [&](const Expr *part) { return filling.lookup(part); }, done);
}

CallPair Patterns::fill(const CallPair &pattern, const ExprMap &filling) {
  auto fillExpr = [&](const Expr *expr, const Expr *) { return fill(expr, filling); };
  return *Zipper(*this, Zipper::WhatIsConstant, fillExpr).zip(pattern, pattern, /*copies=*/true);
}

// Loops.

std::optional<Patterns::Differences> Patterns::differences(const CallPair &left,
                                                           const CallPair &right) {
  Differences found;
  auto note = [&](const Expr *mine, const Expr *theirs) {
    found.emplace_back(mine, theirs);
    return mine->type == theirs->type ? mine : nullptr;
  };
  if (!Zipper(*this, Zipper::WhatIsShared, note).zip(left, right, /*copies=*/false))
    return std::nullopt;
  // Sorting by age puts each expression after its parts.
  llvm::sort(found, [](auto a, auto b) {
    return std::pair(a.first->id, a.second->id) < std::pair(b.first->id, b.second->id);
  });
  return found;
}

std::optional<LoopPattern> Patterns::generalize(const LoopPattern &earlier, const CallPair &later,
                                                Facts &facts) {
  std::optional<Differences> pairs = differences(earlier.calls, later);
  if (!pairs)
    return std::nullopt;
  LoopPattern result;
  ExprMap holeOfEarlier;
  ExprMap laterOfHole;
  DenseMap<std::pair<const Expr *, const Expr *>, const Expr *> common;
  SmallVector<const Expr *> oldOfHole;
  // One program's counter may run a fixed distance ahead of the other's.
  auto findShifted = [&](const Expr *old, const Expr *now) -> const Expr * {
    for (auto [hole, start] : llvm::zip(result.holes, oldOfHole)) {
      if (!old->int64() || !start->int64())
        continue;
      const Expr *distance = exprs.call(Builtin::SubtractInteger, {old, start});
      if (exprs.call(Builtin::AddInteger, {laterOfHole[hole], distance}) == now)
        return exprs.call(Builtin::AddInteger, {hole, distance});
    }
    return nullptr;
  };
  auto findCommon = [&](auto &recurse, const Expr *old, const Expr *now) -> const Expr * {
    if (const Expr *known = common.lookup({old, now}))
      return known;
    checkStack();
    // An expression that can be computed from the existing holes needs no hole of its own.
    const Expr *found = fill(old, holeOfEarlier);
    bool isComputed = fill(found, laterOfHole) == now;
    if (!isComputed && haveSameUnaryOp(old, now)) {
      found = exprs.rebuild(old, recurse(recurse, old->args[0], now->args[0]));
    } else if (const Expr *shifted = isComputed ? nullptr : findShifted(old, now)) {
      found = shifted;
    } else if (!isComputed) {
      oldOfHole.push_back(old);
      found = result.holes.emplace_back(exprs.newHole(old->type));
      laterOfHole[found] = now;
      if (!old->value)
        holeOfEarlier.try_emplace(old, found);
    }
    return common[{old, now}] = found;
  };
  for (auto [old, now] : *pairs)
    findCommon(findCommon, old, now);
  auto lookUp = [&](const Expr *old, const Expr *now) { return common.lookup({old, now}); };
  result.calls = *Zipper(*this, Zipper::WhatIsShared, lookUp).zip(earlier.calls, later, true);

  for (const Expr *old : earlier.conditions)
    if (const Expr *condition = fill(old, holeOfEarlier);
        condition != old && facts.implies(fill(condition, laterOfHole)))
      result.conditions.push_back(condition);
  return result;
}

// Parts that the instance shares with the pattern have no holes, so `differences` may skip them.
std::optional<ExprMap> Patterns::match(const LoopPattern &pattern, const CallPair &instance,
                                       Facts &facts) {
  std::optional<Differences> pairs = differences(pattern.calls, instance);
  if (!pairs)
    return std::nullopt;
  // Guess a value for each hole, then check that the guess reproduces the instance.
  ExprMap filling;
  for (auto [wanted, given] : *pairs) {
    for (; haveSameUnaryOp(wanted, given); wanted = wanted->args[0])
      given = given->args[0];
    if (wanted->op == Op::Hole && wanted->type == given->type)
      filling.try_emplace(wanted, given);
  }
  auto isFilled = [&](const Expr *hole) { return filling.contains(hole); };
  auto fits = [&](auto pair) { return fill(pair.first, filling) == pair.second; };
  auto holds = [&](const Expr *condition) { return facts.implies(fill(condition, filling)); };
  if (llvm::all_of(pattern.holes, isFilled) && llvm::all_of(*pairs, fits) &&
      llvm::all_of(pattern.conditions, holds))
    return filling;
  return std::nullopt;
}

ValuePair Patterns::abstract(ValuePair values) {
  llvm::DenseSet<const Expr *> parts[2];
  for (auto [value, seen] : llvm::zip(values, parts)) {
    auto collect = [&](const Expr *expr, const Expr *) {
      forEachPart(expr, seen, [](const Expr *) {});
      return expr;
    };
    Zipper(*this, Zipper::ConstantClosures, collect).zip(value, value);
  }
  auto isShared = [&](const Expr *expr) {
    return parts[0].contains(expr) && parts[1].contains(expr);
  };

  ExprMap holes;
  auto holeFor = [&](const Expr *expr) {
    return holes.try_emplace(expr, exprs.hole(holes.size(), expr->type)).first->second;
  };
  auto replace = [&](const Expr *expr) -> const Expr * {
    if (expr->value)
      return expr;
    bool sharesPart = false;
    llvm::DenseSet<const Expr *> seen;
    if (!isShared(expr) && !expr->isUnknown() && expr->op != Op::LoopResult)
      forEachPart(expr, seen,
                  [&](const Expr *part) { sharesPart |= !part->value && isShared(part); });
    return sharesPart ? nullptr : holeFor(expr);
  };
  ExprMap done;
  auto abstractExpr = [&](const Expr *expr, const Expr *) {
    return isShared(expr) ? holeFor(expr) : exprs.substitute(expr, replace, done);
  };
  for (Value &value : values)
    value = *Zipper(*this, Zipper::ConstantClosures, abstractExpr).zip(value, value);
  return values;
}

} // namespace fir::equiv
