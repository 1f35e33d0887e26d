#include "Equiv/Symbolic/Expr.h"

#include "IR/Integer.h"
#include "fir/IR/Datatypes.h"
#include "fir/Support/Stack.h"

namespace fir::equiv {
namespace {

/// In machine words. A call with a larger operand is not computed, so that repeated squaring or
/// doubling cannot fill the memory.
constexpr uint32_t maxComputedOperandSize = 1 << 16;

bool isConstruction(const Expr *expr) { return expr->op >= Op::Nil && expr->op <= Op::MakeData; }

/// Puts the operands of a commutative operation in a canonical order: by age, with a constant last.
void orderOperands(const Expr *&left, const Expr *&right) {
  if (std::pair(left->value != nullptr, left->id) > std::pair(right->value != nullptr, right->id))
    std::swap(left, right);
}

/// Whether it is `x + c` for a constant `c`.
bool hasOffset(const Expr *expr) {
  return expr->isCallOf(Builtin::AddInteger) && expr->args[1]->value;
}

} // namespace

std::optional<BuiltinType> formOf(Type type) {
  while (type->tag == TypeTag::Apply)
    type = type->parts[0];
  return type->tag == TypeTag::Builtin ? std::optional(type->builtin) : std::nullopt;
}

bool isSumType(Type type) { return type->tag == TypeTag::Sum || datatypeOf(type); }

void forEachPart(const Expr *expr, llvm::DenseSet<const Expr *> &seen,
                 function_ref<void(const Expr *)> visit) {
  if (!seen.insert(expr).second)
    return;
  checkStack();
  if (!expr->isUnknown())
    for (const Expr *arg : expr->args)
      forEachPart(arg, seen, visit);
  visit(expr);
}

unsigned Exprs::Hashing::getHashValue(const Expr *expr) {
  uint64_t code = expr->op == Op::Literal ? expr->value->hash() : expr->index;
  auto mix = [&](uint64_t part) { code = (code ^ code >> 29 ^ part) * 0x9E3779B97F4A7C15; };
  mix(uint64_t(expr->type->id) << 8 | unsigned(expr->op));
  for (const Expr *arg : expr->args)
    mix(arg->id);
  return code >> 32;
}

bool Exprs::Hashing::isEqual(const Expr *left, const Expr *right) {
  auto isMarker = [](const Expr *expr) {
    return expr == getEmptyKey() || expr == getTombstoneKey();
  };
  if (isMarker(left) || isMarker(right))
    return left == right;
  return left->op == right->op && left->index == right->index && left->type == right->type &&
         left->args == right->args &&
         (left->op != Op::Literal || left->value->equals(right->value));
}

Exprs::Exprs(Context &context, Semantics semantics)
    : context(context), types(context.types), semantics(semantics),
      builtins(context, context.constants) {
  for (bool truth : {false, true})
    booleans[truth] = constant(context.constants.boolean(truth));
}

const Expr *Exprs::make(Op op, uint64_t index, Type type, ArrayRef<const Expr *> args,
                        const Constant *literal) {
  ++work;
  Expr key{op, uint32_t(table.size()), index, type, literal, args};
  if (auto found = table.find(&key); found != table.end())
    return *found;
  key.args = arena.copy(args);
  if (isConstruction(&key) && llvm::all_of(args, [](const Expr *arg) { return arg->value; }))
    key.value = valueOfConstruction(key);
  return *table.insert(arena.make<Expr>(key)).first;
}

const Constant *Exprs::valueOfConstruction(const Expr &expr) {
  Constants &constants = context.constants;
  switch (expr.op) {
  case Op::Nil:
    return constants.list(expr.type->parts[1], {});
  case Op::Cons:
    return constants.cons(expr.args[0]->value, expr.args[1]->value);
  case Op::Pair:
    return constants.pair(expr.args[0]->value, expr.args[1]->value);
  default:
    return constants.data(DataTag(expr.index), expr.args[0]->value);
  }
}

const Expr *Exprs::constant(const Constant *value) {
  checkStack();
  switch (value->form()) {
  case BuiltinType::List: {
    const Expr *list = nil(types.normal(value->type()));
    SmallVector<const Constant *> elements = value->elements();
    for (const Constant *element : llvm::reverse(elements))
      list = cons(constant(element), list);
    return list;
  }
  case BuiltinType::Pair: {
    const Expr *left = constant(value->first());
    return pair(left, constant(value->second()));
  }
  case BuiltinType::Data:
    return data(value->dataTag(), constant(value->payload()));
  default:
    return make(Op::Literal, 0, types.normal(value->type()), {}, value);
  }
}

const Expr *Exprs::integer(int64_t value) {
  if (uint64_t(value) >= smallIntegers.size())
    return constant(context.constants.integer(value));
  const Expr *&known = smallIntegers[value];
  return known ? known : known = constant(context.constants.integer(value));
}

const Expr *Exprs::bigInteger(const mpz_class &value) {
  return value.fits_slong_p() ? integer(value.get_si())
                              : constant(fromMpz(context.constants, value));
}

const Expr *Exprs::loopResult(uint64_t loop, ArrayRef<const Expr *> operands) {
  return make(Op::LoopResult, loop, types.sum({}), operands);
}

// Lists, pairs and Data.

const Expr *Exprs::cons(const Expr *head, const Expr *tail) {
  return make(Op::Cons, 0, tail->type, {head, tail});
}

const Expr *Exprs::pair(const Expr *first, const Expr *second) {
  return make(Op::Pair, 0, types.pair(first->type, second->type), {first, second});
}

const Expr *Exprs::data(DataTag kind, const Expr *payload) {
  return make(Op::MakeData, unsigned(kind), types.data(), payload);
}

const Expr *Exprs::head(const Expr *list) {
  return list->op == Op::Cons ? list->args[0] : make(Op::Head, 0, list->type->parts[1], list);
}

const Expr *Exprs::tail(const Expr *list) {
  return list->op == Op::Cons ? list->args[1] : make(Op::Tail, 0, list->type, list);
}

const Expr *Exprs::first(const Expr *pair) {
  return pair->op == Op::Pair ? pair->args[0]
                              : make(Op::First, 0, pair->type->parts[0]->parts[1], pair);
}

const Expr *Exprs::second(const Expr *pair) {
  return pair->op == Op::Pair ? pair->args[1] : make(Op::Second, 0, pair->type->parts[1], pair);
}

const Expr *Exprs::payload(DataTag kind, const Expr *data) {
  if (data->op == Op::MakeData && DataTag(data->index) == kind)
    return data->args[0];
  return make(Op::Payload, unsigned(kind), context.constants.payloadType(kind), data);
}

const Expr *Exprs::kindOf(const Expr *data) {
  return data->op == Op::MakeData ? integer(int64_t(data->index))
                                  : make(Op::DataKind, 0, types.integer(), data);
}

const Expr *Exprs::hasKind(const Expr *data, DataTag kind) {
  return equal(kindOf(data), integer(int64_t(kind)));
}

const Expr *Exprs::isEmpty(const Expr *list) {
  return isConstruction(list) ? boolean(list->op == Op::Nil)
                              : make(Op::IsEmpty, 0, types.boolean(), list);
}

const Expr *Exprs::field(const Expr *sum, uint32_t tag, uint32_t position, Type type) {
  return make(Op::Field, uint64_t(tag) << 32 | position, type, sum);
}

SmallVector<const Expr *> Exprs::fieldsOf(const Expr *sum, size_t tag) {
  SmallVector<const Expr *> fields;
  for (Type type : fieldTypesOf(sum->type, tag))
    fields.push_back(field(sum, tag, fields.size(), types.normal(type)));
  return fields;
}

// Conditions.

const Expr *Exprs::negation(const Expr *condition) {
  if (condition->value)
    return boolean(!condition->value->truth());
  return condition->op == Op::Not ? condition->args[0]
                                  : make(Op::Not, 0, types.boolean(), condition);
}

const Expr *Exprs::equal(const Expr *left, const Expr *right) {
  if (!isConstruction(left) || !isConstruction(right))
    return compareUncached(left, right);
  if (const Expr *known = comparisons.lookup({left, right}))
    return known;
  const Expr *condition = compareUncached(left, right);
  return comparisons[{left, right}] = condition;
}

const Expr *Exprs::compareUncached(const Expr *left, const Expr *right) {
  checkStack();
  if (left == right || left->type->is(BuiltinType::Unit))
    return boolean(true);
  if (left->value && right->value)
    return boolean(false);
  orderOperands(left, right);
  if (isConstruction(left) && isConstruction(right)) {
    if (left->op != right->op || left->index != right->index)
      return boolean(false);
    const Expr *front = equal(left->args.front(), right->args.front());
    if (left->args.size() == 1 || front == boolean(false))
      return front;
    const Expr *back = equal(left->args.back(), right->args.back());
    if (front == boolean(true) || back == boolean(false))
      return back;
    if (back == boolean(true))
      return front;
  }
  if (right->op == Op::Nil)
    return isEmpty(left);
  if (right->value && right->type->is(BuiltinType::Bool))
    return right->value->truth() ? left : negation(left);
  if (right->value && hasOffset(left))
    return equal(left->args[0], bigInteger(toMpz(right->value) - toMpz(left->args[1]->value)));
  return make(Op::Equal, 0, types.boolean(), {left, right});
}

const Expr *Exprs::less(const Expr *left, const Expr *right) {
  if (left == right)
    return boolean(false);
  bool areIntegers = left->type->is(BuiltinType::Integer);
  if (left->value && right->value)
    return boolean(areIntegers ? mpz_cmp(IntegerView(left->value), IntegerView(right->value)) < 0
                               : left->value->bytes() < right->value->bytes());
  // `c < x` is `not (x < c + 1)`, so that both ways to write a bound are one question.
  if (areIntegers && left->value)
    return negation(less(right, bigInteger(toMpz(left->value) + 1)));
  if (right->value && hasOffset(left))
    return less(left->args[0], bigInteger(toMpz(right->value) - toMpz(left->args[1]->value)));
  return make(Op::Less, 0, types.boolean(), {left, right});
}

// Other built-ins.

const Expr *Exprs::sum(const Expr *left, const Expr *right) {
  orderOperands(left, right);
  if (left->value)
    return bigInteger(toMpz(left->value) + toMpz(right->value));
  if (right->int64() == 0)
    return left;
  if (right->value && hasOffset(left))
    return sum(left->args[0], sum(left->args[1], right));
  return make(Op::Call, unsigned(Builtin::AddInteger), types.integer(), {left, right});
}

const Expr *Exprs::product(const Expr *left, const Expr *right) {
  orderOperands(left, right);
  if (right->int64() == 0)
    return right;
  if (right->int64() == 1)
    return left;
  return make(Op::Call, unsigned(Builtin::MultiplyInteger), types.integer(), {left, right});
}

Type Exprs::resultType(Builtin builtin, ArrayRef<const Expr *> args) {
  switch (builtin) {
  case Builtin::DropList:
    return args[1]->type;
  case Builtin::LengthOfArray:
    return types.integer();
  case Builtin::ListToArray:
    return types.array(args[0]->type->parts[1]);
  case Builtin::IndexArray:
    return args[0]->type->parts[1];
  case Builtin::MultiIndexArray:
    return types.list(args[0]->type->parts[1]);
  default:
    Type type = context.typeOf(builtin);
    while (type->tag == TypeTag::Arrow)
      type = type->parts[1];
    return types.normal(type);
  }
}

/// Runs a built-in on constant operands. Returns `Unsupported` whenever the result is not known.
BuiltinResult Exprs::compute(const Expr *call) {
  SmallVector<const Constant *, 4> operands;
  for (const Expr *arg : call->args) {
    if (!arg->value || arg->value->weight() > maxComputedOperandSize)
      return BuiltinResult::Unsupported;
    operands.push_back(arg->value);
  }
  auto [entry, isNew] = computed.try_emplace(call, BuiltinResult::Unsupported);
  if (!isNew)
    return entry->second;
  constexpr uint64_t workForCryptography = 30'000;
  StringRef name = infoOf(call->builtin()).name;
  bool isSlow = name.starts_with("bls") || name.starts_with("verify") || name.starts_with("expMod");
  uint64_t cost = isSlow ? workForCryptography : 0;
  for (const Constant *operand : operands)
    cost += operand->weight();
  work += cost;
  builtinWork += cost;
  return entry->second = builtins.call(call->builtin(), operands, semantics);
}

const Expr *Exprs::call(Builtin builtin, ArrayRef<const Expr *> args) {
  auto isBlank = [](const Expr *text) { return text->value && text->value->bytes().empty(); };
  switch (builtin) {
  case Builtin::AddInteger:
    return sum(args[0], args[1]);
  case Builtin::SubtractInteger:
    if (args[1]->value)
      return sum(args[0], bigInteger(-toMpz(args[1]->value)));
    break;
  case Builtin::MultiplyInteger:
    if (!args[0]->value || !args[1]->value)
      return product(args[0], args[1]);
    break;
  case Builtin::AppendByteString:
  case Builtin::AppendString:
    if (isBlank(args[0]) || isBlank(args[1]))
      return args[isBlank(args[0]) ? 1 : 0];
    break;
  default:
    break;
  }
  const Expr *expr = make(Op::Call, unsigned(builtin), resultType(builtin, args), args);
  BuiltinResult result = compute(expr);
  if (result.status != BuiltinResult::Computed)
    return expr;
  const Expr *value = constant(result.value);
  if (args.size() == 1)
    operandsByResult.try_emplace({unsigned(builtin), value}, args[0]);
  return value;
}

const Expr *Exprs::fails(Builtin builtin, ArrayRef<const Expr *> args) {
  BuiltinResult result =
      compute(make(Op::Call, unsigned(builtin), resultType(builtin, args), args));
  if (result.status == BuiltinResult::Computed || result.status == BuiltinResult::Failed)
    return boolean(result.status == BuiltinResult::Failed);
  return make(Op::Fails, unsigned(builtin), types.boolean(), args);
}

// Substitution.

const Expr *Exprs::rebuild(const Expr *expr, ArrayRef<const Expr *> args) {
  if (args == expr->args)
    return expr;
  switch (expr->op) {
  case Op::Head:
    return head(args[0]);
  case Op::Tail:
    return tail(args[0]);
  case Op::First:
    return first(args[0]);
  case Op::Second:
    return second(args[0]);
  case Op::Payload:
    return payload(DataTag(expr->index), args[0]);
  case Op::DataKind:
    return kindOf(args[0]);
  case Op::IsEmpty:
    return isEmpty(args[0]);
  case Op::Not:
    return negation(args[0]);
  case Op::Equal:
    return equal(args[0], args[1]);
  case Op::Less:
    return less(args[0], args[1]);
  case Op::Call:
    return call(expr->builtin(), args);
  case Op::Fails:
    return fails(expr->builtin(), args);
  default:
    return make(expr->op, expr->index, expr->type, args);
  }
}

const Expr *Exprs::substitute(const Expr *expr, function_ref<const Expr *(const Expr *)> replace,
                              ExprMap &done) {
  if (const Expr *known = done.lookup(expr))
    return known;
  checkStack();
  const Expr *result = replace(expr);
  if (!result && expr->value)
    return expr;
  if (!result) {
    SmallVector<const Expr *, 4> args;
    for (const Expr *arg : expr->args)
      args.push_back(substitute(arg, replace, done));
    result = rebuild(expr, args);
  }
  return done[expr] = result;
}

} // namespace fir::equiv
