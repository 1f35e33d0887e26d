#include "Equiv/Symbolic/Code.h"

#include "fir/Support/Stack.h"

#include "llvm/Support/SaveAndRestore.h"

namespace fir::equiv {
namespace {

/// Follows the semantics in docs/language.md, and erases types on the way.
class Translation {
public:
  Translation(CodeStore &store, Exprs &exprs, const Module &module)
      : store(store), exprs(exprs), uses(*module.context),
        matchesConstants(!module.isErased || isFromProtocol11(exprs.semantics)) {}

  const Code *translate(Term *term) {
    checkStack();
    switch (term->kind()) {
    case TermKind::VarRef:
      return use(asVar(term));
    case TermKind::Literal:
      return store.make({.form = Code::Quote, .constant = exprs.constant(asConstant(term))});
    case TermKind::BuiltinRef:
      return store.make({Code::Primitive, uint32_t(cast<BuiltinRef>(term)->builtin())});
    case TermKind::Error:
    case TermKind::TypeArg:
      return store.make({Code::Fail});
    case TermKind::Lam:
      return function(cast<Lam>(term), /*isLet=*/false);
    case TermKind::TyLam:
      return node(Code::Delay, branch(bodyOf(term)));
    case TermKind::Apply:
      return application(cast<Apply>(term));
    case TermKind::Wrap:
      return translate(cast<Wrap>(term)->value);
    case TermKind::Unwrap:
      return translate(cast<Unwrap>(term)->value);
    case TermKind::Constr: {
      auto *constr = cast<Constr>(term);
      return applyTo(store.constructor(constr->tag, constr->fields().size()), constr->fields());
    }
    case TermKind::Case: {
      const Code *scrutinee = translate(cast<Case>(term)->scrutinee());
      SmallVector<const Code *> arms;
      for (Term *arm : cast<Case>(term)->branches())
        arms.push_back(branch(arm));
      return match(scrutinee, arms);
    }
    case TermKind::Let:
    case TermKind::LetRec:
      break;
    }
    return bindings(term);
  }

  std::vector<const Code *> branches;

private:
  /// How a use of a variable is translated.
  struct Use {
    enum Access : uint8_t { Read, Force, Member, Closed };
    Access access = Read;
    uint32_t level = 0;
    uint32_t member = 0;
    /// The code of a constructor or a matcher, which is copied to each use and needs no variable.
    const Code *closed = nullptr;
  };

  const Code *node(Code::Form form, ArrayRef<const Code *> parts) {
    return store.make({.form = form, .parts = parts});
  }
  const Code *variable(size_t index) { return store.make({Code::Variable, uint32_t(index)}); }
  const Code *repeat(Code::Form binder, size_t times, const Code *body) {
    for (; times > 0; --times)
      body = node(binder, body);
    return body;
  }

  const Code *match(const Code *scrutinee, ArrayRef<const Code *> arms) {
    return node(
        Code::Match,
        {scrutinee, store.make({.form = Code::Arms, .number = matchesConstants, .parts = arms})});
  }

  const Code *branch(Term *term) {
    const Code *code = translate(term);
    if (!isa<Lam, TyLam>(term))
      branches.push_back(code);
    return code;
  }

  const Code *use(Var *var) {
    Use how = uses.lookup(var);
    uint32_t index = depth - 1 - how.level;
    switch (how.access) {
    case Use::Read:
      return variable(index);
    case Use::Force:
      return node(Code::Force, variable(index));
    case Use::Member:
      return store.make({Code::Member, index, how.member});
    case Use::Closed:
      break;
    }
    return store.make(*how.closed);
  }

  const Code *function(Lam *lam, bool isLet) {
    uses[lam->param] = {Use::Read, depth};
    llvm::SaveAndRestore inside(depth, depth + 1);
    return node(Code::Lambda, isLet ? translate(lam->body) : branch(lam->body));
  }

  const Code *application(Apply *apply) {
    auto *lam = dyn_cast<Lam>(apply->callee());
    return applyTo(lam ? function(lam, /*isLet=*/true) : translate(apply->callee()), apply->args());
  }

  const Code *applyTo(const Code *callee, ArrayRef<Term *> args) {
    for (Term *arg : args)
      callee = isa<TypeArg>(arg) ? node(Code::Force, callee)
                                 : node(Code::Call, {callee, translate(arg)});
    return callee;
  }

  void declare(const Datatype &datatype) {
    auto define = [&](Var *var, const Code *code) {
      uses[var] = {.access = Use::Closed,
                   .closed = repeat(Code::Delay, datatype.params.size(), code)};
    };
    size_t count = datatype.constructors.size();
    SmallVector<const Code *> arms;
    for (auto [tag, constructor] : llvm::enumerate(datatype.constructors)) {
      define(constructor.var, store.constructor(tag, constructor.fields.size()));
      arms.push_back(variable(count - 1 - tag));
    }
    const Code *choice = repeat(Code::Lambda, count, match(variable(count), arms));
    define(datatype.matcher, node(Code::Lambda, node(Code::Delay, choice)));
  }

  /// Translates a `let rec`. Inside the group, each use of a member evaluates that member again.
  const Code *group(ArrayRef<Binding> members) {
    uint32_t count = 0;
    for (const Binding &member : members)
      if (member.bindsTerm())
        uses[member.var] = {Use::Member, depth, count++};
    llvm::SaveAndRestore inside(depth, depth + 1);
    SmallVector<const Code *> values;
    for (const Binding &member : members)
      if (member.bindsTerm())
        values.push_back(translate(member.value));
    return node(Code::Group, values);
  }

  const Code *bindings(Term *term) {
    llvm::SaveAndRestore outside(depth);
    SmallVector<const Code *> values;
    auto bind = [&](Var *var, Use::Access access, const Code *value) {
      values.push_back(value);
      uses[var] = {access, depth++};
    };
    for (const Binding &binding : bindingsOf(term))
      if (binding.sort == Binding::Data)
        declare(*binding.datatype);
    bool isRecursive = isa<LetRec>(term);
    if (isRecursive) {
      values.push_back(group(bindingsOf(term)));
      ++depth;
    }
    for (const Binding &binding : bindingsOf(term)) {
      if (binding.sort == Binding::Strict)
        bind(binding.var, Use::Read, isRecursive ? use(binding.var) : translate(binding.value));
      else if (binding.sort == Binding::Lazy && !isRecursive)
        bind(binding.var, Use::Force, node(Code::Delay, translate(binding.value)));
    }
    const Code *code = translate(bodyOf(term));
    for (const Code *value : llvm::reverse(values))
      code = node(Code::Call, {node(Code::Lambda, code), value});
    return code;
  }

  CodeStore &store;
  Exprs &exprs;
  VarMap<Use> uses;
  bool matchesConstants;
  uint32_t depth = 0;
};

} // namespace

CompiledProgram CodeStore::compile(const Module &module) {
  Translation translation(*this, exprs, module);
  const Code *root = translation.translate(module.body);
  return {root, std::move(translation.branches)};
}

const Code *CodeStore::make(Code code) {
  code.parts = arena.copy(code.parts);
  code.id = count++;
  return arena.make<Code>(code);
}

ArrayRef<uint32_t> CodeStore::freeVariables(const Code *code) {
  if (auto found = free.find(code); found != free.end())
    return found->second;
  checkStack();
  SmallVector<uint32_t> indices;
  if (code->form == Code::Variable || code->form == Code::Member)
    indices.push_back(code->number);
  uint32_t bound = code->form == Code::Lambda || code->form == Code::Group;
  for (const Code *part : code->parts)
    for (uint32_t index : freeVariables(part))
      if (index >= bound)
        indices.push_back(index - bound);
  llvm::sort(indices);
  indices.erase(llvm::unique(indices), indices.end());
  return free[code] = arena.copy<uint32_t>(indices);
}

bool isSameCode(const Code *left, const Code *right) {
  checkStack();
  return left->form == right->form && left->number == right->number && left->tag == right->tag &&
         left->constant == right->constant &&
         std::ranges::equal(left->parts, right->parts, isSameCode);
}

} // namespace fir::equiv
