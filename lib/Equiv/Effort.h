// The time and the work that a comparison has spent, and its limits on both.

#ifndef FIR_LIB_EQUIV_EFFORT_H
#define FIR_LIB_EQUIV_EFFORT_H

#include <chrono>
#include <cstdint>
#include <functional>

namespace fir::equiv {

/// The clock is used only to stop a comparison. Every other choice depends on `work`, so the same
/// programs get the same answer on any machine that is fast enough.
class Effort {
public:
  Effort(double seconds, uint64_t maxWork) : seconds(seconds), maxWork(maxWork) {}

  double secondsSpent() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  double secondsLeft() const { return seconds - secondsSpent(); }
  bool isOutOfTime() const { return secondsLeft() <= 0; }
  /// A replay or a shrinking that is under way gets one more second to finish.
  bool isPastGrace() const { return secondsLeft() < -1; }
  bool isOutOfWork() const { return work >= maxWork; }

  /// Whether the time or the work has run out. Also calls `onProgress` a few times a second.
  bool isSpent() {
    if (double now = secondsSpent(); onProgress && now > lastProgress + 0.25) {
      lastProgress = now;
      onProgress();
    }
    return isOutOfTime() || isOutOfWork();
  }

  /// In steps of the symbolic machine. Other work, such as solving, is converted to that unit.
  uint64_t work = 0;
  uint64_t paths = 0;
  std::function<void()> onProgress;

private:
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  double seconds;
  uint64_t maxWork;
  double lastProgress = 0;
};

} // namespace fir::equiv

#endif
