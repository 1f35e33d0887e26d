// The traversal that the passes over recursive terms share.

#ifndef FIR_PASSES_LOWER_GROUPREWRITER_H
#define FIR_PASSES_LOWER_GROUPREWRITER_H

#include "fir/Transform/Rewriter.h"

namespace fir {

/// Rewrites each `let rec`, replacing the uses that its members make of each other on the way.
/// One traversal serves all groups, however they nest.
class GroupRewriter : public Rewriter {
public:
  using Rewriter::Rewriter;
  virtual ~GroupRewriter() = default;

  bool run() {
    visit(pass.module.body);
    return pass.hasCounted();
  }

protected:
  /// Gives the group's replacement. It calls `visitMembers` once, and the body is visited already.
  virtual Term *rewriteGroup(LetRec *group) = 0;

  /// Within `visitMembers`, each use of `member` becomes a copy of `use`.
  void replaceInside(Var *member, Term *use) { uses[member] = use; }

  void visitMembers(LetRec *group) {
    forEachValue(group, [&](Term *&value) { visit(value); });
    b.loc = group->loc;
  }

private:
  void visit(Term *&slot) {
    Term *&term = beneathBinders(slot, [&](Term *&value) { visit(value); });
    if (auto *group = dyn_cast<LetRec>(term)) {
      visit(group->body);
      b.loc = group->loc;
      term = rewriteGroup(group);
    } else if (Term *use = asVar(term) ? uses.lookup(asVar(term)) : nullptr) {
      term = clone(pass.context, use);
    } else {
      forEachChild(term, [&](Term *&child) { visit(child); });
      joinSpine(pass.context, term);
    }
  }

  VarMap<Term *> uses{pass.context};
};

/// What `-thunk-rec` does. A type abstraction may be left as the thunk that it already is.
bool thunkRecursion(PassContext &pass, bool keepsTypeAbstractions);

} // namespace fir

#endif
