#include "Driver/CommandLine.h"

#include "Support/TooDeep.h"
#include "fir/Support/Stack.h"

#include "absl/strings/numbers.h"
#include "absl/strings/str_replace.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <csignal>
#include <malloc.h>
#include <unistd.h>

namespace fir {

int report(StringRef tool, const Diagnostic &diagnostic) {
  StringRef terminal = getenv("TERM");
  bool hasColours = isatty(STDERR_FILENO) && !terminal.empty() && terminal != "dumb" &&
                    StringRef(getenv("NO_COLOR")).empty();
  llvm::errs() << (diagnostic.file.empty() ? tool + ": " : Twine()) +
                      (hasColours ? diagnostic.coloured() : diagnostic.str());
  return diagnostic.blame == Blame::Usage ? 2 : diagnostic.blame == Blame::Pass ? 3 : 1;
}

int runTool(StringRef tool, function_ref<int()> body) {
  // These signals would end the process silently. When they are ignored, `write` reports an error.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  llvm::remove_bad_alloc_error_handler();
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { throw std::bad_alloc(); });
  // Keep freed memory, so that later stages reuse its pages instead of faulting in new ones.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
  // Unwinding from a program that is too deep takes seconds, so exit where the error is found.
  auto exitAtOnce = [&](const Diagnostic &refusal) { std::_Exit(report(tool, refusal)); };
  Result<int> status = attempt([&] {
    llvm::SaveAndRestore<function_ref<void(const Diagnostic &)>> handler(onTooDeep, exitAtOnce);
    return body();
  });
  int exitStatus = status ? *status : report(tool, status.error());
  // LLVM aborts at exit if a write to standard error has failed, unless the error is cleared.
  llvm::errs().clear_error();
  return exitStatus;
}

uint64_t parseNumber(StringRef flag, StringRef text) {
  uint64_t number = 0;
  if (!absl::SimpleAtoi(text.str(), &number) || number > INT64_MAX)
    fail(Blame::Usage, "-" + flag + " takes a whole number, not " + quoted(text));
  return number;
}

std::string shellWord(StringRef word) {
  auto isPlain = [](char c) { return llvm::isAlnum(c) || StringRef("-_=/.,+:").contains(c); };
  return llvm::all_of(word, isPlain)
             ? word.str()
             : "'" + absl::StrReplaceAll(word.str(), {{"'", "'\\''"}}) + "'";
}

CommandLine::CommandLine(StringRef tool, StringRef purpose, StringRef usage)
    : tool(tool), purpose(purpose), usage(usage) {
  flag("help", "Print this text", wantsHelp);
  choice("help-format", {"text", "man", "words"},
         "Print it as a man page, or for a shell's completion",
         [this](size_t index) { helpFormat = HelpFormat(index); });
  flag("version", "Print the version", wantsVersion);
}

void CommandLine::flag(StringRef name, StringRef help, bool &target) {
  flag(name, help, [&target](bool isOn) { target = isOn; });
}

void CommandLine::flag(StringRef name, StringRef help, std::function<void(bool)> handler) {
  optionalValue(name, "", help, [name, handler = std::move(handler)](StringRef value) {
    bool isOn = true;
    if (!value.empty() && !absl::SimpleAtob(value.str(), &isOn))
      fail(Blame::Usage, "-" + name + " takes true or false, not " + quoted(value));
    handler(isOn);
  });
}

void CommandLine::value(StringRef name, StringRef placeholder, StringRef help, Handler handler) {
  flags.push_back({name, ("=" + placeholder).str(), help, true, std::move(handler)});
}

void CommandLine::optionalValue(StringRef name, StringRef placeholder, StringRef help,
                                Handler handler) {
  flags.push_back({name, placeholder.empty() ? "" : ("[=" + placeholder + "]").str(), help, false,
                   std::move(handler)});
}

void CommandLine::text(StringRef name, StringRef placeholder, StringRef help, std::string &target) {
  value(name, placeholder, help, [name, &target](StringRef given) {
    if (given.empty())
      fail(Blame::Usage, "-" + name + " needs a value");
    target = given;
  });
}

void CommandLine::list(StringRef name, StringRef placeholder, StringRef help,
                       std::vector<std::string> &target) {
  value(name, placeholder, help, [&target](StringRef given) { target.emplace_back(given); });
}

void CommandLine::number(StringRef name, StringRef help, uint64_t &target) {
  value(name, "N", help, [name, &target](StringRef given) { target = parseNumber(name, given); });
}

void CommandLine::choice(StringRef name, std::vector<StringRef> choices, StringRef help,
                         std::function<void(size_t)> chosen, bool isOptional) {
  std::string placeholder = llvm::join(choices, "|");
  auto handler = [name, isOptional, choices = std::move(choices),
                  chosen = std::move(chosen)](StringRef given) {
    size_t index = isOptional && given.empty() ? 0 : llvm::find(choices, given) - choices.begin();
    if (index == choices.size())
      fail(Blame::Usage, "-" + name + " takes one of " + llvm::join(choices, ", ") + ", not " +
                             quoted(given) + suggestion(given, choices));
    chosen(index);
  };
  isOptional ? optionalValue(name, placeholder, help, handler)
             : value(name, placeholder, help, handler);
}

std::vector<std::string> CommandLine::parse(ArrayRef<const char *> words,
                                            function_ref<void(StringRef, StringRef)> unknown) {
  std::vector<std::string> others;
  for (bool takesFlags = true; !words.empty();) {
    StringRef word = words.front();
    words = words.drop_front();
    if (takesFlags && word == "--") {
      takesFlags = false;
      continue;
    }
    // A lone dash is a file, and a dash before a digit is a number.
    if (!takesFlags || word.size() < 2 || word[0] != '-' || llvm::isDigit(word[1])) {
      others.emplace_back(word);
      continue;
    }
    auto [name, given] = word.drop_front(word[1] == '-' ? 2 : 1).split('=');
    StringRef wanted = name == "h" ? "help" : name;
    auto known =
        llvm::find_if(flags, [&](const Flag &candidate) { return candidate.name == wanted; });
    if (known == flags.end()) {
      unknown ? unknown(name, given) : unknownFlag(name);
      continue;
    }
    if (known->needsValue && !word.contains('=')) {
      if (words.empty())
        fail(Blame::Usage, "-" + name + " needs a value");
      given = words.front();
      words = words.drop_front();
    }
    known->handler(given);
  }
  return others;
}

SmallVector<StringRef> CommandLine::names() const {
  return SmallVector<StringRef>(
      llvm::map_range(flags, [](const Flag &declared) { return declared.name; }));
}

void CommandLine::unknownFlag(StringRef name, ArrayRef<StringRef> alsoKnown) const {
  SmallVector<StringRef> known(alsoKnown);
  known.append(names());
  std::string hint = suggestion(name, known);
  fail(Blame::Usage, "unknown option " + quoted(name) + (hint.empty() ? "; see -help" : hint));
}

} // namespace fir
