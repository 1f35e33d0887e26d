// What evaluating a term can do besides give a value: may it be dropped, repeated or moved?

#ifndef FIR_ANALYSIS_EFFECTS_H
#define FIR_ANALYSIS_EFFECTS_H

#include "fir/IR/Context.h"

namespace fir {

/// An upper bound on behaviour. Running forever counts as failing.
struct Effects {
  enum : uint8_t { Returns = 1, Fails = 2, Logs = 4, LogsAndReturns = 8 };
  uint8_t bits = Returns;

  /// It may be dropped, or put off. To run it earlier or twice, also ask `isCheap`.
  bool isPure() const { return bits == Returns; }
  bool mayReturn() const { return (bits & Returns) != 0; }
  bool mayFail() const { return (bits & Fails) != 0; }
  bool mayLog() const { return (bits & Logs) != 0; }
  /// Once it has returned, evaluating it again would only give the same value.
  bool isRepeatable() const { return (bits & LogsAndReturns) == 0; }
  /// No one can tell one failure from another, so two computations may swap unless one of them logs.
  bool commutesWith(Effects other) const {
    return isPure() || other.isPure() || (!mayLog() && !other.mayLog());
  }

  /// This, and then `next`.
  Effects then(Effects next) const {
    if (!mayReturn())
      return *this;
    return {uint8_t((bits | next.bits) & (next.mayReturn() ? 15 : Fails | Logs))};
  }
  /// This or `other`.
  Effects operator|(Effects other) const { return {uint8_t(bits | other.bits)}; }
};

/// Computed bottom-up once. The answers survive rewrites that keep each term's behaviour, and a
/// node made since is taken to do anything. A pass that moves an effect into a term must `set` the
/// answer for each term on the way there; `fir-stress` and `-verify-semantics` check that it does.
class EffectAnalysis {
public:
  explicit EffectAnalysis(Module &module);

  Effects of(const Term *term) const {
    if (isAudited) [[unlikely]]
      audit(const_cast<Term *>(term));
    return recorded(term);
  }
  /// Revises the answer for a term that a pass has made, or has moved effects into.
  void set(Term *term, Effects effects) { term->effectBits = effects.bits; }
  /// How many arguments, types included, `callee` takes before it does anything; 0 if unknown.
  unsigned arityOf(Term *callee) const;
  /// How many of the leading `args` are of the sort, type or term, that `callee` is known to expect. In
  /// typed code that is all of them.
  size_t numFitting(Term *callee, ArrayRef<Term *> args) const;
  /// Whether the callee does nothing yet, since it waits for further arguments.
  bool lacksArguments(Apply *call) const {
    return call->args().size() < arityOf(call->callee()) &&
           numFitting(call->callee(), call->args()) == call->args().size();
  }
  /// The effects of passing the argument at `index`, once that and those before are evaluated.
  Effects ofPassing(Apply *apply, size_t index) const;

private:
  /// What evaluating a term does, and what applying its value to `arity` arguments then does.
  struct Summary {
    Effects effects;
    Effects call;
    uint16_t arity = 0;
    /// In a script, a bit for each of those arguments that is a force.
    uint16_t forces = 0;
  };

  static Effects recorded(const Term *term) { return {uint8_t(term->effectBits)}; }
  static void audit(Term *term);
  static Effects shownBy(Term *term, unsigned &fuel);

  Summary visit(Term *term);
  Effects visitOperand(Term *term);
  Summary visitCompound(Term *term);
  Summary visitLambdas(Term *term);
  Summary visitApply(Apply *apply);
  Summary visitCase(Case *match);
  Summary visitLets(Term *term);
  bool isTotalGroup(LetRec *group);
  Effects visitGroup(LetRec *group);
  Effects visitMembers(LetRec *group, Effects assumed, Effects &recursive);
  void bind(const Binding &binding, Summary value);
  Summary summaryOfLambdas(Term *term, Effects call) const;
  Effects ofBuiltinCall(Apply *call) const;
  bool fits(Summary function, size_t index, bool isForce) const;
  Summary passOne(Summary function, bool isForce) const;
  Summary summaryOfBuiltin(Builtin builtin) const;
  Summary summaryOfCallee(Term *callee) const;

  const Module &module;
  /// Here `effects` is what using the variable does, which matters for a lazy one.
  VarMap<Summary> vars;
  /// What a call of an unknown function may do. At first it is assumed not to log. If the program turns
  /// out to have a `trace`, the analysis starts again.
  Effects unknown;
  bool mustStartAgain = false;
  bool isAudited;
  /// The lets whose bodies are being visited.
  SmallVector<Term *, 0> pending;

  /// The state of `visitGroup`, which explains it.
  DenseMap<LetRec *, Effects> loggingGroups;
  DenseMap<LetRec *, bool> totalGroups;
  Effects enclosingGroups;
  unsigned groupDepth = 0;
  bool isSecondVisit = false;
};

} // namespace fir

#endif
