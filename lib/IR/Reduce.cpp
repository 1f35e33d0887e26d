// Substitution in types, and their reduction (Figure 5).

#include "Support/Limits.h"
#include "fir/IR/Type.h"
#include "fir/Support/Stack.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

/// Rebuilds a type from the top. `leaf(type, depth)` gives the result for a subtree under `depth`
/// binders, or null to go into it. Large subtrees are remembered, as a type is a shared graph.
template <typename Leaf>
class TypeMapper {
public:
  TypeMapper(Types &types, Leaf leaf) : types(types), leaf(leaf) {}

  Type map(Type type, unsigned depth = 0) {
    if (Type result = leaf(type, depth))
      return result;
    checkStack();
    bool remember = type->size > 32;
    if (remember)
      if (Type known = results.lookup({type, depth}))
        return known;
    SmallVector<Type, 2> parts;
    for (Type part : type->parts)
      parts.push_back(map(part, depth + type->binds()));
    Type result = types.rebuild(type, parts);
    if (remember)
      results[{type, depth}] = result;
    return result;
  }

private:
  Types &types;
  Leaf leaf;
  DenseMap<std::pair<Type, unsigned>, Type> results;
};

bool mayMention(Type type, uint32_t minId, uint32_t maxId) {
  return type->minFree <= maxId && minId <= type->maxFree && type->hasFreeVars();
}

void searchFreeVars(Type root, uint32_t minId, uint32_t maxId, function_ref<void(TyVar *)> visit) {
  llvm::SmallDenseSet<Type, 16> seen;
  SmallVector<Type, 16> pending{root};
  while (!pending.empty()) {
    Type type = pending.pop_back_val();
    if (!type || !mayMention(type, minId, maxId) || !seen.insert(type).second)
      continue;
    if (type->tag == TypeTag::Free)
      visit(type->var);
    llvm::append_range(pending, llvm::reverse(type->parts));
  }
}

} // namespace

/// One question about a type, with a budget: a short type can have an enormous normal form.
class Types::Reduction {
public:
  Reduction(Types &types, size_t budget) : types(types), budget(budget) {}

  Type instantiate(Type body, ArrayRef<Type> args) {
    auto leaf = [&](Type type, unsigned depth) -> Type {
      spend();
      if (type->reach <= depth)
        return type;
      if (type->tag != TypeTag::Bound)
        return nullptr;
      unsigned outward = type->index - depth;
      return outward < args.size() ? shift(args[args.size() - 1 - outward], depth)
                                   : types.bound(type->index - args.size(), type->kind);
    };
    return TypeMapper(types, leaf).map(body);
  }

  Type headNormal(Type type) {
    while (type->tag == TypeTag::Apply) {
      TypeSpine spine(type);
      if (spine.head->tag != TypeTag::Lambda)
        break;
      ArrayRef<Type> args = spine.args;
      spend(args.size());
      size_t taken = 0;
      Type body = spine.head;
      for (; taken < args.size() && body->tag == TypeTag::Lambda; ++taken)
        body = body->parts[0];
      type = types.apply(instantiate(body, args.take_front(taken)), args.drop_front(taken));
    }
    return type;
  }

  Type normal(Type type) {
    if (type->cachedNormal)
      return type->cachedNormal;
    checkStack();
    Type head = headNormal(type);
    if (head != type)
      return type->cachedNormal = normal(head);
    TypeSpine spine(type);
    Type result = spine.args.empty() ? normalParts(type) : normal(spine.head);
    for (Type arg : spine.args)
      result = types.apply(result, normal(arg));
    result->cachedNormal = result;
    return type->cachedNormal = result;
  }

private:
  Type normalParts(Type type) {
    if (type->binds())
      return types.binder(type->tag, {}, type->binderKind, normal(type->parts[0]));
    SmallVector<Type, 2> parts;
    for (Type part : type->parts)
      parts.push_back(normal(part));
    return types.rebuild(type, parts);
  }

  /// `root`, moved under `by` more binders.
  Type shift(Type root, unsigned by) {
    if (by == 0 || root->reach == 0)
      return root;
    auto leaf = [&](Type type, unsigned depth) -> Type {
      spend();
      if (type->reach <= depth)
        return type;
      return type->tag == TypeTag::Bound ? types.bound(type->index + by, type->kind) : nullptr;
    };
    return TypeMapper(types, leaf).map(root);
  }

  void spend(size_t steps = 1) {
    if (steps > budget)
      fail(Blame::Limit, "a type takes more than the limit of " + Twine(limits::reductionSteps) +
                             " steps to reduce");
    budget -= steps;
  }

  Types &types;
  size_t budget;
};

Type Types::instantiate(Type body, ArrayRef<Type> args) {
  if (!body || body->reach == 0)
    return body;
  return Reduction(*this, SIZE_MAX).instantiate(body, args);
}

Type Types::reduceHead(Type type) {
  return Reduction(*this, limits::reductionSteps).headNormal(type);
}

Type Types::normal(Type type) {
  return type ? Reduction(*this, limits::reductionSteps).normal(type) : nullptr;
}

Type Types::close(TypeTag tag, ArrayRef<TyVar *> vars, Type body) {
  if (!body || vars.empty())
    return body;
  llvm::SmallDenseMap<TyVar *, unsigned> outward;
  uint32_t minId = UINT32_MAX;
  uint32_t maxId = 0;
  for (auto [position, var] : llvm::enumerate(vars)) {
    outward[var] = vars.size() - 1 - position;
    minId = std::min(minId, var->id);
    maxId = std::max(maxId, var->id);
  }
  auto leaf = [&](Type type, unsigned depth) -> Type {
    if (!mayMention(type, minId, maxId))
      return type;
    if (type->tag != TypeTag::Free)
      return nullptr;
    auto found = outward.find(type->var);
    return found == outward.end() ? type : bound(found->second + depth, type->kind);
  };
  body = TypeMapper(*this, leaf).map(body);
  for (TyVar *var : llvm::reverse(vars))
    body = binder(tag, var->name, var->kind, body);
  return body;
}

void TypeSubstitution::add(TyVar *var, Type replacement) {
  results[var->type] = replacement;
  minId = std::min(minId, var->id);
  maxId = std::max(maxId, var->id);
}

Type TypeSubstitution::operator()(Type type) {
  if (!type || !mayMention(type, minId, maxId))
    return type;
  if (Type known = results.lookup(type))
    return known;
  checkStack();
  SmallVector<Type, 2> parts;
  for (Type part : type->parts)
    parts.push_back((*this)(part));
  return results[type] = types.rebuild(type, parts);
}

void forEachFreeVar(Type type, function_ref<void(TyVar *)> visit) {
  searchFreeVars(type, 0, UINT32_MAX, visit);
}

bool mentions(Type type, const TyVar *var) {
  bool found = false;
  searchFreeVars(type, var->id, var->id, [&](TyVar *) { found = true; });
  return found;
}

} // namespace fir
