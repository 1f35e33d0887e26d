// The conditions under which each built-in fails are written out here, and not taken from
// Builtins.def, so that a mistake in that table cannot fool both the optimizer and its checker. A
// built-in that is not listed may fail on any arguments.

#include "Equiv/Symbolic/Primitives.h"

#include "Eval/Meanings.h"

namespace fir::equiv {
namespace {

constexpr int64_t longestUnrolledDrop = 256;

PrimitiveResult select(unsigned index) { return {PrimitiveResult::Selected, index}; }

} // namespace

const Expr *Primitives::powerOfTwo(unsigned exponent, int sign) {
  const Expr *&power = powers[int(exponent) * sign];
  return power ? power : power = exprs.bigInteger(mpz_class(sign) << exponent);
}

SmallVector<const Expr *, 2> Primitives::waysToExceedCap(const Expr *operand) {
  constexpr unsigned magnitudeBits = meaning::maxOperandBits - 1;
  if (operand->type->is(BuiltinType::Integer))
    return {exprs.negation(exprs.less(operand, powerOfTwo(magnitudeBits))),
            exprs.less(operand, powerOfTwo(magnitudeBits, -1))};
  if (operand->type->is(BuiltinType::ByteString))
    return {exprs.less(exprs.integer(meaning::maxOperandBytes),
                       exprs.call(Builtin::LengthOfByteString, operand))};
  return {};
}

bool Primitives::hasRightTypes(Builtin builtin, ArrayRef<const Expr *> args) {
  if (builtin == Builtin::MkCons)
    return args[0] && args[1] && formOf(args[1]->type) == BuiltinType::List &&
           args[1]->type->parts[1] == args[0]->type;
  Type type = exprs.context.typeOf(builtin);
  while (type->binds())
    type = type->parts[0];
  for (const Expr *arg : args) {
    Type param = type->parts[0];
    type = type->parts[1];
    if (param->tag == TypeTag::Bound)
      continue;
    bool isPolymorphic = param->reach > 0;
    if (!arg || (isPolymorphic ? formOf(param) != formOf(arg->type) : param != arg->type))
      return false;
  }
  return true;
}

bool Primitives::succeeds(Builtin builtin, ArrayRef<const Expr *> args, Inquiry &inquiry) {
  auto number = [&](int64_t value) { return exprs.integer(value); };
  auto length = [&](const Expr *bytes) { return exprs.call(Builtin::LengthOfByteString, bytes); };
  auto within = [&](const Expr *value, const Expr *low, const Expr *end) {
    return inquiry.require(exprs.negation(exprs.less(value, low))) &&
           inquiry.require(exprs.less(value, end));
  };
  auto isBelow = [&](const Expr *value, const Expr *end) { return within(value, number(0), end); };
  auto fitsWord = [&](const Expr *value) {
    return within(value, powerOfTwo(63, -1), powerOfTwo(63));
  };
  auto hasLength = [&](const Expr *bytes, int64_t count) {
    return inquiry.require(exprs.equal(length(bytes), number(count)));
  };
  auto doesNotFail = [&] { return inquiry.require(exprs.negation(exprs.fails(builtin, args))); };
  Semantics semantics = exprs.semantics;

  using enum Builtin;
  switch (builtin) {
  case DivideInteger:
  case QuotientInteger:
  case RemainderInteger:
  case ModInteger:
    return inquiry.require(exprs.negation(exprs.equal(args[1], number(0))));
  case ConsByteString:
    return (semantics != Semantics::C && semantics != Semantics::E) ||
           isBelow(args[0], number(256));
  case SliceByteString:
    return fitsWord(args[0]) && fitsWord(args[1]);
  case IndexByteString:
    return isBelow(args[1], length(args[0]));
  case ReadBit:
    return isBelow(args[1], exprs.call(MultiplyInteger, {length(args[0]), number(8)}));
  case ReplicateByte:
    return isBelow(args[0], number(meaning::maxResultBytes + 1)) && isBelow(args[1], number(256));
  case ShiftByteString:
  case RotateByteString:
    return !isFromProtocol11(semantics) || fitsWord(args[1]);
  case ConstrData:
    return !isFromProtocol11(semantics) || isBelow(args[0], powerOfTwo(64));
  case IndexArray:
    return isBelow(args[1], exprs.call(LengthOfArray, args[0]));
  case IntegerToByteString:
    if (!isBelow(args[1], number(meaning::maxResultBytes + 1)))
      return false;
    if (int64_t width = args[1]->int64().value_or(0); width > 0 && width <= 128)
      return isBelow(args[2], powerOfTwo(8 * width));
    return inquiry.require(exprs.less(number(-1), args[2])) && doesNotFail();
  case DecodeUtf8:
    return args[0]->isCallOf(EncodeUtf8) || doesNotFail();
  case VerifyEd25519Signature:
    return hasLength(args[0], 32) && hasLength(args[2], 64);
  case VerifySchnorrSecp256k1Signature:
    return hasLength(args[0], 32) && hasLength(args[2], 64) && doesNotFail();
  case VerifyEcdsaSecp256k1Signature:
    return hasLength(args[0], 33) && hasLength(args[1], 32) && hasLength(args[2], 64) &&
           doesNotFail();
  case AddInteger:
  case SubtractInteger:
  case MultiplyInteger:
  case AppendByteString:
  case LengthOfByteString:
  case AppendString:
  case EncodeUtf8:
  case SerialiseData:
  case Sha2_256:
  case Sha3_256:
  case Blake2b_224:
  case Blake2b_256:
  case Keccak_256:
  case Ripemd_160:
  case ByteStringToInteger:
  case AndByteString:
  case OrByteString:
  case XorByteString:
  case ComplementByteString:
  case CountSetBits:
  case FindFirstSetBit:
  case LengthOfArray:
  case ListToArray:
  case LookupCoin:
  case Policies:
  case AssetCount:
  case Bls12_381_G1_add:
  case Bls12_381_G1_neg:
  case Bls12_381_G1_compress:
  case Bls12_381_G2_add:
  case Bls12_381_G2_neg:
  case Bls12_381_G2_compress:
  case Bls12_381_millerLoop:
  case Bls12_381_mulMlResult:
  case Bls12_381_finalVerify:
    return true;
  default:
    return doesNotFail();
  }
}

const Expr *Primitives::drop(const Expr *count, const Expr *list, Inquiry &inquiry) {
  std::optional<int64_t> times = count->int64();
  if (!times || *times > longestUnrolledDrop)
    return exprs.call(Builtin::DropList, {count, list});
  for (; *times > 0 && inquiry.ask(exprs.negation(exprs.isEmpty(list))); --*times)
    list = exprs.tail(list);
  return list;
}

PrimitiveResult Primitives::call(Builtin builtin, ArrayRef<const Expr *> args, Inquiry &inquiry) {
  if (!hasRightTypes(builtin, args))
    return PrimitiveResult::Failed;
  auto hasHead = [&] { return inquiry.require(exprs.negation(exprs.isEmpty(args[0]))); };
  auto payload = [&](DataTag kind) {
    return inquiry.require(exprs.hasKind(args[0], kind)) ? exprs.payload(kind, args[0]) : nullptr;
  };
  auto emptyPayload = [&](DataTag kind) {
    return exprs.nil(exprs.context.constants.payloadType(kind));
  };

  using enum Builtin;
  switch (builtin) {
  case IfThenElse:
    return select(inquiry.ask(args[0]) ? 1 : 2);
  case ChooseUnit:
  case Trace:
    return select(1);
  case ChooseList:
    return select(inquiry.ask(exprs.isEmpty(args[0])) ? 1 : 2);
  case ChooseData:
    for (unsigned kind = 0; kind <= unsigned(DataTag::B); ++kind)
      if (inquiry.ask(exprs.hasKind(args[0], DataTag(kind))))
        return select(1 + kind);
    return PrimitiveResult::Impossible;

  case EqualsInteger:
  case EqualsByteString:
  case EqualsString:
  case EqualsData:
  case Bls12_381_G1_equal:
  case Bls12_381_G2_equal:
    return exprs.equal(args[0], args[1]);
  case LessThanInteger:
  case LessThanByteString:
    return exprs.less(args[0], args[1]);
  case LessThanEqualsInteger:
  case LessThanEqualsByteString:
    return exprs.negation(exprs.less(args[1], args[0]));

  case FstPair:
    return exprs.first(args[0]);
  case SndPair:
    return exprs.second(args[0]);
  case MkPairData:
    return exprs.pair(args[0], args[1]);
  case MkCons:
    return exprs.cons(args[0], args[1]);
  case HeadList:
    return hasHead() ? exprs.head(args[0]) : nullptr;
  case TailList:
    return hasHead() ? exprs.tail(args[0]) : nullptr;
  case NullList:
    return exprs.isEmpty(args[0]);
  case DropList:
    return drop(args[0], args[1], inquiry);
  case MkNilData:
    return emptyPayload(DataTag::List);
  case MkNilPairData:
    return emptyPayload(DataTag::Map);

  case ConstrData:
    return succeeds(builtin, args, inquiry)
               ? exprs.data(DataTag::Constr, exprs.pair(args[0], args[1]))
               : nullptr;
  case MapData:
    return exprs.data(DataTag::Map, args[0]);
  case ListData:
    return exprs.data(DataTag::List, args[0]);
  case IData:
    return exprs.data(DataTag::I, args[0]);
  case BData:
    return exprs.data(DataTag::B, args[0]);
  case UnConstrData:
    return payload(DataTag::Constr);
  case UnMapData:
    return payload(DataTag::Map);
  case UnListData:
    return payload(DataTag::List);
  case UnIData:
    return payload(DataTag::I);
  case UnBData:
    return payload(DataTag::B);

  default:
    return succeeds(builtin, args, inquiry) ? exprs.call(builtin, args) : nullptr;
  }
}

} // namespace fir::equiv
