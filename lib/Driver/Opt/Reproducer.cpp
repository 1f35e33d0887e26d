#include "Driver/Opt/Reproducer.h"

#include "Support/Files.h"
#include "fir/Syntax/Syntax.h"

#include "absl/strings/str_replace.h"
#include "llvm/ADT/StringExtras.h"

#include <cstring>
#include <unistd.h>

namespace fir {
namespace {

constexpr StringRef formatLine = "// fir-reproducer: ";
constexpr StringRef currentFormat = "1";
constexpr StringRef optionLine = "// option: ";

/// A reproducer may be untrusted, so it cannot have options that name files or load code.
constexpr StringRef storedOptions =
    "-passes -target -protocol -ledger-language -emit -input-format -auto-lift -opt-bisect-limit "
    "-verify-each -verify-roundtrip -verify-semantics -verify-argument -verify-steps "
    "-verify-equivalence";

constexpr std::pair<int, const char *> fatalSignals[] = {
    {SIGSEGV, "segmentation fault"}, {SIGABRT, "aborted"},         {SIGBUS, "bus error"},
    {SIGILL, "illegal instruction"}, {SIGFPE, "arithmetic fault"}, {SIGTRAP, "trap"}};

/// A fatal signal is handled on the thread that caused it.
thread_local const CrashGuard *activeGuard = nullptr;

void writeToStderr(const char *text) {
  [[maybe_unused]] ssize_t written = write(STDERR_FILENO, text, std::strlen(text));
}

} // namespace

std::string makeReproducer(const Module &input, ArrayRef<std::string> options) {
  std::string text = (formatLine + currentFormat + "\n").str();
  for (const std::string &option : options)
    text += (optionLine + absl::StrReplaceAll(option, {{"\n", " "}}) + "\n").str();
  return text + print(input, input.isTypable ? Syntax::Fir : Syntax::Uplc).take();
}

std::vector<std::string> readReproducerOptions(StringRef text, StringRef file) {
  auto refuse = [&](std::string message) { throw Diagnostic{Blame::Input, message, file.str()}; };
  auto nextLine = [&] {
    return std::exchange(text, text.split('\n').second).split('\n').first.rtrim();
  };
  StringRef format = nextLine();
  if (!format.consume_front(formatLine))
    refuse("this is no reproducer: it does not start with " + quoted(formatLine.rtrim()));
  if (format != currentFormat)
    refuse("the reproducer's format, " + quoted(format) + ", is newer than this fir-opt");
  std::vector<std::string> options;
  for (StringRef line = nextLine(); line.consume_front(optionLine); line = nextLine()) {
    if (!llvm::is_contained(llvm::split(storedOptions, ' '), line.split('=').first) ||
        !line.contains('='))
      refuse("a reproducer cannot have the option " + quoted(line));
    options.emplace_back(line);
  }
  return options;
}

class CrashGuard::Watcher final : public Instrumentation {
public:
  explicit Watcher(CrashGuard &guard) : guard(guard) {}

  // The pass stays to blame after it returns, since its output may crash the printer or verifier.
  void beforePass(const PassInfo &pass, PassContext &) override {
    guard.runningPass = pass.name.c_str();
  }
  void afterPipeline() override { guard.runningPass = nullptr; }

private:
  CrashGuard &guard;
};

CrashGuard::CrashGuard(std::string reproducerPath, StringRef reproducer)
    : path(std::move(reproducerPath)) {
  if (!path.empty()) {
    pending = path + "." + std::to_string(getpid()) + ".pending";
    writtenNote = "note: wrote a reproducer; run it with: fir-opt -run-reproducer " + path + "\n";
    writeFile(pending, reproducer);
  }
  activeGuard = this;
  // The handler needs a stack of its own in case the fault is a stack overflow.
  signalStack.resize_for_overwrite(size_t(1) << 16);
  stack_t stack{signalStack.data(), 0, signalStack.size()};
  sigaltstack(&stack, &previousStack);
  struct sigaction action = {};
  action.sa_handler = onSignal;
  action.sa_flags = SA_ONSTACK | SA_RESETHAND;
  for (auto [number, description] : fatalSignals)
    sigaction(number, &action, &previousActions.emplace_back());
}

CrashGuard::~CrashGuard() {
  for (auto [fatal, previous] : llvm::zip(fatalSignals, previousActions))
    sigaction(fatal.first, &previous, nullptr);
  sigaltstack(&previousStack, nullptr);
  activeGuard = nullptr;
  if (!pending.empty())
    unlink(pending.c_str());
}

std::unique_ptr<Instrumentation> CrashGuard::instrumentation() {
  return std::make_unique<Watcher>(*this);
}

const char *CrashGuard::offerReproducer() const {
  if (path.empty())
    return "note: to save the input and the pipeline in one file, add -reproducer=FILE\n";
  return rename(pending.c_str(), path.c_str()) == 0 ? writtenNote.c_str()
                                                    : "note: the reproducer could not be written\n";
}

void CrashGuard::onSignal(int number) {
  if (!activeGuard || !activeGuard->runningPass) {
    raise(number);
    return;
  }
  writeToStderr("fir-opt: error: pass '");
  writeToStderr(activeGuard->runningPass);
  writeToStderr("' crashed: ");
  for (auto [fatal, description] : fatalSignals)
    if (fatal == number)
      writeToStderr(description);
  writeToStderr("\n");
  writeToStderr(activeGuard->offerReproducer());
  _exit(3);
}

} // namespace fir
