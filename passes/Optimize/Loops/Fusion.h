// One producer fused with one consumer: whether that is sound, and the loop that results.
// Fuse.cpp has the rule.

#ifndef FIR_PASSES_OPTIMIZE_FUSION_H
#define FIR_PASSES_OPTIMIZE_FUSION_H

#include "fir/Transform/Ends.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Paths.h"
#include "fir/Transform/Rewriter.h"

#include <deque>

namespace fir {

/// A recursive function that is alone in its group, and takes only terms.
struct Loop {
  static constexpr int maxSize = 4000;

  Var *var() const { return function->var(); }
  /// The term, if it passes all of this loop's arguments.
  Apply *asCall(Term *term) const;
  bool hasOneEntry() const {
    return !function->escapes && function->calls.size() == recursiveCalls.size() + 1;
  }

  const Function *function;
  Signature signature;
  int size;
  SmallVector<Apply *, 2> recursiveCalls;
};

class Fusion : Rewriter {
public:
  /// The consumer takes the producer's result as its parameter at `position`.
  Fusion(PassContext &pass, const Loop &producer, const Loop &consumer, size_t position)
      : Rewriter(pass), producer(producer), consumer(consumer), position(position) {}

  /// Unless the producer is pure, all that it makes must be consumed.
  bool isPossible(bool isProducerPure);
  /// How many copies of the consumer's body the fused loop starts with.
  size_t numCopies() const;
  /// The size of the fused loop, once each copy has kept only its own branch.
  int size() const;
  bool stillCallsConsumer() const;
  /// What takes the place of the consumer's call.
  Term *build(Apply *produce, Apply *consume);

private:
  /// The producer, or a function inside it whose results are the producer's.
  struct Maker {
    Var *var;
    Signature signature;
    Ends ends;
    Var *fused = nullptr;
    /// The fused function's parameters for the consumer's other arguments.
    SmallVector<Var *> carried{};
  };

  /// A constructor with its fields: a `constr`, a `mkCons` or an empty list.
  struct Made {
    size_t tag;
    ArrayRef<Term *> fields;
  };

  bool addMaker(const Binding &binding);
  void addInnerMakers();
  const Maker *makerCalledBy(Term *term) const;
  /// The call of a maker that a term is, or names.
  Apply *callAt(Term *term) const;
  std::optional<Made> madeAt(Term *end) const;
  bool findParts();
  Times timesConsumed(size_t tag, size_t index) const;
  Times timesConsumed(Let *part) const;

  void declare(Maker &maker);
  Term *fuseMaker(const Maker &maker);
  Term *fuseAlong(const Maker &maker, Term *term);
  Term *fuseEnd(const Maker &maker, Term *end);
  Term *fusedCall(Apply *produce, ArrayRef<Term *> consumerArgs);
  Term *consume(const Maker &maker, const Made &made);
  Term *takeBranch(Case *copy, const Made &made);

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  const Loop &producer;
  const Loop &consumer;
  size_t position;
  /// Where the consumer examines that parameter.
  Case *match = nullptr;
  /// The producer is first.
  std::deque<Maker> makers;
  /// The `let`s of one strict binding on the way to the makers' ends.
  llvm::SmallDenseMap<Var *, Term *> lets;
  /// Those of the lets that name a call of a maker.
  llvm::SmallDenseMap<Var *, Let *> parts;
  /// The ends of all makers that return.
  SmallVector<Term *> ends;
  Type result = nullptr;
};

} // namespace fir

#endif
