// Runs work in a child process, so that its crash or hang is only a result.

#ifndef FIR_LIB_TESTING_RUNNING_ISOLATION_H
#define FIR_LIB_TESTING_RUNNING_ISOLATION_H

#include "fir/Support/LLVM.h"

#include <atomic>
#include <memory>
#include <optional>
#include <string>

namespace fir {

/// Zeroed memory that a child's writes reach.
std::shared_ptr<void> allocateShared(size_t bytes);

template <typename T>
std::shared_ptr<T[]> makeShared(size_t count = 1) {
  static_assert(std::is_trivially_destructible_v<T>);
  std::shared_ptr<T[]> items = std::static_pointer_cast<T[]>(allocateShared(count * sizeof(T)));
  std::uninitialized_default_construct_n(items.get(), count);
  return items;
}

/// How a child shows that it is getting on. It must be in shared memory.
struct Heartbeat {
  /// The next step may take `times` the usual limit.
  void beat(unsigned allowed = 1) {
    timeouts = allowed;
    ++beats;
  }

  std::atomic<uint64_t> beats = 0;
  std::atomic<unsigned> timeouts = 1;
};

struct IsolationOptions {
  /// Between two beats. Time spent waiting for a processor does not count, so load cannot matter.
  double seconds;
  bool isQuiet = false;
};

/// Why work did not return.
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
