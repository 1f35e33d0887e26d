// Type synthesis (Figure 6), and the well-formedness of bindings (Figure 4).

#ifndef FIR_LIB_SEMA_CHECKER_H
#define FIR_LIB_SEMA_CHECKER_H

#include "Sema/NodeSet.h"
#include "Sema/Scopes.h"
#include "Support/ErrorList.h"
#include "fir/IR/Builder.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {

class Checker {
public:
  explicit Checker(Context &context)
      : scopes(context), context(context), types(context.types), b(context) {}

  [[gnu::always_inline]] Type synthesize(Term *term) {
    nodes.insert(term);
    return observed ? observe(term) : applyRule(term);
  }

  /// If set, gets the type of every subterm.
  DenseMap<Term *, Type> *observed = nullptr;
  Scopes scopes;
  NodeSet nodes;
  llvm::DenseSet<const TyVar *> datatypes;
  /// The last term begun, for errors that arise inside a type.
  Loc lastLoc;
  /// If set, a term of the wrong type is noted here, and is then taken to have the right one.
  ErrorList *errors = nullptr;

private:
  /// Most nodes are leaves, so their rules stand here, where they cost no call.
  [[gnu::always_inline]] Type applyRule(Term *term) {
    if (auto *ref = dyn_cast_if_present<VarRef>(term)) { // T-Var
      scopes.use(ref->var, term->loc);
      return ref->var->type;
    }
    if (auto *literal = dyn_cast_if_present<Literal>(term))
      return literal->value->type();
    if (auto *builtin = dyn_cast_if_present<BuiltinRef>(term))
      return context.typeOf(builtin->builtin());
    return applyInnerRule(term);
  }
  Type applyInnerRule(Term *term);
  [[gnu::cold]] Type observe(Term *term);
  Type synthesizeLambdas(Term *term);
  Type synthesizeTypeLambdas(Term *term);
  Type synthesizeApply(Apply *apply);
  [[noreturn]] void refuseArgument(Apply *apply, ArrayRef<Term *> args, Type function);
  Type instantiate(Type type, ArrayRef<Term *> &args);
  Type synthesizeWrap(Wrap *wrap);
  Type synthesizeUnwrap(Unwrap *unwrap);
  Type synthesizeConstr(Constr *constr);
  Type synthesizeCase(Case *match);
  void checkBranchCount(Case *match);
  Type synthesizeLets(Term *term);
  void checkGroup(MutableArrayRef<Binding> bindings);
  void checkSignature(Binding &binding, bool hidesOwnName = false);
  void checkDatatype(Datatype &datatype, bool hidesOwnName);
  Type expandDefinitions(ArrayRef<Binding> bindings, Type type);
  Type leaveScope(Term *let, Type type);

  /// Checks a type that the program states.
  Type annotation(Type type, Kind kind, Loc loc);
  [[noreturn]] void refuseAnnotation(Type type, Kind kind, Loc loc);
  /// Checks that the term has the type (T-Eq). `what` names the term in a message.
  [[gnu::always_inline]] void expect(Term *term, Type expected, const char *what) {
    if (Type found = synthesize(term); found != expected)
      compare(term, expected, found, what);
  }
  void compare(Term *term, Type expected, Type found, const char *what,
               function_ref<std::string()> role = nullptr);
  std::string describeMismatch(const Twine &message, const Twine &expected, Type found);
  [[noreturn]] void mismatch(Loc loc, const Twine &message, const Twine &expected, Type found);

  // Redexes.cpp
  /// Null unless `term` gives each of its arguments to an abstraction that is written in place.
  static Term *bodyOfRedex(Term *term);
  Type synthesizeRedexes(Term *term);
  void checkArgumentsOf(Apply *redex);

  // Causes.cpp: notes that say what is likely to be wrong.
  /// A line that says which constructor a branch is for, since its position alone shows that.
  static std::string describeBranch(Case *match, size_t index);
  void noteMissingArguments(Diagnostic &error, Term *term, Type expected, Type found);
  void noteOpaqueType(Diagnostic &error, Type expected, Type found);
  void noteMissingBranches(Diagnostic &error, const Datatype &datatype, size_t given,
                           StringRef subject);
  [[noreturn]] void refuseMissingTypeArgument(Apply *call, ArrayRef<Term *> args, Type function);

  Context &context;
  Types &types;
  Builder b;
  /// How many lets so far have had a type with free variables, which may be their own datatypes.
  unsigned escapes = 0;
  /// The binders that are open, outermost first.
  SmallVector<Term *, 0> open;
  /// The ids that open plain lets bind. Closing a long chain of them then need not touch its nodes.
  SmallVector<uint32_t, 0> openVars;
};

} // namespace fir

#endif
