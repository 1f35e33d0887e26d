#include "Equiv/Solver/Query.h"

namespace fir::equiv {
namespace {

/// Each byte of a constant takes an axiom, so only this many are described.
constexpr size_t maxConstantBytes = 256;
constexpr int64_t maxDefinedBytes = 40;

/// Whether it is a constructor tag of Data that must lie from 0 to 2^64 - 1. Before protocol 11, a
/// script can build other tags, so this is sure only of tags in its arguments.
bool isTagInRange(const Expr *expr, Semantics semantics) {
  if (expr->op != Op::First || expr->args[0]->op != Op::Payload)
    return false;
  while (expr->isSelector())
    expr = expr->args[0];
  return isFromProtocol11(semantics) || expr->isArgument();
}

} // namespace

Query::Query(Encoding &encoding, ArrayRef<Fact> facts, Detail detail)
    : encoding(encoding), solver(encoding.solver), detail(detail) {
  llvm::DenseSet<const Expr *> seen;
  auto add = [&](const Expr *part) { parts.push_back(part); };
  forEachPart(encoding.exprs.bytes(""), seen, add);
  for (Fact fact : facts) {
    assumptions.push_back(encoding.termOf(fact));
    forEachPart(fact.atom, seen, add);
  }
  for (const Expr *part : parts)
    describe(part);
  describeConstants();
  describeByteStrings();
}

smt::Answer Query::check(Effort &effort, bool wantsModel) {
  constexpr uint64_t workForAnyQuery = 10'000;
  constexpr uint64_t workForEachPart = 300;
  constexpr uint64_t workForGivingUp = 10'000'000;
  if (effort.isOutOfTime())
    return {smt::Answer::Unknown};
  smt::Answer answer = solver.check(axioms, assumptions, effort.secondsLeft(), wantsModel);
  effort.work += workForAnyQuery + workForEachPart * (parts.size() + axioms.size()) +
                 (answer.status == smt::Answer::Unknown ? workForGivingUp : 0);
  return answer;
}

smt::Term Query::byteAt(smt::Term bytes, smt::Term position) {
  measured.insert(bytes);
  indexed.insert({bytes, position});
  return encoding.byteAt(bytes, position);
}

void Query::describe(const Expr *part) {
  if (part->op == Op::Call)
    return describeCall(part);
  if (part->op == Op::Literal && !part->type->is(BuiltinType::Integer) &&
      !part->type->is(BuiltinType::Bool) && !part->type->is(BuiltinType::Unit))
    opaqueConstants.insert({encoding.termOf(part), part});
  if (isTagInRange(part, encoding.exprs.semantics)) {
    state(atMost(number(0), encoding.termOf(part)));
    state(atMost(encoding.termOf(part), solver.number(UINT64_MAX)));
  }
  if (part->op == Op::Less && isText(part->args[0]->type)) {
    smt::Term left = encoding.termOf(part->args[0]);
    smt::Term right = encoding.termOf(part->args[1]);
    ranked.insert(left);
    ranked.insert(right);
    stateIf(equal(encoding.rankOf(left), encoding.rankOf(right)), equal(left, right));
  }
}

/// The length of the call's result, if known. It must not be negative even where the call fails.
std::optional<smt::Term> Query::lengthOfResult(const Expr *call, ArrayRef<smt::Term> args) {
  auto length = [&](size_t index) { return encoding.lengthOf(args[index]); };
  auto positive = [&](smt::Term term) { return larger(term, number(0)); };
  using enum Builtin;
  switch (call->builtin()) {
  case Sha2_256:
  case Sha3_256:
  case Blake2b_256:
  case Keccak_256:
    return number(32);
  case Blake2b_224:
    return number(28);
  case Ripemd_160:
    return number(20);
  case AppendByteString:
  case AppendString:
    return solver.apply(smt::Add, {length(0), length(1)});
  case ConsByteString:
    return solver.apply(smt::Add, {length(1), number(1)});
  case SliceByteString:
    return positive(smaller(args[1], solver.apply(smt::Subtract, {length(2), positive(args[0])})));
  case ReplicateByte:
    return positive(args[0]);
  case ComplementByteString:
  case ShiftByteString:
  case RotateByteString:
  case WriteBits:
    return length(0);
  case AndByteString:
  case OrByteString:
  case XorByteString:
    return choose(args[0], larger(length(1), length(2)), smaller(length(1), length(2)));
  case IntegerToByteString:
    if (call->args[1]->int64() > 0)
      return args[1];
    [[fallthrough]];
  default:
    return std::nullopt;
  }
}

void Query::describeCall(const Expr *call) {
  smt::Term result = encoding.termOf(call);
  SmallVector<smt::Term, 4> args;
  for (const Expr *arg : call->args) {
    args.push_back(encoding.termOf(arg));
    if (isText(arg->type))
      measured.insert(args.back());
  }
  if (isText(call->type))
    measured.insert(result);
  if (std::optional<smt::Term> length = lengthOfResult(call, args))
    state(equal(encoding.lengthOf(result), *length));
  if (detail.definesBytes)
    describeBytes(call, args);
  if (isNonlinear(call))
    describeNonlinear(call, args);

  using enum Builtin;
  switch (call->builtin()) {
  case AppendByteString:
  case AppendString:
    for (unsigned index : {0, 1})
      stateIf(equal(encoding.lengthOf(args[index]), number(0)), equal(result, args[1 - index]));
    break;
  case SliceByteString:
    stateIf(equal(encoding.lengthOf(result), encoding.lengthOf(args[2])), equal(result, args[2]));
    break;
  case IndexByteString:
    byteAt(args[0], args[1]);
    break;
  case DropList: {
    smt::Term isEmpty = encoding.termOf(encoding.exprs.isEmpty(call->args[1]));
    stateIf(atMost(args[0], number(0)), equal(result, args[1]));
    stateIf(isEmpty, equal(result, args[1]));
    stateIf(solver.apply(smt::And, {equal(args[0], number(1)), solver.apply(smt::Not, isEmpty)}),
            equal(result, encoding.termOf(encoding.exprs.tail(call->args[1]))));
    break;
  }
  case ByteStringToInteger:
  case CountSetBits:
  case LengthOfArray:
  case AssetCount:
    state(atMost(number(0), result));
    break;
  default:
    break;
  }
}

void Query::describeNonlinear(const Expr *call, ArrayRef<smt::Term> args) {
  smt::Term result = encoding.termOf(call);
  if (detail.definesProducts)
    return state(equal(result, encoding.definitionOf(call, args)));
  smt::Term zero = number(0);
  smt::Term one = number(1);
  auto both = [&](smt::Term a, smt::Term b) { return solver.apply(smt::And, {a, b}); };
  smt::Term arePositive = both(atMost(one, args[0]), atMost(one, args[1]));
  if (call->builtin() == Builtin::MultiplyInteger) {
    for (unsigned index : {0, 1}) {
      stateIf(equal(args[index], zero), equal(result, zero));
      stateIf(equal(args[index], one), equal(result, args[1 - index]));
      stateIf(arePositive, atMost(args[index], result));
    }
    return;
  }
  stateIf(equal(args[0], zero), equal(result, zero));
  stateIf(arePositive, both(atMost(zero, result), atMost(result, args[0])));
  if (call->builtin() == Builtin::ModInteger)
    stateIf(atMost(one, args[1]),
            both(atMost(zero, result), solver.apply(smt::Less, {result, args[1]})));
}

void Query::describeBytes(const Expr *call, ArrayRef<smt::Term> args) {
  smt::Term result = encoding.termOf(call);
  for (int64_t index = 0; index < maxDefinedBytes; ++index) {
    smt::Term at = number(index);
    smt::Term byte = nullptr;
    if (call->isCallOf(Builtin::AppendByteString) || call->isCallOf(Builtin::AppendString)) {
      smt::Term split = encoding.lengthOf(args[0]);
      byte = choose(atMost(split, at), byteAt(args[1], solver.apply(smt::Subtract, {at, split})),
                    byteAt(args[0], at));
    } else if (call->isCallOf(Builtin::ConsByteString)) {
      byte = index == 0 ? solver.apply(smt::Modulo, {args[0], number(256)})
                        : byteAt(args[1], number(index - 1));
    } else if (call->isCallOf(Builtin::SliceByteString)) {
      byte = byteAt(args[2], solver.apply(smt::Add, {larger(args[0], number(0)), at}));
    } else {
      return;
    }
    stateIf(solver.apply(smt::Less, {at, encoding.lengthOf(result)}),
            equal(byteAt(result, at), byte));
  }
}

void Query::describeConstants() {
  llvm::MapVector<smt::Sort, std::vector<smt::Term>> bySort;
  std::map<StringRef, smt::Term> texts;
  for (auto [term, constant] : opaqueConstants) {
    bySort[encoding.layoutOf(constant->type).sort].push_back(term);
    if (isText(constant->type))
      texts[constant->value->bytes()] = term;
  }
  for (const auto &[sort, terms] : bySort)
    if (terms.size() > 1)
      state(solver.apply(smt::Distinct, terms));

  // Leave gaps between the constants' ranks, with room for all other ranked byte strings.
  int64_t rank = 0;
  for (auto [bytes, term] : texts) {
    if (!ranked.empty())
      state(equal(encoding.rankOf(term), number(rank)));
    rank += int64_t(ranked.size()) + 1;
    if (!measured.empty())
      state(equal(encoding.lengthOf(term), number(int64_t(bytes.size()))));
    if (!indexed.empty())
      for (auto [index, byte] : llvm::enumerate(bytes.take_front(maxConstantBytes).bytes()))
        state(equal(encoding.byteAt(term, number(int64_t(index))), number(byte)));
  }
}

void Query::describeByteStrings() {
  smt::Term empty = encoding.termOf(encoding.exprs.bytes(""));
  auto isZeroOnlyIfEmpty = [&](smt::Term bytes, smt::Term measure) {
    state(atMost(number(0), measure));
    stateIf(equal(measure, number(0)), equal(bytes, empty));
  };
  for (smt::Term bytes : measured)
    isZeroOnlyIfEmpty(bytes, encoding.lengthOf(bytes));
  for (smt::Term bytes : ranked)
    isZeroOnlyIfEmpty(bytes, encoding.rankOf(bytes));
  for (auto [bytes, position] : indexed) {
    state(atMost(number(0), encoding.byteAt(bytes, position)));
    state(atMost(encoding.byteAt(bytes, position), number(255)));
  }
}

} // namespace fir::equiv
