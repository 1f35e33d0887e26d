// Untyped Plutus Core in the flat format.

#include "Plutus/Formats/Bits.h"
#include "fir/Plutus/Plutus.h"

#include <unordered_map>

namespace fir::plutus {
namespace {

/// How variables are written.
enum class Naming : uint8_t {
  /// As on the chain: nothing at a binder, and a de Bruijn index at each use.
  Indices,
  /// A name and a de Bruijn index, at binders and at uses. A binder's index is 0.
  NamedIndices,
  /// A name and a number that identifies the variable, at binders and at uses.
  Uniques,
};

class FlatDecoder {
public:
  FlatDecoder(Context &context, StringRef bytes, StringRef file, Naming naming)
      : in(context, bytes, file), b(context), naming(naming), name(context.name("x")) {}

  Module program() {
    allowsSums = in.version();
    Term *body = term();
    in.finish();
    return {.context = &b.context,
            .body = body,
            .isErased = true,
            .allowsSums = allowsSums,
            .isTypable = false};
  }

private:
  /// `f a b` is written as two `Apply` tags, then `f`, `a` and `b`. The tags are read in a loop, so
  /// that a call with many arguments becomes one node and takes no recursion.
  Term *term() {
    BitReader::Nesting nesting(in);
    SmallVector<bool, 8> isForce;
    auto tag = TermTag(in.bits(termTagBits));
    for (; tag == TermTag::Apply || tag == TermTag::Force; tag = TermTag(in.bits(termTagBits)))
      isForce.push_back(tag == TermTag::Force);
    Term *callee = headOfSpine(tag);
    SmallVector<Term *, 2> args;
    for (bool forces : llvm::reverse(isForce))
      args.push_back(forces ? b.typeArg(nullptr) : term());
    return b.apply(callee, args);
  }

  Term *headOfSpine(TermTag tag) {
    switch (tag) {
    case TermTag::Var:
      return b.ref(variable());
    case TermTag::Delay:
      return b.delay(term());
    case TermTag::Lam:
      return naming == Naming::Indices ? lambda(b.context.newVar(name, nullptr)) : namedLambda();
    case TermTag::Constant:
      return b.literal(in.constant());
    case TermTag::Error:
      return b.error(nullptr);
    case TermTag::Builtin:
      return b.builtin(in.builtin());
    case TermTag::Constr:
    case TermTag::Case:
      return constrOrCase(tag);
    default:
      in.fail("unknown term tag " + Twine(unsigned(tag)));
    }
  }

  Var *variable() {
    if (naming != Naming::Indices)
      in.text();
    uint64_t number = in.natural();
    Var *var = naming == Naming::Uniques              ? byUnique[number]
               : number > 0 && number <= scope.size() ? scope[scope.size() - number]
                                                      : nullptr;
    if (!var)
      in.fail("the variable with index " + Twine(number) + " is not bound");
    return var;
  }

  Term *namedLambda() {
    std::string written = in.text();
    Var *param = b.context.newVar(written.empty() ? name : b.context.name(written), nullptr);
    uint64_t number = in.natural();
    if (naming == Naming::NamedIndices && number != 0)
      in.fail("a binder has the index " + Twine(number) + ", and not 0");
    Var *shadowed = std::exchange(byUnique[number], param);
    Term *result = lambda(param);
    byUnique[number] = shadowed;
    return result;
  }

  Term *lambda(Var *param) {
    scope.push_back(param);
    Term *body = term();
    return b.lam(scope.pop_back_val(), body);
  }

  Term *constrOrCase(TermTag tag) {
    if (!allowsSums)
      in.fail("'constr' and 'case' need Plutus Core 1.1.0");
    uint64_t index = tag == TermTag::Constr ? in.natural() : 0;
    Term *scrutinee = tag == TermTag::Case ? term() : nullptr;
    SmallVector<Term *, 2> rest;
    in.list([&] { rest.push_back(term()); });
    return scrutinee ? b.caseOf(nullptr, scrutinee, nullptr, rest) : b.constr(nullptr, index, rest);
  }

  BitReader in;
  Builder b;
  Naming naming;
  Name name;
  SmallVector<Var *, 0> scope;
  std::unordered_map<uint64_t, Var *> byUnique;
  bool allowsSums = true;
};

class FlatEncoder {
public:
  explicit FlatEncoder(const Module &module) : module(module), levels(*module.context) {}

  std::string program() {
    for (unsigned part : {1u, unsigned(module.allowsSums), 0u})
      out.natural(part);
    encode(module.body, 0);
    return out.finish();
  }

private:
  void tag(TermTag which) { out.bits(unsigned(which), termTagBits); }

  void encode(Term *term, uint32_t depth) {
    checkStack();
    auto encodeAll = [&](ArrayRef<Term *> terms) {
      out.list(terms, [&](Term *item) { encode(item, depth); });
    };
    switch (term->kind()) {
    case TermKind::VarRef:
      tag(TermTag::Var);
      return out.natural(depth - levels[asVar(term)]);
    case TermKind::Literal:
      tag(TermTag::Constant);
      return out.constant(asConstant(term));
    case TermKind::BuiltinRef:
      tag(TermTag::Builtin);
      return out.bits(unsigned(cast<BuiltinRef>(term)->builtin()), builtinTagBits);
    case TermKind::Error:
      return tag(TermTag::Error);
    case TermKind::TypeArg:
      return;
    case TermKind::Lam:
      tag(TermTag::Lam);
      levels[cast<Lam>(term)->param] = depth;
      return encode(bodyOf(term), depth + 1);
    case TermKind::TyLam:
      tag(TermTag::Delay);
      return encode(bodyOf(term), depth);
    case TermKind::Apply:
      for (Term *arg : llvm::reverse(cast<Apply>(term)->args()))
        tag(isa<TypeArg>(arg) ? TermTag::Force : TermTag::Apply);
      return forEachChild(term, [&](Term *operand) { encode(operand, depth); });
    case TermKind::Constr:
      tag(TermTag::Constr);
      out.natural(cast<Constr>(term)->tag);
      return encodeAll(cast<Constr>(term)->fields());
    case TermKind::Case:
      tag(TermTag::Case);
      encode(cast<Case>(term)->scrutinee(), depth);
      return encodeAll(cast<Case>(term)->branches());
    default:
      fail(Blame::Usage, "Untyped Plutus Core has no 'let'; lower the program first");
    }
  }

  const Module &module;
  VarMap<uint32_t> levels;
  BitWriter out;
};

} // namespace

Result<Module> readFlat(Context &context, StringRef bytes, StringRef file) {
  return attempt([&] { return FlatDecoder(context, bytes, file, Naming::Indices).program(); });
}

// The file does not say which naming it has, so both are tried. They cannot be confused: with
// unique numbers a use has the same number as its binder, and with indices it never does.
Result<Module> readNamedFlat(Context &context, StringRef bytes, StringRef file) {
  auto read = [&](Naming naming) {
    return attempt([&] { return FlatDecoder(context, bytes, file, naming).program(); });
  };
  Result<Module> indexed = read(Naming::NamedIndices);
  if (indexed)
    return indexed;
  Result<Module> unique = read(Naming::Uniques);
  return unique ? unique : indexed;
}

Result<Script> Script::encode(const Module &module) {
  return attempt([&] {
    if (!module.isErased)
      fail(Blame::Usage, "a script has no types; erase the program first");
    return Script(FlatEncoder(module).program());
  });
}

} // namespace fir::plutus
