#include "Equiv/Signature.h"

#include "fir/IR/Datatypes.h"
#include "fir/Support/Stack.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"

namespace fir::equiv {
namespace {

/// A datatype that recurs at other parameters has infinitely many instances, so this is bounded.
constexpr size_t maxTypesCompared = 2000;

/// `integer`, or for a higher kind, the type function that always gives `integer`.
Type integerAt(Types &types, Kind kind) {
  checkStack();
  return kind->isStar() ? types.integer()
                        : types.binder(TypeTag::Lambda, {}, kind->from, integerAt(types, kind->to));
}

/// Splits a type into its parameters, with null for a type parameter, and its result. A program
/// cannot inspect a type variable, so each is instantiated to `integer`.
std::pair<std::vector<Type>, Type> splitType(Types &types, Type type) {
  std::vector<Type> parameters;
  for (type = types.normal(type);;) {
    if (type->tag == TypeTag::Arrow) {
      parameters.push_back(type->parts[0]);
      type = type->parts[1];
    } else if (type->tag == TypeTag::Forall) {
      parameters.push_back(nullptr);
      type = types.normal(types.instantiate(type->parts[0], integerAt(types, type->binderKind)));
    } else {
      return {parameters, type};
    }
  }
}

} // namespace

Signature::Signature(Exprs &exprs, const Module &before, const Module &after,
                     const Options &options)
    : exprs(exprs) {
  Types &types = exprs.types;
  Type firstType = before.type ? before.type : after.type ? after.type : options.erasedType;
  std::vector<Type> wanted = options.parameters.value_or(std::vector<Type>());
  std::vector<Type> others;
  isOpenEnded = !firstType && !options.parameters;
  if (firstType) {
    std::tie(wanted, results[0]) = splitType(types, firstType);
    std::tie(others, results[1]) = splitType(types, after.type ? after.type : firstType);
    // A Scott-encoded result looks like further parameters, which are dropped here.
    if (others.size() > wanted.size() && isSumType(results[0]) && !others[wanted.size()]) {
      others.resize(wanted.size());
      results[1] = nullptr;
    } else if (wanted.size() > others.size() && isSumType(results[1]) && !wanted[others.size()]) {
      wanted.resize(others.size());
      results[0] = nullptr;
    }
  } else {
    others = wanted;
  }

  areIncompatible = wanted.size() != others.size();
  if (areIncompatible)
    obstacle = "the programs take different numbers of arguments";
  for (auto [type, other] : llvm::zip(wanted, others)) {
    declared.push_back(type ? exprs.argument(declared.size(), types.normal(type)) : nullptr);
    if (areIncompatible || (type && other ? haveSameValues(type, other) : type == other))
      continue;
    // A failed comparison leaves pairs behind that were only assumed to match.
    compared.clear();
    areIncompatible = type != other;
    if (!areIncompatible && !obstacle.empty())
      continue;
    auto name = [&](Type shown) { return shown ? toString(exprs.context, shown) : "a type"; };
    obstacle = type == other
                   ? "no argument of type " + name(type) + " can be made"
                   : "one program takes " + name(type) + " where the other takes " + name(other) +
                         (type && other && isSumType(type) != isSumType(other)
                              ? "; lowering changes that type, but -optimize does not"
                              : "");
  }
  auto lacksSums = [](const Module &module) { return module.isErased && !module.allowsSums; };
  if (obstacle.empty() && takesSums && !options.parameters &&
      (lacksSums(before) || lacksSums(after)))
    obstacle = "a script takes the Scott encoding of a datatype, which cannot be made";
}

/// Whether both types have the same values, and the checker can make such values.
bool Signature::haveSameValues(Type left, Type right) {
  checkStack();
  left = exprs.types.normal(left);
  right = exprs.types.normal(right);
  if (!compared.insert({left, right}).second)
    return true;
  if (compared.size() > maxTypesCompared)
    return false;
  auto areSame = [&](ArrayRef<Type> lefts, ArrayRef<Type> rights) {
    return std::ranges::equal(lefts, rights, [&](Type a, Type b) { return haveSameValues(a, b); });
  };
  if (left->tag == TypeTag::Arrow && right->tag == TypeTag::Arrow)
    return areSame(left->parts, right->parts);
  if (!isSumType(left) || !isSumType(right))
    return left == right && isConstantType(left);
  takesSums = true;
  if (numAlternatives(left) != numAlternatives(right))
    return false;
  for (size_t tag = 0; tag < numAlternatives(left); ++tag)
    if (!areSame(fieldTypesOf(left, tag), fieldTypesOf(right, tag)))
      return false;
  return true;
}

const Expr *Signature::extraParameter(unsigned index) const {
  return exprs.argument(declared.size() + index, exprs.types.data());
}

std::vector<const Expr *> Signature::parameters(unsigned numExtra) const {
  std::vector<const Expr *> all = declared;
  for (unsigned index = 0; index < numExtra; ++index)
    all.push_back(extraParameter(index));
  return all;
}

std::string Signature::describe() const {
  if (isOpenEnded)
    return "the arguments are Data, as many as the scripts consume";
  std::vector<std::string> names;
  for (const Expr *parameter : declared)
    if (parameter)
      names.push_back(toString(exprs.context, parameter->type));
  std::string text = names.empty() ? "there are no arguments"
                     : names.size() == 1
                         ? "the argument has the type " + names[0]
                         : "the arguments have the types " + llvm::join(names, ", ");
  return names.size() == declared.size() ? text : text + ", with integer for each type variable";
}

} // namespace fir::equiv
