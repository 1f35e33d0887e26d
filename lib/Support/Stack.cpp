#include "fir/Support/Stack.h"

#include "Support/Limits.h"
#include "Support/TooDeep.h"

#include "llvm/Support/SaveAndRestore.h"

#include <exception>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" [[gnu::weak]] void __sanitizer_start_switch_fiber(void **, const void *, size_t);
extern "C" [[gnu::weak]] void __sanitizer_finish_switch_fiber(void *, const void **, size_t *);
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

namespace fir::detail {

constinit thread_local uintptr_t stackLimit = UINTPTR_MAX;

namespace {

/// Room for the calls that do not check, and for unwinding.
constexpr size_t redZone = size_t(256) << 10;
constexpr size_t guardSize = size_t(64) << 10;
constexpr size_t shallowSize = 2 * limits::mebibyte;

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

/// Null unless this thread is on its large stack.
thread_local Job *jobOnLargeStack = nullptr;

size_t preferredStackSize() {
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
    return std::min<size_t>(limits::stackBytes, space.rlim_cur / 8 * 3);
  return limits::stackBytes;
}

/// These two tell AddressSanitizer of a change of stacks, if the program has it.
void announceSwitch(void **state, const void *bottom, size_t size) {
  if (__sanitizer_start_switch_fiber)
    __sanitizer_start_switch_fiber(state, bottom, size);
}
void confirmSwitch(void *state, const void **oldBottom, size_t *oldSize) {
  if (__sanitizer_finish_switch_fiber)
    __sanitizer_finish_switch_fiber(state, oldBottom, oldSize);
}

// The sanitizer must not keep this frame in memory that it frees at the switch back.
[[gnu::no_sanitize_address]] void runJobOnLargeStack() {
  const void *callerBottom = nullptr;
  size_t callerSize = 0;
  confirmSwitch(nullptr, &callerBottom, &callerSize);
  jobOnLargeStack->run();
  announceSwitch(nullptr, callerBottom, callerSize);
}

/// The thread switches stacks. Starting another thread would add a tenth to a small compilation.
bool runOnNewStack(Job &job, size_t size) {
  void *bottom = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, /*fd=*/-1, /*offset=*/0);
  if (bottom == MAP_FAILED)
    return false;
  // Code that does not check the stack then faults, instead of writing over what lies below.
  mprotect(bottom, guardSize, PROT_NONE);
  // Only a deep program gets past the top, and it then saves a fault for each small page.
  madvise(bottom, size - shallowSize, MADV_HUGEPAGE);
  llvm::SaveAndRestore running(jobOnLargeStack, &job);
  llvm::SaveAndRestore limit(stackLimit, reinterpret_cast<uintptr_t>(bottom) + guardSize + redZone);

  ucontext_t caller;
  ucontext_t callee;
  getcontext(&callee);
  callee.uc_stack = {bottom, 0, size};
  callee.uc_link = &caller;
  makecontext(&callee, runJobOnLargeStack, 0);
  void *sanitizerState = nullptr;
  announceSwitch(&sanitizerState, bottom, size);
  // `getcontext` returns again when the job ends. `swapcontext` would make the sanitizer print a warning.
  volatile bool hasStarted = false;
  getcontext(&caller);
  if (!hasStarted) {
    hasStarted = true;
    setcontext(&callee);
  }
  confirmSwitch(sanitizerState, nullptr, nullptr);
  munmap(bottom, size);
  return true;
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
  if (!jobOnLargeStack)
    for (size_t size = preferredStackSize(); !done && size >= 16 * limits::mebibyte; size /= 2)
      done = runOnNewStack(job, size);
  if (!done)
    job.run();
  if (job.foreign)
    std::rethrow_exception(job.foreign);
  return job.error;
}

} // namespace fir::detail
