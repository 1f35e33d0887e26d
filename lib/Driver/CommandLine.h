// Flags, help and exit statuses, for all of the tools.

#ifndef FIR_LIB_DRIVER_COMMANDLINE_H
#define FIR_LIB_DRIVER_COMMANDLINE_H

#include "fir/Support/Diagnostic.h"

#include <functional>
#include <optional>
#include <vector>

namespace fir {

/// Runs a tool's body, reports what it throws, and gives the exit status.
int runTool(StringRef tool, function_ref<int()> body);
/// Prints a diagnostic, and gives its exit status.
int report(StringRef tool, const Diagnostic &diagnostic);

/// A flag takes one dash or two. A value follows `=`, or if it is required, may be the next word.
class CommandLine {
public:
  using Handler = std::function<void(StringRef)>;

  /// `purpose` follows the name in a man page.
  CommandLine(StringRef tool, StringRef purpose, StringRef usage);

  /// `-name`, `-name=true` or `-name=false`.
  void flag(StringRef name, StringRef help, bool &target);
  void flag(StringRef name, StringRef help, std::function<void(bool)> handler);
  void value(StringRef name, StringRef placeholder, StringRef help, Handler handler);
  void text(StringRef name, StringRef placeholder, StringRef help, std::string &target);
  void list(StringRef name, StringRef placeholder, StringRef help,
            std::vector<std::string> &target);
  void number(StringRef name, StringRef help, uint64_t &target);
  /// `chosen` gets the index of one of `choices`. If `isOptional`, a bare `-name` picks the first.
  void choice(StringRef name, std::vector<StringRef> choices, StringRef help,
              std::function<void(size_t)> chosen, bool isOptional = false);
  /// `-name` or `-name=value`.
  void optionalValue(StringRef name, StringRef placeholder, StringRef help, Handler handler);

  /// Handles the flags, and returns the other words. `unknown` gets each flag that is not declared.
  std::vector<std::string>
  parse(ArrayRef<const char *> words,
        function_ref<void(StringRef name, StringRef value)> unknown = nullptr);
  /// Prints the help or the version if either was asked for, and returns whether it did. `more`
  /// gives text for the end of the help. `alsoKnown` are the flags that the caller handles itself.
  bool printHelpIfAsked(function_ref<std::string()> more = nullptr,
                        ArrayRef<StringRef> alsoKnown = {}) const;

  SmallVector<StringRef> names() const;
  [[noreturn]] void unknownFlag(StringRef name, ArrayRef<StringRef> alsoKnown = {}) const;

private:
  struct Flag {
    StringRef name;
    std::string placeholder;
    StringRef help;
    bool needsValue;
    Handler handler;
  };

  enum HelpFormat : uint8_t { Text, ManPage, Words };

  // Help.cpp
  std::string helpAsText(StringRef more) const;
  std::string helpAsManPage(StringRef more) const;
  /// The flags and their values, one on each line, for a shell's completion.
  std::string helpAsWords(ArrayRef<StringRef> alsoKnown) const;

  StringRef tool;
  StringRef purpose;
  StringRef usage;
  std::vector<Flag> flags;
  bool wantsHelp = false;
  std::optional<HelpFormat> helpFormat;
  bool wantsVersion = false;
};

/// One line of help, with the descriptions in a column.
std::string helpLine(const Twine &subject, const Twine &description);
uint64_t parseNumber(StringRef flag, StringRef text);
/// Quotes a word for a POSIX shell, if it needs that.
std::string shellWord(StringRef word);

} // namespace fir

#endif
