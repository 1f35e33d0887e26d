// The named pipelines: `lower-all`, and `O0` to `Os`. docs/optimizer.md explains the order.

#include "Passes.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

std::string sequence(ArrayRef<std::string> steps) { return llvm::join(steps, ","); }

std::string fixpoint(unsigned rounds, ArrayRef<std::string> steps) {
  return "fixpoint{max=" + std::to_string(rounds) + "}(" + sequence(steps) + ")";
}

std::string when(bool condition, const std::string &steps) { return condition ? steps : ""; }

std::string lowerMissingForms(const Target &target) {
  return sequence(
      {when(!target.hasCaseOnConstants(), "lower-case"), when(!target.hasSums(), "lower-sums")});
}

std::string legalize(const Target &target) {
  return when(target.calculus != Target::SystemF || target.isUntyped || target.protocol < 11,
              "legalize");
}

std::string lowerAll(const PipelineContext &context) {
  std::string scheme = context.options.text("scheme").str();
  return sequence({"homogenize,thunk-rec,lower-lazy",
                   context.isErased
                       ? "tie-recursion"
                       : "lower-rec-data,lower-data,lower-rec-terms{scheme=" + scheme + "}",
                   lowerMissingForms(context.target), "lower-lets", legalize(context.target)});
}

/// What tells the levels apart: the passes' options.
struct Level {
  const char *name;
  const char *summary;
  /// Of simplification, and of the passes across functions.
  unsigned rounds;
  unsigned globalRounds;
  const char *inlining;
  const char *caseOfCase;
  const char *builtinToCase;
  const char *specialize;
  const char *rotate;
  const char *share;
  const char *tie;
  const char *pack;
};

constexpr Level levels[] = {
    {"O1", "Optimize quickly, and lower", 4, 0, "inline", "case-of-case", "builtin-to-case", "", "",
     "share", "tie-recursion{pack=3}", "pack"},
    {"O2", "Optimize for the cheapest run, and lower", 12, 6, "inline{budget=24}", "case-of-case",
     "builtin-to-case", "specialize", "rotate-loops", "share", "tie-recursion{pack=3}", "pack"},
    {"Os", "Optimize for the smallest output, and lower", 12, 6, "inline{budget=0}",
     "case-of-case{budget=0}", "builtin-to-case{lone=false}", "specialize{budget=0}", "",
     "share{step-bits=0}", "tie-recursion{pack=7}", "pack{args=7,lets=7}"},
};

class Optimizer {
public:
  Optimizer(const PassRegistry &registry, const Level &level, const PipelineContext &context)
      : registry(registry), level(level), target(context.target), startsErased(context.isErased) {}

  std::string text() const {
    return sequence({joined(ExtensionPoint::Start), "dbe,homogenize,strictify",
                     target.isUntyped || startsErased ? untyped() : typed()});
  }

private:
  std::string joined(ExtensionPoint point) const { return registry.extensions(point).str(); }

  /// Code is measured as if `case` were free to use. Where it is not, a copy is larger than it
  /// looks.
  std::string inlining() const {
    return target.isUntyped && !target.hasSums() ? "inline{budget=0}" : level.inlining;
  }

  std::string simplify(bool isTyped) const {
    return fixpoint(level.rounds,
                    {"beta,flatten", inlining(), "beta,cokc", when(isTyped, "unwrap-wrap"), "fold",
                     level.builtinToCase, "known-branch,cse", level.caseOfCase, "dbe,dead-args",
                     joined(ExtensionPoint::Simplify)});
  }

  std::string optimize(bool isTyped) const {
    return sequence(
        {simplify(isTyped),
         when(level.globalRounds > 0,
              fixpoint(level.globalRounds, {"homogenize,static-args,float-out,merge-functions",
                                            level.specialize, simplify(isTyped)})),
         "switch", level.rotate, tidy()});
  }

  /// Reduces what a pass has left, without undoing its choices.
  std::string tidy() const {
    return fixpoint(3, {"beta,flatten", inlining(), "beta,cokc,known-branch,dbe"});
  }

  /// Datatypes stay abstract, unless they can become sums.
  std::string typed() const {
    return sequence({when(target.hasSums(), "cokc,lower-rec-data,lower-data"), optimize(true),
                     "float-in,forward,eta", joined(ExtensionPoint::End), "lower-all"});
  }

  /// Every target is optimized with sums and `case`, and loses them afterwards if it must.
  std::string untyped() const {
    std::string lowered = lowerMissingForms(target);
    return sequence(
        {when(!startsErased,
              "lower-rec-data{encoding=sop,unbox},lower-data{encoding=sop,unbox},erase"),
         "thunk-rec,lower-lazy", optimize(false),
         when(!target.hasCaseOnConstants(), sequence({"forward", lowered, tidy()})),
         "forward,eta,inline{budget=0},beta,forward,choose-data,drop-list,trim-failures",
         level.share, "float-in", joined(ExtensionPoint::End), "thunk-rec", level.tie,
         when(!target.hasSums(), "lower-sums"), level.pack, "lower-lets", legalize(target)});
  }

  const PassRegistry &registry;
  const Level &level;
  const Target &target;
  bool startsErased;
};

} // namespace

void registerPipelines(PassRegistry &registry) {
  registry.add(PipelineInfo{"lower-all",
                            "Everything that is needed to leave no 'let'",
                            lowerAll,
                            {recursionSchemeOption()}});
  registry.add(PipelineInfo{
      "O0", "Lower without optimizing", [](const PipelineContext &context) {
        return sequence({context.registry.extensions(ExtensionPoint::Start).str(), "lower-all"});
      }});
  for (const Level &level : levels)
    registry.add(PipelineInfo{level.name, level.summary, [&level](const PipelineContext &context) {
                                return Optimizer(context.registry, level, context).text();
                              }});
}

} // namespace fir
