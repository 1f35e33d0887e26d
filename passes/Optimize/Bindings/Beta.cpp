// Carries arguments inward until they meet their lambdas, and binds them there.
//
//   (\x. t) u            ==>  let x = u in t
//   (/\X. t) {T}         ==>  t[X := T]
//   (let b in t) u       ==>  let b in t u
//   (case s [t, v]) {T}  ==>  case s [t {T}, v {T}]
//   error u              ==>  error
//
// Each keeps the order of evaluation. The fourth is what removes the `/\dead` around branches; it
// copies only arguments that are leaves. Type bindings are substituted too. A large type is left
// where it is, since text could otherwise grow exponentially.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

constexpr size_t maxCopiedArgs = 8;

class BetaReducer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() { reduce(pass.module.body); }

private:
  /// Replaces the term by its reduced application to `given`, which are reduced already.
  void reduce(Term *&slot, ArrayRef<Term *> given = {}) {
    checkStack();
    // The pending arguments are a stack, with the next one on top.
    SmallVector<Term *, 4> args(llvm::reverse(given));
    Term **hole = &slot;
    Term *term = slot;
    // The call that the pending arguments last came from.
    Apply *source = nullptr;
    while (true) {
      substituteIn(term);
      if (auto *apply = dyn_cast<Apply>(term)) {
        if (args.empty() && isa<VarRef, BuiltinRef>(apply->callee())) {
          // The call stays. Its last argument is taken by this loop, since calls often nest there.
          for (Term *&arg : apply->args().drop_back())
            reduceOperand(arg);
          *hole = apply;
          hole = &apply->args().back();
          term = *hole;
          continue;
        }
        for (Term *&arg : apply->args())
          reduceOperand(arg);
        llvm::append_range(args, llvm::reverse(apply->args()));
        source = apply;
        term = apply->callee();
      } else if (Term *body = enter(term, args, hole)) {
        term = body;
      } else {
        term = finish(term, args, source);
        break;
      }
    }
    *hole = term;
  }

  void reduceOperand(Term *&term) { term->mayHaveChildren() ? reduce(term) : substituteIn(term); }

  void substituteIn(Term *term) {
    if (!pass.module.isErased)
      forEachType(term, [&](Type &type) { type = substitution(type); });
  }

  bool substitute(TyVar *var, Type type) {
    if (type && type->size > maxSubstitutedTypeSize)
      return false;
    if (type)
      substitution.add(var, type);
    pass.count("type applications reduced");
    return true;
  }

  /// If `term` is a binder that the pending arguments can move beneath, deals with it and returns its body.
  Term *enter(Term *term, SmallVectorImpl<Term *> &args, Term **&hole) {
    auto keep = [&](Term *let) { hole = &bodyOf(*hole = let); };
    if (args.empty() && isAbstraction(term)) {
      keep(term);
      return bodyOf(term);
    }
    if (!args.empty() && !fitsAbstractions(args.back(), term))
      return nullptr;
    if (auto *lam = dyn_cast<Lam>(term)) {
      pass.count("applications reduced");
      b.loc = lam->loc;
      keep(b.let(lam->param, args.pop_back_val(), nullptr));
      return lam->body;
    }
    if (auto *lam = dyn_cast<TyLam>(term)) {
      if (!substitute(lam->param, cast<TypeArg>(args.back())->type))
        return nullptr;
      args.pop_back();
      return lam->body;
    }
    if (!isa<Let, LetRec>(term))
      return nullptr;
    MutableArrayRef<Binding> bindings = bindingsOf(term);
    Term *body = bodyOf(term);
    if (definesType(term)) {
      if (isa<Let>(term) && substitute(bindings[0].tyVar, bindings[0].definition))
        return body;
      if (!args.empty())
        return nullptr;
    }
    forEachValue(term, [&](Term *&value) { reduce(value); });
    if (!args.empty())
      pass.count("arguments moved");
    keep(term);
    return body;
  }

  Term *finish(Term *term, SmallVectorImpl<Term *> &reversed, Apply *source) {
    std::ranges::reverse(reversed);
    ArrayRef<Term *> args = reversed;
    if (auto *error = dyn_cast<Error>(term); error && !args.empty()) {
      pass.count("arguments moved");
      error->type = typeAfter(b.types, error->type, args);
      return error;
    }
    if (auto *match = dyn_cast<Case>(term))
      args = args.drop_front(reduceCase(match, args));
    else
      forEachChild(term, [&](Term *&child) { reduceOperand(child); });
    if (source && source->callee() == term && args.equals(source->args()))
      return source;
    b.loc = term->loc;
    return b.apply(term, args);
  }

  /// Returns how many of the arguments went into the branches.
  size_t reduceCase(Case *match, ArrayRef<Term *> args) {
    reduceOperand(match->scrutinee());
    bool isCopied = match->branches().size() != 1;
    if (!match->hasShape())
      args = {};
    else if (isCopied)
      args = args.take_front(maxCopiedArgs).take_while(isLeaf);
    if (!args.empty())
      pass.count("arguments moved");
    for (auto [index, branch] : llvm::enumerate(match->branches())) {
      if (args.empty()) {
        reduce(branch);
        continue;
      }
      expandBranch(b, match, index);
      for (Var *field : branchFields(match, index))
        field->type = substitution(field->type);
      SmallVector<Term *, 2> copies(args);
      for (Term *&arg : copies)
        arg = isCopied ? clone(pass.context, arg) : arg;
      reduce(branchBody(match, index), copies);
    }
    match->type = typeAfter(b.types, match->type, args);
    return args.size();
  }

  TypeSubstitution substitution{pass.context.types};
};

} // namespace

PassInfo betaPass() {
  return {.name = "beta",
          .summary = "Turn applied lambdas into lets, and substitute types",
          .run = runRewriter<BetaReducer>};
}

} // namespace fir
