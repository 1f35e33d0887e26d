// Runs work in a child process, so that the tester survives a crash or a hang and can report it.

#ifndef FIR_LIB_TESTING_RUNNING_ISOLATION_H
#define FIR_LIB_TESTING_RUNNING_ISOLATION_H

#include "fir/Support/LLVM.h"

#include <atomic>
#include <memory>
#include <optional>
#include <string>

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

/// Lets a child show that it is not hanging. It must be in shared memory.
struct Heartbeat {
  /// Restarts the clock. The next beat must come within `allowed` times the timeout.
  void beat(unsigned allowed = 1) {
    timeouts = allowed;
    ++beats;
  }

  std::atomic<uint64_t> beats = 0;
  std::atomic<unsigned> timeouts = 1;
};

struct IsolationOptions {
  /// The timeout between two beats. It counts the time that the child computes or sleeps, but not
  /// the time that it waits for a processor, so a busy machine causes no false alarm.
  double seconds;
  /// Whether to discard what the child prints.
  bool isQuiet = false;
};

/// Why the child ended without finishing its work.
struct ChildFailure {
  enum Cause : uint8_t { Signal, Exit, Timeout };

  Cause cause;
  /// Such as "crashed: Segmentation fault".
  std::string description;
};

std::optional<ChildFailure> isolate(function_ref<void()> work, const Heartbeat &heart,
                                    IsolationOptions options);

} // namespace fir

#endif
