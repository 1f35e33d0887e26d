// What a pass is, and what it sees when it runs.

#ifndef FIR_PASS_PASS_H
#define FIR_PASS_PASS_H

#include "fir/Analysis/Features.h"
#include "fir/IR/Walk.h"
#include "fir/Pass/Target.h"

#include <functional>
#include <typeindex>

namespace fir {

struct OptionInfo {
  enum Sort : uint8_t { Flag, Integer, Choice, Text };

  static OptionInfo flag(StringRef name, StringRef help, bool initial = false);
  /// Not negative.
  static OptionInfo integer(StringRef name, StringRef help, unsigned initial);
  /// The first choice is the default.
  static OptionInfo choice(StringRef name, StringRef help, ArrayRef<StringRef> choices);
  static OptionInfo text(StringRef name, StringRef help, StringRef initial = "");

  std::string name;
  std::string help;
  Sort sort;
  std::string initial;
  std::vector<std::string> choices;
};

/// A checked value for each option that a pass or a named pipeline declares.
class Options {
public:
  bool flag(StringRef name) const { return text(name) == "true"; }
  unsigned integer(StringRef name) const;
  /// Also for a choice.
  StringRef text(StringRef name) const;

private:
  friend class Pipeline;
  std::vector<std::pair<std::string, std::string>> values;
};

/// Analyses of the program as it stands. An analysis is any class made from a `Module &`.
class AnalysisCache {
public:
  template <typename Analysis>
  Analysis &get(Module &module) {
    for (auto &[key, analysis] : analyses)
      if (key == typeid(Analysis))
        return *static_cast<Analysis *>(analysis.get());
    auto analysis = std::make_shared<Analysis>(module);
    analyses.emplace_back(typeid(Analysis), analysis);
    return *analysis;
  }

  void clear() { analyses.clear(); }
  void clearAllBut(ArrayRef<std::type_index> kept) {
    std::erase_if(analyses, [&](auto &entry) { return !llvm::is_contained(kept, entry.first); });
  }

private:
  std::vector<std::pair<std::type_index, std::shared_ptr<void>>> analyses;
};

/// What a pass did at a place, or what it declined to do there and why.
struct Remark {
  bool isDone;
  Loc loc;
  std::string message;
  /// The variable that it is about, if any.
  const Var *subject;
};

/// One run of one pass.
struct PassContext {
  Module &module;
  Context &context;
  const Target &target;
  const Options &options;
  AnalysisCache &analyses;
  std::vector<Diagnostic> &warnings;
  SmallVector<std::pair<StringRef, uint64_t>> counters;
  /// Set by an instrumentation that shows remarks. Test it before any work that only a remark needs.
  bool wantsRemarks = false;
  std::vector<Remark> remarks{};
  SmallVector<std::type_index, 1> keptAnalyses{};

  /// The analysis, which is computed at the first request and kept until a pass reports a change.
  template <typename Analysis>
  Analysis &get() {
    return analyses.get<Analysis>(module);
  }
  /// Says that the analysis still holds after this run's changes, so that the next pass can reuse it.
  template <typename Analysis>
  void keep() {
    keptAnalyses.emplace_back(typeid(Analysis));
  }
  /// Adds to a counter of `-stats`. The name must outlive the run, as a literal does.
  void count(StringRef counter, uint64_t amount = 1);
  /// Whether anything was counted: a pass that counts each rewrite can return this.
  bool hasCounted() const { return !counters.empty(); }
  void warn(Loc loc, const Twine &message);

  /// For `-remarks`. `{}` in the message stands for the name of `subject`. A remark about a variable
  /// that the user did not write is not shown.
  void remark(Loc loc, const Twine &message, const Var *subject = nullptr) {
    if (wantsRemarks)
      remarks.push_back({true, loc, message.str(), subject});
  }
  /// The same, for what the pass chose not to do. It is not shown if a later run does it after all.
  void decline(Loc loc, const Twine &message, const Var *subject = nullptr) {
    if (wantsRemarks)
      remarks.push_back({false, loc, message.str(), subject});
  }
};

struct PassInfo {
  std::string name;
  std::string summary;
  /// Returns whether it changed the program. To refuse a program, call `Context::fail`.
  std::function<bool(PassContext &)> run;
  std::vector<OptionInfo> options{};

  /// The features that must be gone before it runs.
  Features refuses = 0;
  /// The features that are gone afterwards, and those that it may bring in.
  Features removes = 0;
  Features adds = Feature::Lets;
  /// Overrides `refuses`, where that depends on the options.
  std::function<Features(const Options &)> refusesWith{};
  /// Whether the output would be invalid without it. Bisecting never skips such a pass.
  bool isRequired = false;
  /// False for a pass whose purpose is to change what the program does.
  bool keepsBehaviour = true;
  /// Whether it reports every change, so that the verifier can be skipped when it reports none. Such a pass must
  /// also clear `Module::constantTypes` itself, if it lets a variable of a script hold new values.
  bool isTrusted = false;
  /// False if it never asks for an `Allowance`. A pipeline of such passes need not measure its input.
  bool usesAllowance = true;
  /// Whether it remembers nothing from one run to the next, not even a pointer into the program. It may then be
  /// skipped on a program that it has already left alone, or be run in another process.
  bool isStateless = false;
};

} // namespace fir

#endif
