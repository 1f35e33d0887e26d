#include "Testing/Running/Isolation.h"

#include "fir/Support/Diagnostic.h"

#include "absl/strings/str_cat.h"
#include "llvm/ADT/ScopeExit.h"

#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace fir {
namespace {

constexpr int tickMilliseconds = 20;

[[noreturn]] void refuse(const char *what) {
  fail(Blame::Limit, Twine("cannot ") + what + ": " + std::strerror(errno));
}

double processorSeconds(pid_t process) {
  clockid_t clock = 0;
  timespec time{};
  if (clock_getcpuclockid(process, &clock) == 0)
    clock_gettime(clock, &time);
  return double(time.tv_sec) + double(time.tv_nsec) / 1e9;
}

bool isAsleep(pid_t process) {
  std::string status;
  std::getline(std::ifstream("/proc/" + std::to_string(process) + "/stat"), status);
  return StringRef(status).rsplit(") ").second.starts_with("S");
}

/// Waits until `channel` is readable, which means that the child has ended. Returns false if the
/// child goes too long without a beat before that.
bool watch(pid_t child, int channel, const Heartbeat &heart, double limit) {
  uint64_t beats = heart.beats;
  double start = 0;
  double slept = 0;
  for (pollfd request{channel, POLLIN, 0}; poll(&request, 1, tickMilliseconds) <= 0;) {
    double now = processorSeconds(child);
    unsigned timeouts = heart.timeouts;
    if (uint64_t latest = heart.beats; std::exchange(beats, latest) != latest) {
      start = now;
      slept = 0;
      continue;
    }
    slept += isAsleep(child) ? tickMilliseconds / 1000.0 : 0;
    if (now - start + slept > limit * timeouts)
      return false;
  }
  return true;
}

[[noreturn]] void runChild(function_ref<void()> work, int channel, bool isQuiet) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  rlimit noCore{};
  setrlimit(RLIMIT_CORE, &noCore);
  if (int nowhere = isQuiet ? open("/dev/null", O_WRONLY) : -1; nowhere >= 0) {
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
  }
  work();
  std::fflush(nullptr);
  // Success is reported through the pipe, since a faulty pass might itself call `exit(0)`.
  _exit(write(channel, "", 1) == 1 ? 0 : 1);
}

} // namespace

std::shared_ptr<void> allocateShared(size_t bytes) {
  void *memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    refuse("share memory");
  return {memory, [bytes](void *start) { munmap(start, bytes); }};
}

std::optional<ChildFailure> isolate(function_ref<void()> work, const Heartbeat &heart,
                                    IsolationOptions options) {
  int channel[2];
  if (pipe2(channel, O_CLOEXEC) != 0)
    refuse("make a pipe");
  auto closeChannel = llvm::make_scope_exit([&] { close(channel[0]); });
  std::fflush(nullptr);
  pid_t child = fork();
  if (child == 0)
    runChild(work, channel[1], options.isQuiet);
  close(channel[1]);
  if (child < 0)
    refuse("start a process");

  bool isInTime = watch(child, channel[0], heart, options.seconds);
  if (!isInTime)
    kill(child, SIGKILL);
  char mark = 0;
  bool hasReturned = isInTime && read(channel[0], &mark, 1) == 1;
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (hasReturned)
    return std::nullopt;
  if (!isInTime)
    return ChildFailure{ChildFailure::Timeout,
                        absl::StrCat("hangs, or is too slow: it was stopped after ",
                                     options.seconds * heart.timeouts, " s")};
  if (WIFSIGNALED(status))
    return ChildFailure{ChildFailure::Signal,
                        absl::StrCat("crashed: ", strsignal(WTERMSIG(status)))};
  return ChildFailure{ChildFailure::Exit,
                      absl::StrCat("crashed: it exited with status ", WEXITSTATUS(status))};
}

} // namespace fir
