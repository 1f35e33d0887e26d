// What the child process that runs the passes is doing, and what it has found. This is kept in
// shared memory, so the parent can still read it after a crash.

#ifndef FIR_LIB_TESTING_RUNNING_PROGRESS_H
#define FIR_LIB_TESTING_RUNNING_PROGRESS_H

#include "Testing/Running/Isolation.h"
#include "fir/Pass/Pass.h"

namespace fir {

/// A way in which a compilation went wrong.
struct Difference {
  enum Kind : uint8_t { Invalid, Behaviour, Cost, Growth, Crash, Hang };

  Kind kind;
  std::string message;
  /// The pass at fault, or null if that is not known.
  const PassInfo *pass = nullptr;
  /// The index of the arguments or the caller that shows it; empty if it shows without a run.
  std::optional<size_t> run{};
  /// Whether `fir-opt` with its verifiers shows it too, so that the report can suggest that tool.
  bool showsInOpt = false;
};

/// A string that holds its bytes in itself, as one in shared memory must. Longer text is cut off.
template <size_t Capacity>
class InlineText {
public:
  void set(StringRef text) { length = std::string_view(text).copy(bytes, Capacity); }
  StringRef get() const { return {bytes, length}; }

private:
  size_t length = 0;
  char bytes[Capacity];
};

class Progress {
public:
  /// Runs `work` in a child process, and returns the difference that it finds. An error, a crash or
  /// a hang is also returned as a difference.
  std::optional<Difference> isolate(function_ref<std::optional<Difference>()> work,
                                    IsolationOptions options);

  Heartbeat heart;
  double secondsForPass = 0;
  /// The child keeps these three up to date, so that they can describe a crash or a hang.
  const PassInfo *pass = nullptr;
  std::optional<size_t> run;
  bool isActingAsOpt = false;

private:
  std::optional<Difference::Kind> kind;
  InlineText<4096> message;
};

} // namespace fir

#endif
