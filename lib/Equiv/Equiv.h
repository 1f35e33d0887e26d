// Compares two programs on all arguments. docs/equivalence.md says what each answer promises.

#ifndef FIR_LIB_EQUIV_EQUIV_H
#define FIR_LIB_EQUIV_EQUIV_H

#include "fir/Eval/Evaluate.h"

#include <functional>

namespace fir::equiv {

/// How much of the two programs the comparison has covered.
struct Exploration {
  struct Branches {
    size_t reached = 0;
    size_t total = 0;
  };

  uint64_t paths = 0;
  std::array<Branches, 2> branches{};
  double seconds = 0;
};

struct Options {
  enum Observation : uint8_t {
    /// The value or the failure, and the traces.
    Behaviour,
    /// Only whether a program returns.
    Returning,
    /// Only whether it returns unit.
    ReturningUnit,
  };

  Observation observes = Behaviour;
  /// Whether to count it as a difference when the first program returns and only the second exceeds
  /// Cardano's cap on an operand.
  bool checksOperandCaps = false;
  Semantics semantics = Semantics::E;

  /// For two untyped programs: their type before erasure, if it is known.
  Type erasedType = nullptr;
  /// Or else the types of their parameters. With neither, they get Data while they return
  /// functions.
  std::optional<std::vector<Type>> parameters;
  /// Lists of arguments to start from.
  std::vector<std::vector<Term *>> samples;

  double seconds = 20;
  /// A limit in the units of `Effort::work`, which unlike time is the same on every machine.
  uint64_t maxWork = UINT64_MAX;
  bool collectsExamples = false;
  std::function<void(const Exploration &)> onProgress;
};

/// Concrete arguments, and what each program does with them on the real evaluator.
struct Example {
  /// The arguments, with a `TypeArg` for each type that the programs take.
  std::vector<Term *> terms;
  /// The arguments that are not types, written as Untyped Plutus Core.
  std::vector<std::string> arguments;
  std::array<Outcome, 2> outcomes;
};

struct Report {
  enum Verdict : uint8_t { Equivalent, Different, Undecided };

  Verdict verdict = Undecided;
  std::optional<Example> difference{};
  /// What the answer takes for granted.
  std::vector<std::string> assumptions{};
  /// If it is undecided: why there is no proof, and what ended the search for a difference.
  std::string obstacle{};
  std::string stop{};
  /// Whether a proof found that both programs always fail, which suggests the wrong arguments.
  bool isVacuous = false;
  Exploration exploration{};
  /// With `collectsExamples`: arguments that take different paths.
  std::vector<Example> examples{};
};

/// The programs must have been checked, and share one context. Errors are thrown as diagnostics.
Report compare(const Module &before, const Module &after, const Options &options);

/// Runs both programs on `example.terms`, sets its outcomes, and returns whether they differ.
bool differOn(const Module &before, const Module &after, Example &example, const Options &options,
              RunObserver *observer = nullptr);

} // namespace fir::equiv

#endif
