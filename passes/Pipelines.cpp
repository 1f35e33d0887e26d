// The named pipelines: `lower-all`, `optimize`, and `O0` to `Os`. Each stage is a list of passes in
// the order that they run, with the reason for a pass's place beside it.

#include "Pipelines.h"

#include "Lower/Passes.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

/// The text of a pipeline, written as a list. An empty step is nothing.
struct Steps {
  Steps(const char *text) : text(text) {}
  Steps(std::string text) : text(std::move(text)) {}
  Steps(std::initializer_list<Steps> steps) {
    for (const Steps &step : steps)
      text += step.text + ",";
  }

  std::string text;
};

Steps when(bool condition, Steps steps) { return condition ? std::move(steps) : ""; }

/// Until nothing changes, or for at most so many rounds.
Steps repeat(unsigned rounds, const Steps &steps) {
  return "fixpoint{max=" + std::to_string(rounds) + "}(" + steps.text + ")";
}

/// Stands for the passes that plugins have joined to a point, until `spell` puts them in.
Steps joined(ExtensionPoint point) { return "@" + std::to_string(unsigned(point)); }

std::string spell(const PassRegistry &registry, const Steps &steps) {
  std::string own = registry.withOwnNames(steps.text);
  std::string text;
  for (StringRef rest = own; !rest.empty();) {
    auto [plain, marked] = rest.split('@');
    text += plain;
    if (!marked.empty())
      text += registry.extensions(ExtensionPoint(marked.front() - '0'));
    rest = marked.substr(1);
  }
  return text;
}

Steps lowerMissingForms(const Target &target) {
  return {when(!target.hasCaseOnConstants(), "lower-case"), when(!target.hasSums(), "lower-sums")};
}

Steps legalize(const Target &target) {
  return when(target.calculus != Target::SystemF || target.isUntyped || target.protocol < 11,
              "legalize");
}

Steps lowerAll(const PipelineContext &context) {
  std::string scheme = context.options.text("scheme").str();
  return {
      when(!legalize(context.target).text.empty(), "legalize{unused}"), // It needs the lets.
      when(context.isScript && !context.target.hasSums(),
           "infer"), // Finds the sums that can be lowered.
      "homogenize",
      "thunk-rec",
      "lower-lazy",
      when(context.isErased, "tie-recursion"),
      when(!context.isErased,
           {"lower-rec-data", "lower-data", "lower-rec-terms{scheme=" + scheme + "}"}),
      lowerMissingForms(context.target),
      "lower-lets", // Last, because the others make lets.
      legalize(context.target),
  };
}

/// Finds in a script the lets, loops and sums that its compiler had lowered.
Steps lift() {
  Steps reduce{"beta", "cokc", "flatten", "inline{budget=0}", "beta", "dbe"};
  return {
      repeat(8, {reduce, "lift-loops", "specialize{budget=200}"}), // Unfolds fixpoint combinators.
      "float-out", // Leaves nothing beneath the lambdas of a Scott value.
      "lift-sums",
      "infer",
      "forward",
  };
}

enum class Goal : uint8_t { Haste, Speed, Size };

class Optimizer {
public:
  Optimizer(const PipelineContext &context, Goal goal)
      : target(context.target), goal(goal), isScript(context.isScript),
        startsErased(context.isErased), keepsTypes(!target.isUntyped && !startsErased) {}

  /// FIR in, FIR out.
  Steps optimizeOnly() {
    keepsTypes = !startsErased;
    return {
        prepare(),
        optimize(),
        "float-in",
        "forward", // Undoes the names that `flatten` gave.
        joined(ExtensionPoint::End),
        "polish",
    };
  }

  Steps optimizeAndLower() const { return keepsTypes ? toTypedCalculus() : toScript(); }

private:
  /// A pass with its options for speed, or for size.
  Steps choose(const char *forSpeed, const char *forSize) const {
    return goal == Goal::Size ? forSize : forSpeed;
  }

  /// Code is measured as if `case` were free to use. Where it is not, a copy is larger than it
  /// looks.
  Steps inlining() const {
    if (target.isUntyped && !target.hasSums())
      return "inline{budget=0}";
    return goal == Goal::Haste ? "inline" : choose("inline{budget=24}", "inline{budget=0}");
  }

  /// Puts the program in the forms that the other passes understand.
  Steps prepare() const {
    return {
        when(isScript, lift()),
        joined(ExtensionPoint::Start),
        "dbe", // Front ends emit whole libraries, and the rest need not look at them.
        "homogenize",
        when(!startsErased, {"match-to-case", "prune-data", "unbox-newtypes"}),
        "strictify",
    };
  }

  /// The local rewrites. Each pass mostly makes work for those just after it.
  Steps simplify(unsigned rounds) const {
    return repeat(rounds,
                  {
                      inlining(),
                      "beta",    // Reduces the calls that were inlined.
                      "flatten", // The rest look only at variables.
                      when(isScript, "infer"),
                      when(keepsTypes, "unwrap-wrap"),
                      "fold",
                      choose("builtin-to-case", "builtin-to-case{lone=false}"),
                      "known-branch{early}",
                      "cse",
                      choose("case-of-case", "case-of-case{budget=0}"),
                      "cokc", // Decides the `case`s that were moved.
                      "dbe",
                      "dead-args", // After `dbe`, which removes the last uses of parameters.
                      "forward{heads}",
                      "beta", // Binds the fields of the branches that were taken.
                      when(keepsTypes, "strictify"),
                      joined(ExtensionPoint::Simplify),
                  });
  }

  /// The rewrites that change how functions are called. `simplify` need not finish within a round, since
  /// a change of its own also leads to another round.
  Steps acrossFunctions() const {
    return repeat(32,
                  {
                      "homogenize", // Inlining breaks cycles.
                      when(isScript, {"lift-loops", "lift-sums", "infer"}),
                      "raise-arity",
                      "beta",
                      "static-args", // Leaves a function that is not recursive, to specialize.
                      "float-out",   // Brings equal functions into one scope.
                      "merge-functions",
                      choose("specialize", "specialize{budget=0}"),
                      choose("unroll", "unroll{budget=0}"),
                      simplify(2),
                      "merge-jumps",
                      when(goal == Goal::Speed, "split-lets{examined}"),
                      when(goal == Goal::Speed, "unbox-args"),
                      "unbox-results",
                      choose("fuse", "fuse{budget=0}"),
                      when(keepsTypes, {"prune-data", "unbox-newtypes"}),
                      when(!keepsTypes, "prune-sums"),
                  });
  }

  Steps optimize() const {
    return goal == Goal::Haste ? simplify(5) : Steps{simplify(1), acrossFunctions()};
  }

  /// Reduces what a pass has left, without undoing its choices.
  Steps tidy() const {
    return repeat(3,
                  {"beta", "flatten", inlining(), "beta", "cokc", "fold", "known-branch", "dbe"});
  }

  /// These hide the shape of loops and tests from the optimizer, so they follow it.
  Steps shapeControl() const {
    return {"switch", when(goal == Goal::Speed, "rotate-loops"), tidy()};
  }

  /// Datatypes become sums even for a target that lacks them, since those are simplified best.
  static Steps layOutData() {
    return {"lower-rec-data{encoding=sop,unbox}", "lower-data{encoding=sop,unbox}"};
  }

  /// Removes the names again, and what only passes arguments on.
  Steps compact() const {
    return {
        "forward",
        choose("split-lets", "split-lets{budget=0}"), // After `forward`, to see whole sizes.
        "eta",
        "inline{budget=0}",
        "beta",
        "forward",
    };
  }

  Steps lowerAndTidyMissingCase() const {
    return when(!target.hasCaseOnConstants(), {"forward", lowerMissingForms(target), tidy()});
  }

  /// Sharing costs steps at the start. A script must not cost more than it did, even on a run that skips
  /// its loops, so loops count for less there.
  Steps share() const {
    return choose(isScript ? "share{loop-runs=3}" : "share", "share{step-bits=0}");
  }

  Steps toTypedCalculus() const {
    return {
        prepare(),
        optimize(),
        shapeControl(),
        "homogenize",
        "lower-lazy",
        layOutData(),
        tidy(), // Substitutes the small datatypes' layouts, so that no coercions are left.
        lowerAndTidyMissingCase(),
        compact(),
        "float-in",
        joined(ExtensionPoint::End),
        choose("lower-rec-terms{scheme=direct,pack=3}", "lower-rec-terms{scheme=direct,pack=7}"),
        when(target.hasSums(), choose("pack{typed}", "pack{typed,args=7,lets=7}")),
        "lower-all",
    };
  }

  /// Types are erased first: a type abstraction is then only a delay, and functions that differed in their
  /// types are equal.
  Steps toScript() const {
    return {
        prepare(),
        when(!startsErased, {layOutData(), "erase"}),
        "thunk-rec",
        "lower-lazy",
        optimize(),
        shapeControl(),
        lowerAndTidyMissingCase(),
        compact(),
        "choose-data",
        "drop-list",
        "trim-failures",
        share(),
        "float-in", // Sinks what was shared to where it is needed.
        joined(ExtensionPoint::End),
        "thunk-rec",
        choose("tie-recursion{pack=3}", "tie-recursion{pack=7}"),
        when(!target.hasSums(), "lower-sums"), // A large group dispatches on a sum.
        choose("pack", "pack{args=7,lets=7}"),
        "lower-lets",
        legalize(target),
        when(isScript, choose("limit-size{bytes=16384}", "limit-size")), // A transaction's size.
    };
  }

  const Target &target;
  Goal goal;
  bool isScript;
  bool startsErased;
  bool keepsTypes;
};

} // namespace

void registerPipelines(PassRegistry &registry) {
  auto addLevel = [&](const char *name, const char *summary, Goal goal) {
    registry.add(PipelineInfo{name, summary, [goal](const PipelineContext &context) {
                                return spell(context.registry,
                                             Optimizer(context, goal).optimizeAndLower());
                              }});
  };
  registry.add(PipelineInfo{
      "lower-all",
      "Everything that is needed to leave no 'let'",
      [](const PipelineContext &context) { return spell(context.registry, lowerAll(context)); },
      {recursionSchemeOption()}});
  registry.add(PipelineInfo{"lift", "Find the lets, loops and sums in a script",
                            [](const PipelineContext &context) {
                              return spell(context.registry, when(context.isScript, lift()));
                            }});
  registry.add(
      PipelineInfo{"optimize",
                   "Optimize as -O2 or -Os does, without lowering",
                   [](const PipelineContext &context) {
                     Goal goal = context.options.text("goal") == "size" ? Goal::Size : Goal::Speed;
                     return spell(context.registry, Optimizer(context, goal).optimizeOnly());
                   },
                   {OptionInfo::choice("goal", "The cheapest run, or the smallest program",
                                       {"speed", "size"})}});
  registry.add(PipelineInfo{"O0", "Lower without optimizing", [](const PipelineContext &context) {
                              return context.registry.extensions(ExtensionPoint::Start).str() +
                                     ",lower-all";
                            }});
  addLevel("O1", "Optimize quickly, and lower", Goal::Haste);
  addLevel("O2", "Optimize for the cheapest run, and lower", Goal::Speed);
  addLevel("Os", "Optimize for the smallest output, and lower", Goal::Size);
  addLevel("O3", "The same as -O2", Goal::Speed);
  addLevel("Oz", "The same as -Os", Goal::Size);
}

} // namespace fir
