// Source locations, and errors as values.

#ifndef FIR_SUPPORT_DIAGNOSTIC_H
#define FIR_SUPPORT_DIAGNOSTIC_H

#include "fir/Support/LLVM.h"

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace fir {

/// A position in one of a context's sources. The default is "nowhere".
struct Loc {
  uint32_t offset = 0;

  explicit operator bool() const { return offset != 0; }
};

/// Whose fault an error is.
enum class Blame : uint8_t {
  Input, ///< The program is wrong.
  Limit, ///< The program is too large or too deep.
  Usage, ///< The call is wrong.
  Pass,  ///< A pass is wrong.
};

struct Diagnostic {
  Blame blame = Blame::Input;
  std::string message;
  std::string file{};
  /// Both count from 1, and are 0 where there is no place. Columns count characters.
  unsigned line = 0;
  unsigned column = 0;
  /// The part of the line around the place, and how many of its characters precede the place.
  std::string excerpt{};
  unsigned caret = 0;
  bool isWarning = false;
  /// How many characters are underlined, from the caret on.
  unsigned width = 1;
  /// Related places, and what to do about it.
  std::vector<Diagnostic> notes{};
  /// Errors that were found in the same run, and do not follow from this one.
  std::vector<Diagnostic> further{};

  /// `file:line:column: error: message`, then the excerpt with its underline, the notes and the
  /// further errors.
  std::string str() const;
  /// The same, with the colours of a terminal.
  std::string coloured() const;
};

/// A value, or the diagnostic that says why there is none.
template <typename T = std::monostate>
class [[nodiscard]] Result {
public:
  Result() = default;
  Result(T value) : state(std::move(value)) {}
  Result(Diagnostic error) : state(std::move(error)) {}

  explicit operator bool() const { return state.index() == 0; }
  T &operator*() { return std::get<0>(state); }
  T *operator->() { return &std::get<0>(state); }
  const Diagnostic &error() const { return std::get<1>(state); }

  /// The value. Throws the diagnostic if there is none, for code that runs under `attempt`.
  T take() {
    if (!*this)
      throw Diagnostic(error());
    return std::move(**this);
  }

private:
  std::variant<T, Diagnostic> state;
};

/// Throws a diagnostic that has no place. `Context::fail` throws one that has.
[[noreturn]] void fail(Blame blame, const Twine &message);

/// `text` in quotes, cut short if it would flood a diagnostic.
std::string quoted(StringRef text);

/// `; did you mean 'x'?` for the candidate nearest to a misspelt word, or nothing if none is near.
std::string suggestion(StringRef word, ArrayRef<StringRef> candidates);

} // namespace fir

#endif
