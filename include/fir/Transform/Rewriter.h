// A base for a pass that has state, such as analyses and tables, while it runs.
//
//   class Folder : public Rewriter {
//   public:
//     using Rewriter::Rewriter;
//     void run() { rewriteProgram([&](Term *term) { return fold(term); }); }
//
//   private:
//     const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
//   };
//
//   PassInfo{.name = "fold", .run = runRewriter<Folder>}

#ifndef FIR_TRANSFORM_REWRITER_H
#define FIR_TRANSFORM_REWRITER_H

#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"
#include "fir/Transform/Forms.h"

namespace fir {

class Rewriter {
public:
  explicit Rewriter(PassContext &pass) : pass(pass) {}

  /// A pass may declare its own. If that says no, the pass is not made, and so computes no analysis.
  static bool isApplicable(const PassContext &) { return true; }

protected:
  /// `rewrite` on the whole program. What the rule builds gets the place of the node that it was given.
  template <typename Rule>
  void rewriteProgram(Rule &&rule) {
    rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
      b.loc = term->loc;
      return rule(term);
    });
  }

  PassContext &pass;
  Builder b{pass.context};
  Thunks thunks{b, pass.module};
};

/// The pass must `count` each change that it makes, since that is how its changes are reported.
template <typename Pass>
bool runRewriter(PassContext &pass) {
  if (Pass::isApplicable(pass))
    Pass(pass).run();
  return pass.hasCounted();
}

} // namespace fir

#endif
