#include "Equiv/Solver/Encoding.h"

#include "IR/Integer.h"
#include "fir/Support/Stack.h"

namespace fir::equiv {

bool isNonlinear(const Expr *expr) {
  return expr->op == Op::Call && expr->builtin() >= Builtin::MultiplyInteger &&
         expr->builtin() <= Builtin::ModInteger && !expr->args[1]->value;
}

Encoding::Encoding(Exprs &exprs) : exprs(exprs) {
  Types &types = exprs.types;
  smt::Sort bytes = solver.newSort();
  layouts[types.boolean()] = {solver.booleans()};
  layouts[types.integer()] = {solver.integers()};
  layouts[types.byteString()] = layouts[types.string()] = {bytes};
  length = solver.newFunction(bytes, solver.integers());
  rank = solver.newFunction(bytes, solver.integers());
  byte = solver.newFunction({bytes, solver.integers()}, solver.integers());

  Type data = types.data();
  Type entry = types.pair(data, data);
  declare({data, types.list(data), entry, types.list(entry),
           types.pair(types.integer(), types.list(data))});
}

std::vector<std::vector<Type>> Encoding::alternativesOf(Type type) {
  std::optional<BuiltinType> form = formOf(type);
  if (form == BuiltinType::List)
    return {{}, {type->parts[1], type}};
  if (form == BuiltinType::Pair)
    return {{type->parts[0]->parts[1], type->parts[1]}};
  std::vector<std::vector<Type>> alternatives(form == BuiltinType::Unit);
  if (form == BuiltinType::Data)
    for (unsigned kind = 0; kind <= unsigned(DataTag::B); ++kind)
      alternatives.push_back({exprs.context.constants.payloadType(DataTag(kind))});
  return alternatives;
}

void Encoding::declare(ArrayRef<Type> group) {
  std::vector<smt::DatatypeShape> shapes;
  for (Type type : group) {
    smt::DatatypeShape &shape = shapes.emplace_back();
    for (const std::vector<Type> &fields : alternativesOf(type)) {
      shape.emplace_back();
      for (Type field : fields) {
        auto member = unsigned(llvm::find(group, field) - group.begin());
        shape.back().push_back(member < group.size() ? smt::FieldSort{nullptr, member}
                                                     : smt::FieldSort{layoutOf(field).sort, 0});
      }
    }
  }
  for (auto [type, layout] : llvm::zip(group, solver.newDatatypes(shapes)))
    layouts[type] = layout;
}

const smt::Datatype &Encoding::layoutOf(Type type) {
  if (auto known = layouts.find(type); known != layouts.end())
    return known->second;
  checkStack();
  if (alternativesOf(type).empty())
    return layouts[type] = {solver.newSort()};
  declare(type);
  return layouts[type];
}

smt::Term Encoding::termOf(Fact fact) {
  smt::Term atom = termOf(fact.atom);
  return fact.holds ? atom : solver.apply(smt::Not, atom);
}

smt::Term Encoding::termOf(const Expr *expr) {
  if (smt::Term known = terms.lookup(expr))
    return known;
  checkStack();
  smt::Term term = encode(expr);
  return terms[expr] = term;
}

smt::Term Encoding::newUnknown(Type type) {
  return solver.call(solver.newFunction({}, layoutOf(type).sort), {});
}

smt::Term Encoding::encodeLiteral(const Expr *literal) {
  switch (literal->value->form()) {
  case BuiltinType::Integer:
    return solver.number(toMpz(literal->value));
  case BuiltinType::Bool:
    return solver.truth(literal->value->truth());
  case BuiltinType::Unit:
    return solver.call(layoutOf(literal->type).constructors[0].make, {});
  case BuiltinType::String:
    return termOf(exprs.bytes(literal->value->bytes()));
  default:
    return newUnknown(literal->type);
  }
}

smt::Term Encoding::encode(const Expr *expr) {
  if (expr->op == Op::Literal)
    return encodeLiteral(expr);
  if (expr->isUnknown() || expr->op == Op::Hole || expr->op == Op::LoopResult)
    return newUnknown(expr->type);

  auto constructorOf = [&](const Expr *whole, size_t tag) -> const smt::Constructor & {
    return layoutOf(whole->type).constructors[tag];
  };
  auto isMadeBy = [&](const Expr *whole, size_t tag) {
    return solver.call(constructorOf(whole, tag).test, termOf(whole));
  };
  if (expr->op == Op::Equal && expr->args[0]->op == Op::DataKind)
    if (auto kind = uint64_t(expr->args[1]->int64().value_or(-1)); kind <= unsigned(DataTag::B))
      return isMadeBy(expr->args[0]->args[0], kind);

  SmallVector<smt::Term, 4> args;
  for (const Expr *arg : expr->args)
    args.push_back(termOf(arg));
  auto part = [&](size_t tag, size_t position) {
    return solver.call(constructorOf(expr->args[0], tag).fields[position], args);
  };
  switch (expr->op) {
  case Op::Nil:
  case Op::Pair:
  case Op::MakeData:
    return solver.call(constructorOf(expr, expr->index).make, args);
  case Op::Cons:
    return solver.call(constructorOf(expr, 1).make, args);
  case Op::Head:
    return part(1, 0);
  case Op::Tail:
    return part(1, 1);
  case Op::First:
  case Op::Payload:
    return part(expr->index, 0);
  case Op::Second:
    return part(0, 1);
  case Op::IsEmpty:
    return isMadeBy(expr->args[0], 0);
  case Op::DataKind: {
    smt::Term kind = solver.number(unsigned(DataTag::B));
    for (unsigned other = 0; other < unsigned(DataTag::B); ++other)
      kind = solver.apply(smt::IfThenElse,
                          {isMadeBy(expr->args[0], other), solver.number(other), kind});
    return kind;
  }
  case Op::Not:
    return solver.apply(smt::Not, args);
  case Op::Equal:
    return solver.apply(smt::Equal, args);
  case Op::Less:
    if (isText(expr->args[0]->type))
      args = {rankOf(args[0]), rankOf(args[1])};
    return solver.apply(smt::Less, args);
  case Op::Fails:
    return callUnknown(expr, expr->builtin(), args);
  default:
    return isNonlinear(expr) ? callUnknown(expr, expr->builtin(), args) : definitionOf(expr, args);
  }
}

smt::Term Encoding::callUnknown(const Expr *call, Builtin builtin, ArrayRef<smt::Term> args) {
  SmallVector<smt::Sort, 4> sorts;
  for (const Expr *arg : call->args)
    sorts.push_back(layoutOf(arg->type).sort);
  // The first and the last operand tell the instances of a polymorphic built-in apart.
  smt::Function &function = unknownFunctions[{unsigned(builtin) * 2 + (call->op == Op::Fails),
                                              sorts.front(), sorts.back()}];
  if (!function)
    function = solver.newFunction(sorts, layoutOf(call->type).sort);
  return solver.call(function, args);
}

smt::Term Encoding::definitionOf(const Expr *call, ArrayRef<smt::Term> args) {
  auto negate = [&](smt::Term term) { return solver.apply(smt::Negate, term); };
  auto ifNegative = [&](smt::Term term, smt::Term then, smt::Term otherwise) {
    return solver.apply(smt::IfThenElse,
                        {solver.apply(smt::Less, {term, solver.number(0)}), then, otherwise});
  };
  auto ofOpposites = [&](smt::Operator op) {
    return solver.apply(op, {negate(args[0]), negate(args[1])});
  };
  // The solver's division rounds down if the divisor is positive, and toward zero if the dividend
  // is. When the operand that matters is negative, both are negated first.
  auto quotient = [&](smt::Term deciding) {
    return ifNegative(deciding, ofOpposites(smt::Divide), solver.apply(smt::Divide, args));
  };
  auto remainder = [&](smt::Term deciding) {
    return ifNegative(deciding, negate(ofOpposites(smt::Modulo)), solver.apply(smt::Modulo, args));
  };

  using enum Builtin;
  switch (call->builtin()) {
  case AddInteger:
    return solver.apply(smt::Add, args);
  case SubtractInteger:
    return solver.apply(smt::Subtract, args);
  case MultiplyInteger:
    return solver.apply(smt::Multiply, args);
  case DivideInteger:
    return quotient(args[1]);
  case ModInteger:
    return remainder(args[1]);
  case QuotientInteger:
    return quotient(args[0]);
  case RemainderInteger:
    return remainder(args[0]);
  case LengthOfByteString:
    return lengthOf(args[0]);
  case IndexByteString:
    return byteAt(args[0], args[1]);
  case EncodeUtf8:
  case DecodeUtf8:
    return args[0];
  case AppendString:
    return callUnknown(call, AppendByteString, args);
  default:
    return callUnknown(call, call->builtin(), args);
  }
}

} // namespace fir::equiv
