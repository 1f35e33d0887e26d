#include "Equiv/Concrete/Inputs.h"

#include "IR/Integer.h"
#include "fir/IR/Datatypes.h"
#include "fir/Support/Stack.h"
#include "fir/Syntax/Syntax.h"

namespace fir::equiv {
namespace {

/// A point of BLS12-381, from a few bytes.
const Expr *hashToGroup(Exprs &exprs, Type type, StringRef message) {
  return exprs.call(type->is(BuiltinType::G1Element) ? Builtin::Bls12_381_G1_hashToGroup
                                                     : Builtin::Bls12_381_G2_hashToGroup,
                    {exprs.bytes(message), exprs.bytes("")});
}

bool isPoint(Type type) {
  return type->is(BuiltinType::G1Element) || type->is(BuiltinType::G2Element);
}

/// The first constructor of `sum` that has a value no deeper than `depth`. `tooShallow` caches the
/// failures.
std::optional<size_t> tagWithin(Types &types, Type sum, unsigned depth,
                                llvm::DenseSet<std::pair<Type, unsigned>> &tooShallow) {
  if (tooShallow.contains({sum, depth}))
    return std::nullopt;
  auto fits = [&](Type field) {
    for (field = types.normal(field); field->tag == TypeTag::Arrow;)
      field = field->parts[1];
    return !isSumType(field) || (depth > 0 && tagWithin(types, field, depth - 1, tooShallow));
  };
  for (size_t tag = 0; tag < numAlternatives(sum); ++tag)
    if (llvm::all_of(fieldTypesOf(sum, tag), fits))
      return tag;
  tooShallow.insert({sum, depth});
  return std::nullopt;
}

/// Tries a candidate in place of the part that is being shrunk, and says whether to keep it.
using TryCandidate = function_ref<bool(const Expr *)>;

SmallVector<const Expr *> simplerThan(Exprs &exprs, const Expr *value) {
  const Expr *simplest = simplestValue(exprs, value->type);
  if (value == simplest || !simplest->value || value->op == Op::Pair)
    return {};
  SmallVector<const Expr *> candidates{simplest};
  if (value->op == Op::Cons && value->args[1] != simplest)
    candidates.push_back(value->args[1]);
  if (value->type->is(BuiltinType::Integer) && IntegerView(value->value).bits() > 1)
    candidates.append({exprs.integer(IntegerView(value->value).sign()),
                       exprs.bigInteger(toMpz(value->value) / 2)});
  if (value->type->is(BuiltinType::ByteString) && value->value->bytes().size() > 1)
    candidates.push_back(exprs.bytes(value->value->bytes().take_front()));
  return candidates;
}

const Expr *shrinkValue(Exprs &exprs, const Expr *value, TryCandidate test) {
  checkStack();
  for (bool hasShrunk = true; hasShrunk;) {
    SmallVector<const Expr *> candidates = simplerThan(exprs, value);
    const Expr **good = llvm::find_if(candidates, test);
    hasShrunk = good != candidates.end();
    value = hasShrunk ? *good : value;
  }
  SmallVector<const Expr *, 2> parts(value->args);
  for (const Expr *&part : parts) {
    auto testPart = [&](const Expr *candidate) {
      part = candidate;
      return test(exprs.rebuild(value, parts));
    };
    part = shrinkValue(exprs, part, testPart);
  }
  return exprs.rebuild(value, parts);
}

} // namespace

const Expr *simplestValue(Exprs &exprs, Type type) {
  checkStack();
  Constants &constants = exprs.context.constants;
  switch (BuiltinType form = *formOf(type)) {
  case BuiltinType::Integer:
    return exprs.integer(0);
  case BuiltinType::ByteString:
  case BuiltinType::String:
    return exprs.constant(constants.bytes("", form));
  case BuiltinType::Unit:
    return exprs.constant(constants.unit());
  case BuiltinType::Bool:
    return exprs.boolean(false);
  case BuiltinType::List:
    return exprs.nil(type);
  case BuiltinType::Array:
    return exprs.constant(constants.array(type->parts[1], {}));
  case BuiltinType::Pair: {
    const Expr *first = simplestValue(exprs, type->parts[0]->parts[1]);
    return exprs.pair(first, simplestValue(exprs, type->parts[1]));
  }
  case BuiltinType::Data:
    return exprs.data(DataTag::I, exprs.integer(0));
  case BuiltinType::Value:
    return exprs.constant(constants.value(exprs.nil(constants.valuePayloadType())->value));
  default:
    return isPoint(type) ? hashToGroup(exprs, type, "") : exprs.newSymbol(type);
  }
}

const Expr *randomValue(Exprs &exprs, Type type, Random &random) {
  auto someBytes = [&] {
    std::string bytes(random.below(4), '\0');
    for (char &byte : bytes)
      byte = char(random.oneIn(3) ? random.pick(std::array{0, 1, 128, 255}) : random.below(256));
    return bytes;
  };
  if (isPoint(type))
    return hashToGroup(exprs, type, someBytes());
  if (type->is(BuiltinType::ByteString))
    return exprs.bytes(someBytes());
  if (type->is(BuiltinType::Integer) && random.oneIn(4))
    return exprs.integer(int64_t(random.below(40)) - 20);
  if (type->is(BuiltinType::Value)) {
    const Expr *value = simplestValue(exprs, type);
    for (size_t left = random.below(3); left > 0; --left)
      value = exprs.call(Builtin::InsertCoin, {exprs.bytes(someBytes()), exprs.bytes(someBytes()),
                                               exprs.integer(int64_t(random.below(7)) - 2), value});
    return value;
  }
  const Constant *value = sampleConstant(exprs.context.constants, type, random);
  return value ? exprs.constant(value) : simplestValue(exprs, type);
}

const Expr *Inputs::valueOfUnknown(const Expr *unknown) const {
  const Expr *value = values.lookup(unknown);
  if (unknown->op != Op::Tag)
    return value ? value : formOf(unknown->type) ? simplestValue(*exprs, unknown->type) : unknown;
  Type sum = unknown->args[0]->type;
  if (value && uint64_t(value->int64().value_or(-1)) < numAlternatives(sum))
    return value;
  // By default, a sum takes the constructor of its shallowest value.
  constexpr unsigned maxDepth = 32;
  llvm::DenseSet<std::pair<Type, unsigned>> tooShallow;
  for (unsigned depth = 0; depth < maxDepth; ++depth)
    if (std::optional<size_t> tag = tagWithin(exprs->types, sum, depth, tooShallow))
      return exprs->integer(int64_t(*tag));
  return unknown;
}

const Expr *Inputs::evaluate(const Expr *expr, ExprMap &done) const {
  return exprs->substitute(
      expr, [&](const Expr *part) { return part->isUnknown() ? valueOfUnknown(part) : nullptr; },
      done);
}

Term *Inputs::termFor(const Expr *parameter) const {
  checkStack();
  Builder b(exprs->context);
  Type type = parameter->type;
  if (type->tag == TypeTag::Arrow) {
    Term *result = termFor(exprs->resultOf(parameter));
    return result ? b.lam(b.newVar("x", nullptr), result) : nullptr;
  }
  if (!isSumType(type)) {
    const Constant *value = valueOfUnknown(parameter)->value;
    return value ? b.literal(value) : nullptr;
  }
  std::optional<int64_t> tag = valueOfUnknown(exprs->tag(parameter))->int64();
  if (!tag)
    return nullptr;
  SmallVector<Term *> fields;
  for (const Expr *field : exprs->fieldsOf(parameter, *tag))
    if (!fields.emplace_back(termFor(field)))
      return nullptr;
  return b.constr(nullptr, *tag, fields);
}

bool Inputs::assign(const Expr *parameter, Term *value) {
  checkStack();
  if (const Constant *constant = asConstant(value))
    return (values[parameter] = exprs->constant(constant))->type == parameter->type;
  auto *constr = dyn_cast<Constr>(value);
  if (!constr || !isSumType(parameter->type) || constr->tag >= numAlternatives(parameter->type))
    return false;
  values[exprs->tag(parameter)] = exprs->integer(int64_t(constr->tag));
  return std::ranges::equal(exprs->fieldsOf(parameter, constr->tag), constr->fields(),
                            [&](const Expr *field, Term *part) { return assign(field, part); });
}

void Inputs::assignAtRandom(const Expr *parameter, Random &random, unsigned depth) {
  Type type = parameter->type;
  if (formOf(type)) {
    values[parameter] = randomValue(*exprs, type, random);
  } else if (type->tag == TypeTag::Arrow) {
    assignAtRandom(exprs->resultOf(parameter), random, depth);
  } else if (depth > 0 && numAlternatives(type) > 0) {
    size_t tag = random.below(numAlternatives(type));
    values[exprs->tag(parameter)] = exprs->integer(int64_t(tag));
    for (const Expr *field : exprs->fieldsOf(parameter, tag))
      assignAtRandom(field, random, depth - 1);
  }
}

void Inputs::shrink(function_ref<bool()> isStillGood) {
  for (auto &entry : values) {
    auto test = [&](const Expr *candidate) {
      entry.second = candidate;
      return isStillGood();
    };
    if (entry.second->value)
      entry.second = shrinkValue(*exprs, entry.second, test);
  }
}

std::string argumentText(Term *argument) {
  checkStack();
  if (auto *lam = dyn_cast<Lam>(argument))
    return "(lam x " + argumentText(lam->body) + ")";
  auto *constr = dyn_cast<Constr>(argument);
  if (!constr)
    return toString(asConstant(argument));
  std::string text = "(constr " + std::to_string(constr->tag);
  for (Term *field : constr->fields())
    text += " " + argumentText(field);
  return text + ")";
}

} // namespace fir::equiv
