// Making types: hash-consing, and kinding (Figure 2) as each node is made.

#include "fir/IR/Type.h"

#include "Support/InternTable.h"
#include "Support/Limits.h"

namespace fir {
namespace {

constexpr StringRef builtinTypeNames[numBuiltinTypes] = {"integer",
                                                         "bytestring",
                                                         "string",
                                                         "unit",
                                                         "bool",
                                                         "list",
                                                         "pair",
                                                         "data",
                                                         "bls12_381_G1_element",
                                                         "bls12_381_G2_element",
                                                         "bls12_381_mlresult",
                                                         "array",
                                                         "value"};

uint32_t hashOf(const TypeNode &node) {
  uint64_t hash = unsigned(node.tag) + (unsigned(node.builtin) << 4);
  auto mix = [&](uint64_t word) { hash = llvm::rotl((hash ^ word) * 0x9E3779B97F4A7C15, 29); };
  mix(node.var ? node.var->id : node.index);
  mix(node.name ? node.name.id() : 0);
  mix(reinterpret_cast<uintptr_t>(node.binderKind));
  for (Type part : node.parts)
    mix(part->id);
  return uint32_t(hash ^ (hash >> 32));
}

/// Most types have two parts, for which a loop is quicker than the `memcmp` that `==` calls.
bool areSame(ArrayRef<Type> a, ArrayRef<Type> b) {
  return std::ranges::equal(a, b, [](Type x, Type y) { return x == y; });
}

bool isSameNode(const TypeNode &a, const TypeNode &b) {
  return a.tag == b.tag && areSame(a.parts, b.parts) && a.builtin == b.builtin &&
         a.index == b.index && a.var == b.var && a.name == b.name && a.binderKind == b.binderKind;
}

} // namespace

StringRef nameOf(BuiltinType type) { return builtinTypeNames[unsigned(type)]; }

std::optional<BuiltinType> builtinTypeNamed(StringRef name) {
  for (unsigned index = 0; index < numBuiltinTypes; ++index)
    if (builtinTypeNames[index] == name)
      return BuiltinType(index);
  return std::nullopt;
}

TypeSpine::TypeSpine(Type type) : head(type) {
  for (; head->tag == TypeTag::Apply; head = head->parts[0])
    args.push_back(head->parts[1]);
  std::reverse(args.begin(), args.end());
}

struct Types::Tables {
  InternTable<Type> types;
  DenseMap<std::pair<Kind, Kind>, Kind> kinds;
};

Types::Types(Arena &arena) : arena(arena), tables(std::make_unique<Tables>()) {
  for (unsigned index = 0; index < numBuiltinTypes; ++index)
    builtins[index] = intern({.tag = TypeTag::Builtin, .builtin = BuiltinType(index)});
}

Types::~Types() = default;

unsigned Types::count() const { return tables->types.size(); }

Kind Types::kindArrow(Kind from, Kind to) {
  Kind &kind = tables->kinds[{from, to}];
  if (!kind)
    kind = arena.make<KindNode>(from, to);
  return kind;
}

Kind Types::kindArrows(ArrayRef<Kind> from, Kind to) {
  for (Kind kind : llvm::reverse(from))
    to = kindArrow(kind, to);
  return to;
}

Kind Types::kindOf(const TypeNode &node) {
  if (llvm::any_of(node.parts, [](Type part) { return !part->kind; }))
    return nullptr;
  switch (node.tag) {
  case TypeTag::Free: // K-TVar
    return node.var->kind;
  case TypeTag::Bound:
    return node.binderKind;
  case TypeTag::Builtin:
    if (node.is(BuiltinType::Pair))
      return kindArrows({star(), star()}, star());
    return node.is(BuiltinType::List) || node.is(BuiltinType::Array) ? kindArrow(star(), star())
                                                                     : star();
  case TypeTag::Lambda: // K-Abs
    return kindArrow(node.binderKind, node.parts[0]->kind);
  case TypeTag::Apply: // K-App
    return node.parts[0]->kind->from == node.parts[1]->kind ? node.parts[0]->kind->to : nullptr;
  case TypeTag::Fix: { // K-Ifix
    Kind family = kindArrow(node.parts[1]->kind, star());
    return node.parts[0]->kind == kindArrow(family, family) ? star() : nullptr;
  }
  case TypeTag::Arrow:  // K-Arrow
  case TypeTag::Forall: // K-All
  case TypeTag::Sum:
  case TypeTag::Product:
    break;
  }
  return llvm::all_of(node.parts, [](Type part) { return part->kind->isStar(); }) ? star()
                                                                                  : nullptr;
}

Type Types::intern(const TypeNode &key) {
  return tables->types.intern(
      hashOf(key), [&](Type type) { return isSameNode(*type, key); },
      [&] { return makeNode(key); });
}

Type Types::makeNode(const TypeNode &key) {
  if (count() >= limits::typeNodes)
    fail(Blame::Limit, "the program's types have more than the limit of " +
                           Twine(limits::typeNodes) + " distinct nodes");
  auto *node = arena.make<TypeNode>(key);
  node->parts = arena.copy(key.parts);
  node->kind = kindOf(key);
  node->id = count();
  if (key.tag == TypeTag::Free)
    node->minFree = node->maxFree = key.var->id;
  if (key.tag == TypeTag::Bound)
    node->reach = key.index + 1;
  for (Type part : key.parts) {
    node->size = llvm::SaturatingAdd(node->size, part->size);
    node->reach = std::max(node->reach, part->reach);
    node->minFree = std::min(node->minFree, part->minFree);
    node->maxFree = std::max(node->maxFree, part->maxFree);
  }
  if (key.binds() && node->reach > 0)
    --node->reach;
  return node;
}

Type Types::compound(TypeTag tag, ArrayRef<Type> parts) {
  return llvm::is_contained(parts, nullptr) ? nullptr : intern({.tag = tag, .parts = parts});
}

Type Types::arrows(ArrayRef<Type> from, Type to) {
  for (Type type : llvm::reverse(from))
    to = arrow(type, to);
  return to;
}

Type Types::apply(Type function, ArrayRef<Type> args) {
  for (Type arg : args)
    function = compound(TypeTag::Apply, {function, arg});
  return function;
}

Type Types::bound(unsigned index, Kind kind) {
  return intern({.tag = TypeTag::Bound, .index = index, .binderKind = kind});
}

Type Types::binder(TypeTag tag, Name name, Kind kind, Type body) {
  return intern({.tag = tag, .name = name, .binderKind = kind, .parts = body});
}

Type Types::rebuild(Type type, ArrayRef<Type> parts) {
  if (areSame(parts, type->parts))
    return type;
  return intern(
      {.tag = type->tag, .name = type->name, .binderKind = type->binderKind, .parts = parts});
}

Type Types::unroll(Type pattern, Type index) {
  if (!pattern)
    return nullptr;
  Type family = binder(TypeTag::Lambda, {}, index->kind, ifix(pattern, bound(0, index->kind)));
  return apply(pattern, {family, index});
}

} // namespace fir
