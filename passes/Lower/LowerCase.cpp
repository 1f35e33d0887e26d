// Replaces `case` on a constant by calls of built-ins, for the targets that lack it.
//
//   case b [f, t]   ==>  ifThenElse b t f
//   case n [u, v]   ==>  ifThenElse (equalsInteger 0 n) u (ifThenElse (equalsInteger 1 n) v error)
//   case xs [c, n]  ==>  chooseList xs n (c (headList xs) (tailList xs))
//   case p [f]      ==>  f (fstPair p) (sndPair p)
//
// The built-ins evaluate both choices, so these are delayed unless they are values already.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class CaseLowerer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    rewriteProgram([&](Term *term) {
      auto *match = dyn_cast<Case>(term);
      return match && match->isOnConstant() ? lower(match) : nullptr;
    });
  }

private:
  Term *lower(Case *match) {
    pass.count("cases lowered");
    ArrayRef<Term *> branches = match->branches();
    Term *scrutinee = match->scrutinee();
    BuiltinType form = TypeSpine(match->scrutineeType).head->builtin;
    if (form == BuiltinType::Bool)
      return choose(match, Builtin::IfThenElse, {}, scrutinee,
                    branches.size() > 1 ? branches[1] : b.error(match->type), branches[0]);

    Var *value = occurrences.isAtom(scrutinee) ? asVar(scrutinee) : nullptr;
    bool needsName = !value;
    if (needsName)
      value = b.newVar("scrutinee", match->type ? match->scrutineeType : nullptr);
    Term *result = form == BuiltinType::Integer ? lowerInteger(match, value)
                   : form == BuiltinType::List  ? lowerList(match, value)
                   : form == BuiltinType::Pair
                       ? withFields(match, value, Builtin::FstPair, Builtin::SndPair)
                       : branches[0];
    return needsName ? b.let(value, scrutinee, result) : result;
  }

  bool isValue(Term *term) const { return isAbstraction(term) || occurrences.isAtom(term); }

  /// `chooser {typeArgs...} {result} on first second`, evaluating only the one chosen.
  Term *choose(Case *match, Builtin chooser, SmallVector<Type, 2> typeArgs, Term *on, Term *first,
               Term *second) {
    bool delays = !isValue(first) || !isValue(second);
    typeArgs.push_back(delays ? thunks.typeFor(match->type) : match->type);
    if (!delays)
      return b.call(chooser, typeArgs, {on, first, second});
    return thunks.force(b.call(chooser, typeArgs, {on, thunks.delay(first), thunks.delay(second)}));
  }

  Term *lowerInteger(Case *match, Var *value) {
    Term *result = b.error(match->type);
    for (size_t index = match->branches().size(); index-- > 0;) {
      Term *test = b.call(Builtin::EqualsInteger, {}, {b.integer(int64_t(index)), b.ref(value)});
      result = choose(match, Builtin::IfThenElse, {}, test, match->branches()[index], result);
    }
    return result;
  }

  Term *lowerList(Case *match, Var *list) {
    Term *cons = withFields(match, list, Builtin::HeadList, Builtin::TailList);
    if (match->branches().size() == 1)
      return cons;
    return choose(match, Builtin::ChooseList, {match->fieldTypes(0)[0]}, b.ref(list),
                  match->branches()[1], cons);
  }

  /// The first branch, with the fields that it uses bound to projections of `value`.
  Term *withFields(Case *match, Var *value, Builtin first, Builtin second) {
    bool wasExpanded = !expandBranch(b, match, 0);
    SmallVector<Var *, 4> fields = branchFields(match, 0);
    SmallVector<Type, 2> typeArgs = match->fieldTypes(0);
    typeArgs.truncate(infoOf(first).typeArity);
    auto isUsed = [&](Var *field) { return !wasExpanded || occurrences.of(field).count > 0; };
    Term *body = branchBody(match, 0);
    if (isUsed(fields[1]))
      body = b.let(fields[1], b.call(second, typeArgs, b.ref(value)), body);
    // With no branch for the empty list, a projection must fail on it.
    if (isUsed(fields[0]) || (!isUsed(fields[1]) && !match->isExhaustive()))
      body = b.let(fields[0], b.call(first, typeArgs, b.ref(value)), body);
    return body;
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
};

} // namespace

PassInfo lowerCasePass() {
  return {.name = "lower-case",
          .summary = "Replace 'case' on constants by calls of built-ins",
          .run = runRewriter<CaseLowerer>,
          .isRequired = true};
}

} // namespace fir
