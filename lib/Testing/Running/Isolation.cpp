#include "Testing/Running/Isolation.h"

#include "fir/Support/Stack.h"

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

/// Waits until `channel` is readable, which means that the child has ended. Returns false if the
/// child goes too long without a beat before that.
bool Progress::watch(pid_t child, int channel) const {
  uint64_t seen = beats;
  double start = 0;
  double slept = 0;
  for (pollfd request{channel, POLLIN, 0}; poll(&request, 1, tickMilliseconds) <= 0;) {
    double now = processorSeconds(child);
    double limit = secondsForPass * timeouts;
    if (uint64_t latest = beats; std::exchange(seen, latest) != latest) {
      start = now;
      slept = 0;
      continue;
    }
    slept += isAsleep(child) ? tickMilliseconds / 1000.0 : 0;
    if (now - start + slept > limit)
      return false;
  }
  return true;
}

void Progress::record(Result<std::optional<Difference>> result) {
  std::optional<Difference> found =
      result ? *result : Difference{Difference::Invalid, result.error().message, pass, run};
  if (!found)
    return;
  kind = found->kind;
  message.set(found->message);
  pass = found->pass;
  run = found->run;
  isActingAsOpt = found->showsInOpt;
}

std::optional<Difference> Progress::isolate(function_ref<std::optional<Difference>()> work,
                                            IsolationOptions options) {
  kind.reset();
  pass = nullptr;
  run.reset();
  isActingAsOpt = false;
  secondsForPass = options.seconds;
  timeouts = 1;

  int channel[2];
  if (pipe2(channel, O_CLOEXEC) != 0)
    refuse("make a pipe");
  auto closeChannel = llvm::make_scope_exit([&] { close(channel[0]); });
  std::fflush(nullptr);
  pid_t child = fork();
  if (child == 0)
    runChild([&] { record(attempt(work)); }, channel[1], options.isQuiet);
  close(channel[1]);
  if (child < 0)
    refuse("start a process");

  bool isInTime = watch(child, channel[0]);
  if (!isInTime)
    kill(child, SIGKILL);
  char mark = 0;
  bool hasReturned = isInTime && read(channel[0], &mark, 1) == 1;
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (hasReturned && !kind)
    return std::nullopt;
  if (hasReturned)
    return Difference{*kind, message.get().rtrim().str(), pass, run, isActingAsOpt};
  std::string subject = run ? "a run of the output" : pass ? "pass " + quoted(pass->name) : "it";
  if (!isInTime)
    return Difference{Difference::Hang,
                      absl::StrCat(subject, " hangs, or is too slow: it was stopped after ",
                                   secondsForPass * timeouts, " s"),
                      pass, run};
  std::string cause = WIFSIGNALED(status)
                          ? strsignal(WTERMSIG(status))
                          : absl::StrCat("it exited with status ", WEXITSTATUS(status));
  // fir-opt reports a pass that dies of a signal, but not one that exits or hangs.
  return Difference{Difference::Crash, subject + " crashed: " + cause, pass, run,
                    isActingAsOpt && WIFSIGNALED(status)};
}

} // namespace fir
