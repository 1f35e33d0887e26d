// Compares two programs on all arguments. docs/equivalence.md says what each answer promises.

#ifndef FIR_LIB_EQUIV_EQUIV_H
#define FIR_LIB_EQUIV_EQUIV_H

#include "fir/Eval/Evaluate.h"

#include <functional>

namespace fir::equiv {

/// How much of the programs has been seen.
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
  /// Whether it is a difference that only the second program meets Cardano's cap on an operand, on
  /// arguments for which the first returns.
  bool checksOperandCaps = false;
  Semantics semantics = Semantics::E;

  /// The type that two untyped programs had, if that is known.
  Type erasedType = nullptr;
  /// Otherwise, what they take. Without either, they take Data for as long as they are functions.
  std::optional<std::vector<Type>> parameters;
  /// Lists of arguments to start from.
  std::vector<std::vector<Term *>> samples;

  double seconds = 20;
  /// In steps of the symbolic machine, or their worth. Unlike the time, it is the same everywhere.
  uint64_t maxWork = UINT64_MAX;
  bool collectsExamples = false;
  std::function<void(const Exploration &)> onProgress;
};

/// Both programs on the real evaluator.
struct Example {
  /// With a `TypeArg` for each type that the programs take.
  std::vector<Term *> terms;
  /// The others, as Untyped Plutus Core.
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
  /// If asked for: arguments that take different paths.
  std::vector<Example> examples{};
};

/// The programs are checked, and have one context. Errors are thrown as diagnostics.
Report compare(const Module &before, const Module &after, const Options &options);

/// Runs two programs on the terms of an example, and returns whether they are seen to differ.
bool differOn(const Module &before, const Module &after, Example &example, const Options &options,
              RunObserver *observer = nullptr);
/// Whether a result, as the evaluators write it, may hold a function or a delay.
bool holdsCode(StringRef result);

} // namespace fir::equiv

#endif
