// Errors after which the work can go on, so that one run reports several.

#ifndef FIR_LIB_SUPPORT_ERRORLIST_H
#define FIR_LIB_SUPPORT_ERRORLIST_H

#include "fir/Support/Diagnostic.h"

#include <optional>
#include <utility>

namespace fir {

class ErrorList {
public:
  /// Throws them all once they would fill a screen.
  void add(Diagnostic error) {
    constexpr size_t most = 6;
    errors.push_back(std::move(error));
    if (errors.size() == most)
      throwAll();
  }

  /// Runs the work, and then throws the first error, with the others as its `further` ones.
  template <typename Work>
  auto collect(Work work) {
    std::optional<decltype(work())> result;
    try {
      result = work();
    } catch (Diagnostic &fatal) {
      if (errors.empty())
        throw;
      errors.push_back(std::move(fatal));
    }
    if (!errors.empty())
      throwAll();
    return std::move(*result);
  }

  std::vector<Diagnostic> errors;

private:
  [[noreturn]] void throwAll() {
    std::vector<Diagnostic> all = std::exchange(errors, {});
    all.front().further.assign(all.begin() + 1, all.end());
    throw Diagnostic(std::move(all.front()));
  }
};

} // namespace fir

#endif
