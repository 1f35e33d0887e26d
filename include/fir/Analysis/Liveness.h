// Which bindings a program needs.

#ifndef FIR_ANALYSIS_LIVENESS_H
#define FIR_ANALYSIS_LIVENESS_H

#include "fir/Analysis/Effects.h"

namespace fir {

/// Reachability in the dependency graph of terms, types, constructors and matchers (section 6.1).
/// The roots are the program's result, and each strict binding in live code that has an effect.
/// The edges of a binding are found when it is reached, so the graph is never stored.
class Liveness {
public:
  Liveness(Module &module, const EffectAnalysis &effects);

  bool isLive(Binding &binding) const;

private:
  void reach(Term *term);
  void reach(Type type);
  void reach(Var *var);
  void reach(Binding &binding);
  void reachGroup(LetRec *group);
  void wake(const void *binder);
  void forget(Binding &binding);

  const EffectAnalysis &effects;
  VarMap<bool> liveVars;
  /// By type id. A type variable is live if its type is.
  SmallVector<bool, 0> liveTypes;
  SmallVector<Term *, 0> openLets;

  /// The members of the open `let rec`s that nothing has needed yet, keyed by the variables that they
  /// bind. A member that is needed goes on the worklist beside it.
  DenseMap<const void *, std::pair<Binding *, SmallVectorImpl<Binding *> *>> dormant;
};

/// The dependency graph in Graphviz's language, with the dead bindings dashed.
Result<std::string> printDependencyGraph(Module &module);

} // namespace fir

#endif
