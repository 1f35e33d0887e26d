// Instrumentation that prints the program.

#include "Pass/Diff.h"
#include "Support/Files.h"
#include "fir/IR/Datatypes.h"
#include "fir/Pass/Instrumentations.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include "absl/strings/str_cat.h"
#include "llvm/Support/FileSystem.h"

namespace fir {
namespace {

class Dumper final : public Instrumentation {
public:
  Dumper(DumpOptions options, raw_ostream &out) : options(std::move(options)), out(out) {}

  void beforePipeline(Module &module) override {
    if (options.changes != DumpOptions::Ignore) {
      previous = print(module).take();
      banner("At Start") << previous;
    }
    if (options.directory.empty())
      return;
    if (std::error_code error = llvm::sys::fs::create_directories(options.directory))
      fail(Blame::Input,
           "cannot make the directory '" + options.directory + "': " + error.message());
    save("input", print(module).take());
  }

  void beforePass(const PassInfo &pass, PassContext &run) override {
    if (selects(options.before, pass))
      banner("Before " + pass.name) << print(run.module).take();
  }

  void afterPass(const PassInfo &pass, PassContext &run, bool /*changed*/) override {
    bool isSelected = selects(options.after, pass);
    if (!isSelected && options.changes == DumpOptions::Ignore && options.directory.empty())
      return;
    std::string text = print(run.module).take();
    if (!options.directory.empty())
      save(pass.name, text);
    // The text decides, not the pass's word.
    bool showsChange = options.changes != DumpOptions::Ignore && text != previous;
    if (showsChange && options.changes == DumpOptions::Diff)
      printDiff(previous, text, banner("After " + pass.name));
    else if (showsChange || isSelected)
      banner("After " + pass.name) << text;
    previous = std::move(text);
    out.flush();
  }

private:
  static bool selects(ArrayRef<std::string> names, const PassInfo &pass) {
    return llvm::is_contained(names, "*") || llvm::is_contained(names, pass.name);
  }

  raw_ostream &banner(const Twine &when) {
    return out << "// -----// IR Dump " << when << " //----- //\n";
  }

  void save(const std::string &name, StringRef text) {
    writeFile(absl::StrCat(options.directory, "/", absl::Dec(saved++, absl::kZeroPad3), "-", name,
                           ".fir"),
              text);
  }

  DumpOptions options;
  raw_ostream &out;
  std::string previous;
  unsigned saved = 0;
};

class RoundTripVerifier final : public Instrumentation {
public:
  void beforePipeline(Module &module) override { roundTrip(module, "the input"); }

  void afterVerifier(const PassInfo &pass, PassContext &run) override {
    roundTrip(run.module, "the output of pass " + quoted(pass.name));
  }

private:
  static void roundTrip(const Module &module, const std::string &subject) {
    // Erased text lacks the shapes that an erased module keeps, so it cannot give one back.
    if (module.isErased)
      return;
    for (Syntax syntax : {Syntax::Fir, Syntax::Pir}) {
      Result<Module> copy =
          parse(*module.context, print(module, syntax).take(), syntax, "<printed>");
      Result<> checked = copy ? check(*copy) : Result<>(copy.error());
      Term *printed =
          syntax == Syntax::Pir ? withMatchers(*module.context, module.body) : module.body;
      if (!checked || !alphaEquivalent(*module.context, printed, copy->body))
        fail(Blame::Pass, subject + " does not survive printing as " +
                              (syntax == Syntax::Fir ? ".fir" : ".pir") + " and reading back\n" +
                              (checked ? "" : checked.error().str()));
    }
  }
};

} // namespace

std::unique_ptr<Instrumentation> dumpPrograms(DumpOptions options, raw_ostream &out) {
  return std::make_unique<Dumper>(std::move(options), out);
}

std::unique_ptr<Instrumentation> verifyRoundTrip() { return std::make_unique<RoundTripVerifier>(); }

} // namespace fir
