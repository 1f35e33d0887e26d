// Untyped Plutus Core in the flat format.

#include "Plutus/Formats/Bits.h"
#include "fir/Plutus/Plutus.h"

namespace fir::plutus {
namespace {

class FlatDecoder {
public:
  FlatDecoder(Context &context, StringRef bytes, StringRef file)
      : in(context, bytes, file), b(context), name(context.name("x")) {}

  Module program() {
    allowsSums = in.version();
    Term *body = term();
    in.finish();
    return {.context = &b.context, .body = body, .isErased = true, .allowsSums = allowsSums};
  }

private:
  /// The tags of a spine all come first, outermost first, so it is read in a loop.
  Term *term() {
    BitReader::Nesting nesting(in);
    SmallVector<bool, 8> isForce;
    auto tag = TermTag(in.bits(termTagBits));
    for (; tag == TermTag::Apply || tag == TermTag::Force; tag = TermTag(in.bits(termTagBits)))
      isForce.push_back(tag == TermTag::Force);
    Term *callee = form(tag);
    SmallVector<Term *, 2> args;
    for (bool forces : llvm::reverse(isForce))
      args.push_back(forces ? b.typeArg(nullptr) : term());
    return b.apply(callee, args);
  }

  Term *form(TermTag tag) {
    switch (tag) {
    case TermTag::Var: {
      uint64_t index = in.natural();
      if (index == 0 || index > scope.size())
        in.fail("the variable with index " + Twine(index) + " is not bound");
      return b.ref(scope[scope.size() - index]);
    }
    case TermTag::Delay:
      return b.delay(term());
    case TermTag::Lam: {
      scope.push_back(b.context.newVar(name, nullptr));
      Term *body = term();
      return b.lam(scope.pop_back_val(), body);
    }
    case TermTag::Constant:
      return b.literal(in.constant());
    case TermTag::Error:
      return b.error(nullptr);
    case TermTag::Builtin:
      return b.builtin(in.builtin());
    case TermTag::Constr:
    case TermTag::Case:
      return sumForm(tag);
    default:
      in.fail("unknown term tag " + Twine(unsigned(tag)));
    }
  }

  [[gnu::noinline]] Term *sumForm(TermTag tag) {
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
  Name name;
  SmallVector<Var *, 0> scope;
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
  return attempt([&] { return FlatDecoder(context, bytes, file).program(); });
}

Result<Script> Script::encode(const Module &module) {
  return attempt([&] {
    if (!module.isErased)
      fail(Blame::Usage, "a script has no types; erase the program first");
    Script script;
    script.flatBytes = FlatEncoder(module).program();
    return script;
  });
}

} // namespace fir::plutus
