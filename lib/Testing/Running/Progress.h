// What a process that runs passes is doing, and what it found. It is in shared memory, so it
// outlives a crash.

#ifndef FIR_LIB_TESTING_RUNNING_PROGRESS_H
#define FIR_LIB_TESTING_RUNNING_PROGRESS_H

#include "Testing/Running/Isolation.h"
#include "fir/Pass/Pass.h"

namespace fir {

/// A broken contract.
struct Difference {
  enum Kind : uint8_t { Invalid, Behaviour, Cost, Growth, Crash, Hang };

  Kind kind;
  std::string message;
  /// Null if that is not known.
  const PassInfo *pass = nullptr;
  /// Which arguments show it; none if it shows without running the program.
  std::optional<size_t> run{};
  /// Whether `fir-opt` with its verifiers reports it too.
  bool showsInOpt = false;
};

/// A string without a pointer. What does not fit is cut off.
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
  /// Runs `work` in a child, and gives the difference that it returns, or that its end amounts to.
  std::optional<Difference> isolate(function_ref<std::optional<Difference>()> work,
                                    IsolationOptions options);

  Heartbeat heart;
  double secondsForPass = 0;
  /// These three describe a difference if the process ends now.
  const PassInfo *pass = nullptr;
  std::optional<size_t> run;
  bool isActingAsOpt = false;

private:
  std::optional<Difference::Kind> kind;
  InlineText<4096> message;
};

} // namespace fir

#endif
