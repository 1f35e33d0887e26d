// Shapes of terms that several passes make or look for.

#ifndef FIR_TRANSFORM_FORMS_H
#define FIR_TRANSFORM_FORMS_H

#include "fir/IR/Datatypes.h"
#include "fir/Pass/Pass.h"

namespace fir {

/// A larger type is not put in place of a variable, since text could then grow exponentially.
constexpr uint32_t maxSubstitutedTypeSize = 200;

inline bool isAbstraction(Term *term) { return isa<Lam, TyLam>(term); }
/// The body beneath the lambdas and type abstractions that a term starts with, or else the term itself.
inline Term *&beneathAbstractions(Term *&term) {
  Term **slot = &term;
  while (isAbstraction(*slot))
    slot = &bodyOf(*slot);
  return *slot;
}

/// Calls `visit(Term *&)` on the right-hand side of each term that a `let` or `let rec` binds.
template <typename Visit>
void forEachValue(Term *let, Visit &&visit) {
  for (Binding &binding : bindingsOf(let))
    if (binding.bindsTerm())
      visit(binding.value);
}

/// Goes beneath plain lets too, and calls `visit(Term *&)` on their right-hand sides. A recursive pass with
/// nothing to do at such binders can start with this, so that a long chain of them takes no stack.
template <typename Visit>
Term *&beneathBinders(Term *&term, Visit &&visit) {
  checkStack();
  Term **slot = &term;
  for (; isa<Lam, TyLam, Let>(*slot); slot = &bodyOf(*slot))
    if (auto *let = dyn_cast<Let>(*slot); let && let->binding.bindsTerm())
      visit(let->binding.value);
  return *slot;
}

/// The term, if it is a plain `let` that evaluates its right-hand side at once.
inline Let *asStrictLet(Term *term) {
  auto *let = dyn_cast<Let>(term);
  return let && let->binding.sort == Binding::Strict ? let : nullptr;
}

/// These two see any term as a call: one that is no `Apply` is its own callee, and has no arguments.
inline Term *calleeOf(Term *term) { return isa<Apply>(term) ? cast<Apply>(term)->callee() : term; }
inline MutableArrayRef<Term *> argsOf(Term *term) {
  return isa<Apply>(term) ? cast<Apply>(term)->args() : MutableArrayRef<Term *>();
}

/// A variable, a small constant, a built-in, a type argument or a `constr` without fields.
bool isLeaf(Term *term);

/// The type of a variable, constant or built-in, or the one that a term states; otherwise null.
Type statedType(const Module &module, Term *term);
/// The type of any term, in time linear in the way to its result. Null once types are erased, and
/// if the type mentions one that the term itself binds.
Type typeOf(const Module &module, Term *term);
/// The type of a function's result, after these terms and types. Null for null.
Type typeAfter(Types &types, Type function, ArrayRef<Term *> args);

/// An equivalent type that mentions only the variables which it depends on, so that it is in scope
/// wherever any equivalent type is: `(\X. integer) A` becomes `integer`.
Type withoutIdleVariables(Types &types, Type type);

/// The types of a `constr`'s fields; null ones once erased.
SmallVector<Type, 2> fieldTypesOf(const Module &module, Constr *constr);

/// Whether branch `index` is known to start with a lambda for each of its fields.
bool isExpanded(Case *match, unsigned index);
bool areAllExpanded(Case *match);
/// Adds the lambdas that the branch lacks, and returns whether it added any. The `case` must have a shape.
bool expandBranch(Builder &b, Case *match, unsigned index);
/// The body beneath the fields of an expanded branch, and those fields.
Term *&branchBody(Case *match, unsigned index);
SmallVector<Var *, 4> branchFields(Case *match, unsigned index);

/// Adds `name : type = value` to `lets`, and returns a use of the new variable.
inline Term *nameIn(SmallVectorImpl<Binding> &lets, Builder &b, StringRef name, Type type,
                    Term *value) {
  return b.ref(lets.emplace_back(Binding::strict(b.newVar(name, type), value)).var);
}

/// Whether a `let` or `let rec` defines a type, which is then opaque in its body.
inline bool definesType(Term *let) {
  return llvm::any_of(bindingsOf(let),
                      [](Binding &binding) { return binding.sort == Binding::TypeDef; });
}

/// `equalsInteger key number`, for a small key that is not negative.
struct Equality {
  Var *number;
  size_t key;
};
std::optional<Equality> matchEquality(Term *term);

/// For the passes that look for equal terms.
inline uint64_t mixHash(uint64_t hash, uint64_t word) {
  return llvm::rotl((hash ^ word) * 0x9E3779B97F4A7C15 + 1, 31);
}
/// Covers a node's constant, built-in or tag, and not its kind, variables, types or children.
inline uint64_t hashOfNode(Term *term) {
  if (const Constant *value = asConstant(term))
    return value->hash();
  if (auto *builtin = dyn_cast<BuiltinRef>(term))
    return unsigned(builtin->builtin());
  return isa<Constr>(term) ? cast<Constr>(term)->tag : 0;
}

/// Thunks as type abstractions, which cost the least once they are erased.
class Thunks {
public:
  Thunks(Builder &b, const Module &module) : b(b), isErased(module.isErased) {}

  Type typeFor(Type result) const;
  Term *delay(Term *body) const {
    return isErased ? b.delay(body) : b.tyLam(b.newTyVar("dead"), body);
  }
  Term *force(Term *thunk) const {
    return b.instantiate(thunk, isErased ? nullptr : b.types.unit());
  }

private:
  Builder &b;
  bool isErased;
};

/// Calls `visit(Term *&, bool isInLoop)` on every node, children first. A node is in a loop if a right-hand
/// side of a `let rec` encloses it.
template <typename Visit>
void visitWithLoops(Term *&root, Visit &&visit) {
  SmallVector<Term **> groupBodies;
  traverse(
      root,
      [&](Term *&term) {
        if (!groupBodies.empty() && groupBodies.back() == &term)
          groupBodies.pop_back();
        if (auto *group = dyn_cast<LetRec>(term))
          groupBodies.push_back(&group->body);
      },
      [&](Term *&term) { visit(term, !groupBodies.empty()); });
}

/// Calls `visit(Term *&)` on the subterms of `term`, but for a `case`, on the bodies beneath the
/// fields of its expanded branches: those lambdas are applied at once, and so are no functions.
template <typename Visit>
void forEachChildOrBranchBody(Term *term, Visit &&visit) {
  auto *match = dyn_cast<Case>(term);
  if (!match)
    return forEachChild(term, visit);
  checkStack();
  visit(match->scrutinee());
  for (auto [index, branch] : llvm::enumerate(match->branches()))
    visit(isExpanded(match, index) ? branchBody(match, index) : branch);
}

} // namespace fir

#endif
