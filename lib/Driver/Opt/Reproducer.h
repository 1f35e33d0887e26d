// What `fir-opt` leaves behind when a pass crashes or breaks the program.

#ifndef FIR_LIB_DRIVER_OPT_REPRODUCER_H
#define FIR_LIB_DRIVER_OPT_REPRODUCER_H

#include "fir/Pass/PassManager.h"

#include <csignal>

namespace fir {

/// A reproducer is a `.fir` file whose first comments give its format and its options.
std::string makeReproducer(const Module &input, ArrayRef<std::string> options);
std::vector<std::string> readReproducerOptions(StringRef text, StringRef file);

/// Names the pass that is running if the process gets a fatal signal, and exits with status 3.
class CrashGuard {
public:
  /// If `path` is not empty, the reproducer is written to a temporary file beside it in advance,
  /// because a signal handler can safely rename a file but not write one.
  CrashGuard(std::string path, StringRef reproducer);
  ~CrashGuard();
  CrashGuard(const CrashGuard &) = delete;
  CrashGuard &operator=(const CrashGuard &) = delete;

  std::unique_ptr<Instrumentation> instrumentation();
  /// Puts the reproducer in place, and returns a note on it, or on how to get one.
  const char *offerReproducer() const;

private:
  class Watcher;
  static void onSignal(int number);

  std::string path;
  std::string pending;
  std::string writtenNote;
  const char *runningPass = nullptr;
  /// Left uninitialized, so that its pages cost nothing until a signal comes.
  SmallVector<char, 0> signalStack;
  stack_t previousStack{};
  std::vector<struct sigaction> previousActions;
};

} // namespace fir

#endif
