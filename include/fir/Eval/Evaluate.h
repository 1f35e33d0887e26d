// The reference evaluator: the definition of what a program does.

#ifndef FIR_EVAL_EVALUATE_H
#define FIR_EVAL_EVALUATE_H

#include "fir/IR/Context.h"
#include "fir/IR/Semantics.h"

namespace fir {

/// What a run did.
struct Outcome {
  enum Status : uint8_t {
    Returned,
    Failed,
    /// The run went past a limit on steps, budget or memory.
    Exhausted,
    /// The run needed a built-in that FIR cannot evaluate.
    Unsupported,
    /// A value had the wrong type, which only a caller's argument can cause.
    Stuck,
  };

  Status status = Returned;
  /// The run ended at Cardano's cap on the size of a built-in's operands.
  bool metOperandCap = false;
  /// The value, in the notation of Untyped Plutus Core, or else why there is none.
  std::string text;
  std::vector<std::string> logs;
  uint64_t steps = 0;
  /// Where the run ended, if it did not return.
  Loc loc;
};

/// Watches a run, as a profiler does. `depth` is the size of the machine's stack.
class RunObserver {
public:
  virtual ~RunObserver() = default;

  /// The machine starts on the term at `loc`. Only Cardano's machine has costs.
  virtual void step(Loc loc, size_t depth, int64_t cpu, int64_t memory) = 0;
  /// A value is given to the top of the stack.
  virtual void resume(size_t depth) = 0;
  virtual void call(Builtin builtin, int64_t cpu, int64_t memory) = 0;
};

struct EvalOptions {
  uint64_t maxSteps = 100'000'000;
  /// Evaluate by need, as the paper's lazy `by` requires.
  bool lazy = false;
  Semantics semantics = Semantics::E;
  RunObserver *observer = nullptr;
};

/// Applies a checked program, typed or erased, to closed terms. A datatype's value is written and
/// passed as `(constr i fields...)`, and a function is written `<function>`.
Outcome evaluate(const Module &module, ArrayRef<Term *> args = {}, EvalOptions options = {});

} // namespace fir

#endif
