// FIR recurses plainly over terms of any depth. It runs on one large stack, checks the room left
// as it goes, and turns what is thrown there into a value.

#ifndef FIR_SUPPORT_STACK_H
#define FIR_SUPPORT_STACK_H

#include "fir/Support/Diagnostic.h"

#include <optional>
#include <type_traits>

namespace fir {
namespace detail {

/// The address below which this thread must not recurse; all ones until it is first measured.
extern constinit thread_local uintptr_t stackLimit;
void stackLooksLow(uintptr_t frame);
std::optional<Diagnostic> runOnLargeStack(function_ref<void()> work);

} // namespace detail

/// Throws a diagnostic if the stack is nearly full. Call it in each recursive function.
inline void checkStack() {
  auto frame = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  if (frame < detail::stackLimit) [[unlikely]]
    detail::stackLooksLow(frame);
}

/// Runs `work` on a large stack, and returns its result or the diagnostic that it threw. Calls
/// nest, and only the outermost makes a stack.
template <typename Work>
auto attempt(Work &&work) {
  using T = std::invoke_result_t<Work>;
  if constexpr (std::is_void_v<T>) {
    std::optional<Diagnostic> error = detail::runOnLargeStack(work);
    return error ? Result<>(std::move(*error)) : Result<>();
  } else {
    std::optional<T> value;
    std::optional<Diagnostic> error = detail::runOnLargeStack([&] { value.emplace(work()); });
    return error ? Result<T>(std::move(*error)) : Result<T>(std::move(*value));
  }
}

} // namespace fir

#endif
