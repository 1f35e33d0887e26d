// Replaces a datatype of one constructor with one field by that field, in terms and in types.
//
//   let data N A = (N(T)) with m in t  ==>  t[N := \A. T]
//   constr {N A} 0 [u]                 ==>  u
//   case u [f]                         ==>  let x = u in f x
//
// The datatype must not be recursive, nor visible to the caller, and `-match-to-case` must have
// removed the uses of its constructor and matcher. A large type stays, since text could otherwise
// grow exponentially.

#include "fir/Transform/Boundary.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Unboxer : public Rewriter {
public:
  using Rewriter::Rewriter;

  static bool isApplicable(const PassContext &pass) { return !pass.module.isErased; }

  void run() {
    auto dissolve = [&](Term *&term) {
      while (isa<Let>(term) && dissolves(cast<Let>(term)->binding))
        term = bodyOf(term);
    };
    traverse(pass.module.body, dissolve, [&](Term *&term) { replaceUses(term); });
  }

private:
  void replaceUses(Term *&term) {
    b.loc = term->loc;
    auto *match = dyn_cast<Case>(term);
    if (auto *constr = dyn_cast<Constr>(term); constr && isUnboxed(constr->type)) {
      term = constr->fields()[0];
    } else if (match && isUnboxed(match->scrutineeType)) {
      expandBranch(b, match, 0);
      auto *branch = cast<Lam>(match->branches()[0]);
      branch->param->type = unbox(branch->param->type);
      term = b.let(branch->param, match->scrutinee(), branch->body);
    } else if (!unboxed.empty()) {
      forEachType(term, [&](Type &type) { type = unbox(type); });
      joinSpine(pass.context, term);
    }
  }

  bool isUnboxed(Type type) const { return unboxed.contains(datatypeOf(b.types.headNormal(type))); }

  bool dissolves(const Binding &binding) {
    if (binding.sort != Binding::Data)
      return false;
    Datatype &datatype = *binding.datatype;
    if (datatype.constructors.size() != 1 || datatype.constructors[0].fields.size() != 1 ||
        !boundary.isPrivate(datatype) || occurrences.of(datatype.matcher).count > 0 ||
        occurrences.of(datatype.constructors[0].var).count > 0)
      return false;
    Type definition = b.types.lambda(datatype.params, unbox(datatype.constructors[0].fields[0]));
    if (definition->size > maxSubstitutedTypeSize)
      return false;
    pass.count("newtypes unboxed");
    pass.remark(datatype.name->loc,
                "replaced " + quoted(datatype.name->name.str()) + " by its only field");
    unbox.add(datatype.name, definition);
    unboxed.insert(&datatype);
    return true;
  }

  Boundary boundary{pass.module};
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  TypeSubstitution unbox{b.types};
  llvm::DenseSet<Datatype *> unboxed;
};

} // namespace

PassInfo unboxNewtypesPass() {
  return {.name = "unbox-newtypes",
          .summary = "Replace a datatype of one constructor and one field by that field",
          .run = runRewriter<Unboxer>};
}

} // namespace fir
