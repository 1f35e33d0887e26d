// Refusals for depth. Unwinding millions of frames takes seconds, so a tool may end itself where
// the refusal is made. A library's caller gets it as a value, like any other.

#ifndef FIR_LIB_SUPPORT_TOODEEP_H
#define FIR_LIB_SUPPORT_TOODEEP_H

#include "fir/Support/Diagnostic.h"

namespace fir {

/// If set, sees this thread's refusals for depth before they are thrown.
inline thread_local function_ref<void(const Diagnostic &)> onTooDeep;

/// `refuse` throws the diagnostic.
inline void refuseDepth(function_ref<void()> refuse) {
  try {
    refuse();
  } catch (const Diagnostic &refusal) {
    if (onTooDeep)
      onTooDeep(refusal);
    throw;
  }
}

} // namespace fir

#endif
