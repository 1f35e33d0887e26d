// Nested calls of built-ins, of the kind that algebraic rewrites look for: a built-in applied to
// itself or to its inverse, with repeated operands, and with constants on either side.

#include "Testing/EdgeValues.h"
#include "Testing/Programs/ProgramGenerator.h"

namespace fir {
namespace {

/// How often a built-in is picked. Arithmetic has the most rewrites, and cryptography few.
size_t weightOf(Builtin builtin) {
  constexpr StringRef meanings[] = {
#define FIR_BUILTIN(Id, name, type, behaviour, capped, protocol, meaning, ...) #meaning,
#include "fir/IR/Builtins.def"
  };
  return builtin <= Builtin::LessThanEqualsInteger        ? 6
         : meanings[unsigned(builtin)] == "cryptographic" ? 1
                                                          : 3;
}

/// Pairs in which one built-in undoes or inspects the other, which a pass may simplify.
constexpr std::pair<Builtin, Builtin> opposites[] = {
    {Builtin::AddInteger, Builtin::SubtractInteger},
    {Builtin::MultiplyInteger, Builtin::DivideInteger},
    {Builtin::MultiplyInteger, Builtin::QuotientInteger},
    {Builtin::MultiplyInteger, Builtin::ModInteger},
    {Builtin::EncodeUtf8, Builtin::DecodeUtf8},
    {Builtin::IntegerToByteString, Builtin::ByteStringToInteger},
    {Builtin::IntegerToByteString, Builtin::LengthOfByteString},
    {Builtin::ConsByteString, Builtin::IndexByteString},
    {Builtin::ConsByteString, Builtin::SliceByteString},
    {Builtin::AppendByteString, Builtin::SliceByteString},
    {Builtin::SliceByteString, Builtin::LengthOfByteString},
    {Builtin::ReplicateByte, Builtin::LengthOfByteString},
    {Builtin::WriteBits, Builtin::ReadBit},
    {Builtin::ConstrData, Builtin::UnConstrData},
    {Builtin::MapData, Builtin::UnMapData},
    {Builtin::ListData, Builtin::UnListData},
    {Builtin::IData, Builtin::UnIData},
    {Builtin::BData, Builtin::UnBData},
    {Builtin::ValueData, Builtin::UnValueData},
    {Builtin::MkCons, Builtin::HeadList},
    {Builtin::MkCons, Builtin::TailList},
    {Builtin::MkCons, Builtin::DropList},
    {Builtin::MkPairData, Builtin::FstPair},
    {Builtin::MkPairData, Builtin::SndPair},
    {Builtin::UnConstrData, Builtin::FstPair},
    {Builtin::UnConstrData, Builtin::SndPair},
    {Builtin::ConstrData, Builtin::FstPair},
    {Builtin::ConstrData, Builtin::SndPair},
    {Builtin::ListToArray, Builtin::IndexArray},
    {Builtin::InsertCoin, Builtin::LookupCoin},
};

bool areOpposite(Builtin first, Builtin second) {
  return llvm::any_of(opposites, [&](std::pair<Builtin, Builtin> each) {
    return each == std::pair(first, second) || each == std::pair(second, first);
  });
}

} // namespace

bool ProgramGenerator::mayUse(const BuiltinSignature &signature) const {
  const BuiltinInfo &info = infoOf(signature.builtin);
  auto isNew = [&](TypeIndex index) { return needsProtocol11(operands[index]); };
  return (mayLog || info.behaviour != BuiltinInfo::Logs) &&
         (usesProtocol11 || (info.protocol < 11 && llvm::none_of(signature.typeArgs, isNew)));
}

/// Picks a built-in by its weight, and one of its instances that `fits`. So a polymorphic built-in
/// is no more likely for having many instances. Null if none fits.
const BuiltinSignature *
ProgramGenerator::pickBuiltin(function_ref<bool(const BuiltinSignature &)> fits) {
  SmallVector<const BuiltinSignature *, 256> choices;
  for (ArrayRef<BuiltinSignature> rest = builtinSignatures(); !rest.empty();) {
    Builtin builtin = rest.front().builtin;
    SmallVector<const BuiltinSignature *, 16> instances;
    for (; !rest.empty() && rest.front().builtin == builtin; rest = rest.drop_front())
      if (fits(rest.front()) && mayUse(rest.front()))
        instances.push_back(&rest.front());
    bool isSkipped = avoidsFailure && infoOf(builtin).behaviour == BuiltinInfo::Partial &&
                     !choices.empty() && !random.oneIn(4);
    if (instances.empty() || isSkipped)
      continue;
    // Favour the first instance, which is the one at `integer` if that fits.
    choices.append(weightOf(builtin), random.oneIn(2) ? instances.front() : random.pick(instances));
  }
  return choices.empty() ? nullptr : random.pick(choices);
}

ProgramGenerator::Available ProgramGenerator::anyExpression() {
  return expression(*pickBuiltin([](const BuiltinSignature &) { return true; }));
}

Term *ProgramGenerator::expressionOf(Type type, int size) {
  const BuiltinSignature *root =
      pickBuiltin([&](const BuiltinSignature &each) { return operands[each.result] == type; });
  if (root && size < 8)
    return expression(*root).term;
  Available value = anyExpression();
  return dependingOn(value, type, size - 4);
}

ProgramGenerator::Available ProgramGenerator::expression(const BuiltinSignature &root) {
  Expression state{.hasVariables = !random.oneIn(6)};
  // With only constants, this tests constant folding, for which one call is enough.
  int depth =
      !state.hasVariables && !random.oneIn(4) ? 0 : random.pick(std::array{0, 1, 1, 1, 1, 2, 2});
  return {call(root, depth, state), operands[root.result]};
}

Term *ProgramGenerator::call(const BuiltinSignature &signature, int depth, Expression &state) {
  state.builtins.push_back(&signature);
  SmallVector<Type, 2> typeArgs;
  for (TypeIndex index : signature.typeArgs)
    typeArgs.push_back(operands[index]);
  // Choose the operand to make a call. Most rewrites look into just one, and seldom a boolean.
  size_t chosen = random.below(signature.params.size());
  if (operands[signature.params[chosen]] == types.boolean())
    chosen = random.below(signature.params.size());
  // Other rewrites look for the same built-in in both operands.
  const BuiltinSignature *twin = depth > 0 && random.oneIn(5)
                                     ? pickInner(signature, signature.params[chosen], state)
                                     : nullptr;
  SmallVector<Term *> args;
  for (auto [position, param] : llvm::enumerate(signature.params)) {
    Type type = operands[param];
    if (twin && twin->result == param) {
      args.push_back(call(*twin, depth - 1, state));
      continue;
    }
    if (depth == 0 || (position != chosen && !random.oneIn(6))) {
      args.push_back(atom(type, state));
      continue;
    }
    SmallVector<Term *> earlier = termsOfType(state.calls, type);
    args.push_back(!earlier.empty() && random.oneIn(4)
                       ? clone(b.context, random.pick(earlier))
                       : call(*pickInner(signature, param, state), depth - 1, state));
    state.calls.push_back({args.back(), type});
  }
  Term *result = b.call(signature.builtin, typeArgs, args);
  Term *model = twin ? args.front() : result;
  if (random.oneIn(2))
    for (Term *arg : args)
      copySomeAtoms(model, arg);
  return result;
}

/// Copies some variables and constants from one call's operands to the same places in another's, to
/// make forms such as `c * x == c * y`.
void ProgramGenerator::copySomeAtoms(Term *from, Term *to) {
  if (!isa<Apply>(from) || !isa<Apply>(to) || from == to)
    return;
  auto typeOfAtom = [](Term *term) -> Type {
    return asVar(term) ? asVar(term)->type : asConstant(term) ? asConstant(term)->type() : nullptr;
  };
  for (auto [model, operand] : llvm::zip(cast<Apply>(from)->args(), cast<Apply>(to)->args()))
    if (typeOfAtom(model) && typeOfAtom(model) == typeOfAtom(operand) && !random.oneIn(3))
      operand = clone(b.context, model);
}

/// A variable or a constant, often one that the expression already has.
Term *ProgramGenerator::atom(Type type, Expression &state) {
  SmallVector<Term *> earlier = termsOfType(state.atoms, type);
  bool isFlag = type == types.boolean();
  if (!earlier.empty() && random.oneIn(isFlag ? 2 : 4))
    return clone(b.context, random.pick(earlier));
  Term *result = nullptr;
  if (state.hasVariables && random.below(20) < (isFlag ? 7 : 11))
    result = newParameters ? b.ref(declare(newParameters->emplace_back(newVar(type))))
                           : variableOr(type, nullptr);
  if (!result && !earlier.empty() && isa<Literal>(earlier.back()) && random.oneIn(4))
    result = b.literal(constantNear(b.context.constants, asConstant(earlier.back()), random));
  if (!result && state.hasVariables && type == types.integer() && random.oneIn(4))
    result = b.integer(0);
  if (!result)
    result = b.literal(edgeConstant(b.context.constants, type, random));
  state.atoms.push_back({result, type});
  return result;
}

/// Picks a built-in with the result `wanted` for an operand of `outer`, mostly a related one.
const BuiltinSignature *ProgramGenerator::pickInner(const BuiltinSignature &outer, TypeIndex wanted,
                                                    const Expression &state) {
  enum Relation : uint8_t { Opposite, Same, Earlier, Inverse, SameType, Any };
  auto isRelated = [&](const BuiltinSignature &each, Relation relation) {
    switch (relation) {
    case Opposite:
      return areOpposite(outer.builtin, each.builtin);
    case Same:
      return each.builtin == outer.builtin;
    case Earlier:
      return llvm::is_contained(state.builtins, &each);
    case Inverse:
      return each.typeArgs.empty() && llvm::is_contained(each.params, outer.result);
    case SameType:
      return each.typeArgs.empty() && each.params.front() == wanted;
    default:
      return true;
    }
  };
  while (true) {
    Relation relation = random.pick(std::array{Opposite, Opposite, Opposite, Same, Same, Earlier,
                                               Inverse, SameType, SameType, Any});
    if (const BuiltinSignature *found = pickBuiltin([&](const BuiltinSignature &each) {
          return each.result == wanted && isRelated(each, relation);
        }))
      return found;
  }
}

/// A term that computes an integer from a value of a built-in type, much as a hash would.
Term *ProgramGenerator::digest(Available value) {
  auto through = [&](Builtin builtin, Type type) {
    return digest({b.call(builtin, {}, value.term), type});
  };
  TypeSpine spine(value.type);
  switch (spine.head->builtin) {
  case BuiltinType::Integer:
    return value.term;
  case BuiltinType::Bool:
    return b.call(Builtin::IfThenElse, types.integer(), {value.term, b.integer(1), b.integer(2)});
  case BuiltinType::ByteString:
    return b.call(
        Builtin::ByteStringToInteger, {},
        {b.boolean(true), b.call(Builtin::ConsByteString, {}, {b.integer(1), value.term})});
  case BuiltinType::String:
    return through(Builtin::EncodeUtf8, types.byteString());
  case BuiltinType::Data:
    return through(Builtin::SerialiseData, types.byteString());
  case BuiltinType::Value:
    return through(Builtin::ValueData, types.data());
  case BuiltinType::Array:
    return b.call(Builtin::LengthOfArray, spine.args, value.term);
  case BuiltinType::Pair: {
    Var *fields[] = {newVar(spine.args[0]), newVar(spine.args[1])};
    Term *first = digest({b.ref(fields[0]), spine.args[0]});
    Term *both = mix(first, digest({b.ref(fields[1]), spine.args[1]}));
    return b.caseOf(types.integer(), value.term, value.type, b.lam(fields, both));
  }
  case BuiltinType::List: {
    if (spine.args[0] == types.data())
      return through(Builtin::ListData, types.data());
    Var *go = newVar(types.arrow(value.type, types.integer()));
    Var *list = newVar(value.type);
    Var *fields[] = {newVar(spine.args[0]), newVar(value.type)};
    Term *step =
        mix(b.apply(b.ref(go), b.ref(fields[1])), digest({b.ref(fields[0]), spine.args[0]}));
    Term *body =
        b.caseOf(types.integer(), b.ref(list), value.type, {b.lam(fields, step), b.integer(1)});
    return b.letRec(Binding::strict(go, b.lam(list, body)), b.apply(b.ref(go), value.term));
  }
  default:
    return b.let(newVar(value.type), value.term, b.integer(0));
  }
}

Term *ProgramGenerator::mix(Term *first, Term *second) {
  return b.call(Builtin::AddInteger, {},
                {b.call(Builtin::MultiplyInteger, {}, {b.integer(3), first}), second});
}

/// A term of `type` whose result or log depends on `value`, so that a wrong `value` is noticed.
Term *ProgramGenerator::dependingOn(Available value, Type type, int size) {
  if (type == types.integer()) {
    Term *number = digest(value);
    return mix(number, size > 2 ? term(type, size) : b.integer(1));
  }
  if (!mayLog)
    return value.type == type ? value.term : bindAndContinue(value, type, size);
  // Log the start of a hash. `?` is 0x3F, so the mask leaves ASCII, which is valid UTF-8.
  Term *hash = digest(value);
  for (Builtin step : {Builtin::IData, Builtin::SerialiseData, Builtin::Sha2_256})
    hash = b.call(step, {}, hash);
  Term *mask = b.literal(b.context.constants.bytes("???"));
  Term *text = b.call(Builtin::DecodeUtf8, {},
                      b.call(Builtin::AndByteString, {}, {b.boolean(false), mask, hash}));
  return b.call(Builtin::Trace, type, {text, term(type, size)});
}

} // namespace fir
