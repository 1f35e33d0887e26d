#include "fir/Support/Stack.h"

#include "Support/Limits.h"
#include "Support/TooDeep.h"

#include <exception>
#include <pthread.h>
#include <sys/resource.h>

namespace fir::detail {

constinit thread_local uintptr_t stackLimit = UINTPTR_MAX;

namespace {

/// Room for the calls that do not check, and for unwinding.
constexpr size_t redZone = size_t(256) << 10;

thread_local bool onLargeStack = false;

struct Job {
  function_ref<void()> work;
  std::optional<Diagnostic> error;
  std::exception_ptr foreign;

  void run() {
    try {
      work();
    } catch (Diagnostic &thrown) {
      error = std::move(thrown);
    } catch (std::bad_alloc &) {
      error = Diagnostic{Blame::Limit, "the program is too large: out of memory"};
    } catch (...) {
      foreign = std::current_exception();
    }
  }
};

size_t preferredStackSize() {
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
    return std::min<size_t>(limits::stackBytes, space.rlim_cur / 8 * 3);
  return limits::stackBytes;
}

bool runOnThread(Job &job, size_t stackSize) {
  auto start = [](void *argument) -> void * {
    onLargeStack = true;
    static_cast<Job *>(argument)->run();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackSize);
  pthread_t thread;
  bool started = pthread_create(&thread, &attributes, start, &job) == 0;
  pthread_attr_destroy(&attributes);
  if (started)
    pthread_join(thread, nullptr);
  return started;
}

} // namespace

void stackLooksLow(uintptr_t frame) {
  if (stackLimit == UINTPTR_MAX) {
    pthread_attr_t attributes;
    void *bottom = nullptr;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
      pthread_attr_getstack(&attributes, &bottom, &size);
      pthread_attr_destroy(&attributes);
    }
    stackLimit = reinterpret_cast<uintptr_t>(bottom) + std::min(redZone, size / 4);
  }
  if (frame < stackLimit)
    refuseDepth([] { fail(Blame::Limit, "the program is nested too deeply for the stack"); });
}

std::optional<Diagnostic> runOnLargeStack(function_ref<void()> work) {
  Job job{work, {}, {}};
  bool done = false;
  // A machine that refuses so much address space gets less, and at last the caller's own stack.
  if (!onLargeStack)
    for (size_t size = preferredStackSize(); !done && size >= 16 * limits::mebibyte; size /= 2)
      done = runOnThread(job, size);
  if (!done)
    job.run();
  if (job.foreign)
    std::rethrow_exception(job.foreign);
  return job.error;
}

} // namespace fir::detail
