// Runs the passes in a child process, so that the tester survives a crash or a hang and can report
// it.

#ifndef FIR_LIB_TESTING_RUNNING_ISOLATION_H
#define FIR_LIB_TESTING_RUNNING_ISOLATION_H

#include "fir/Pass/Pass.h"

#include <atomic>

namespace fir {

/// Zeroed memory that stays shared with child processes, so the parent sees what they write.
std::shared_ptr<void> allocateShared(size_t bytes);

template <typename T>
std::shared_ptr<T[]> makeShared(size_t count = 1) {
  static_assert(std::is_trivially_destructible_v<T>);
  std::shared_ptr<T[]> items = std::static_pointer_cast<T[]>(allocateShared(count * sizeof(T)));
  std::uninitialized_default_construct_n(items.get(), count);
  return items;
}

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

struct IsolationOptions {
  /// The timeout between two beats. It counts the time that the child computes or sleeps, but not
  /// the time that it waits for a processor, so a busy machine causes no false alarm.
  double seconds;
  /// Whether to discard what the child prints.
  bool isQuiet = false;
};

/// What the child is doing, and what it has found. This must be in shared memory, so that the
/// parent can still read it after a crash.
class Progress {
public:
  /// Runs `work` in a child process, and returns the difference that it finds. An error, a crash or
  /// a hang is also returned as a difference.
  std::optional<Difference> isolate(function_ref<std::optional<Difference>()> work,
                                    IsolationOptions options);
  /// Shows that the child is not hanging. The next beat must come within `allowed` times the
  /// timeout.
  void beat(unsigned allowed = 1) {
    timeouts = allowed;
    ++beats;
  }

  double secondsForPass = 0;
  /// The child keeps these three up to date, so that they can describe a crash or a hang.
  const PassInfo *pass = nullptr;
  std::optional<size_t> run;
  bool isActingAsOpt = false;

private:
  void record(Result<std::optional<Difference>> result);
  bool watch(int child, int channel) const;

  std::atomic<uint64_t> beats = 0;
  std::atomic<unsigned> timeouts = 1;
  std::optional<Difference::Kind> kind;
  InlineText<4096> message;
};

} // namespace fir

#endif
