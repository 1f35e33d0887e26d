// For tests: `-split-input-file` and `-verify-diagnostics`.

#ifndef FIR_LIB_DRIVER_OPT_EXPECTATIONS_H
#define FIR_LIB_DRIVER_OPT_EXPECTATIONS_H

#include "Driver/Formats.h"

namespace fir {

constexpr StringRef splitMarker = "// -----";

/// The parts between the lines that are `splitMarker`.
std::vector<Input> split(const Input &input);
/// Whether a part has more than comments.
bool hasCode(const Input &input);

/// The comments `expected-error {{text}}` and `expected-warning {{text}}` of an input. Before the
/// text, `@+N` or `@-N` points at another line, and `@below` or `@above` at the nearest with code.
class Expectations {
public:
  explicit Expectations(const Input &input);

  bool empty() const { return expected.empty(); }
  /// Reports unexpected and missing diagnostics. Returns true if there are none.
  bool verify(ArrayRef<Diagnostic> diagnostics);

private:
  struct Expectation {
    unsigned line;
    bool isWarning;
    std::string text;
  };

  std::string file;
  std::vector<Expectation> expected;
};

} // namespace fir

#endif
