// Removes the constructors that nothing makes and the fields that nothing reads.
//
//   let data D = (A(T, U), B()) with m in ..constr 0 [t, u]..case d [\x y. ..x.., v]..
//     ==>  let data D = (A(T)) with m in ..constr 0 [t]..case d [\x. ..x..]..
//
// A removed field is still evaluated, in its turn. The datatype must not be
// visible to the caller, and `-match-to-case` must have removed the uses of its constructors and its
// matcher.

#include "fir/Transform/Boundary.h"
#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallBitVector.h"

namespace fir {
namespace {

class Pruner : public Rewriter {
public:
  using Rewriter::Rewriter;

  static bool isApplicable(const PassContext &pass) { return !pass.module.isErased; }

  void run() {
    walk(pass.module.body, [&](Term *term) { declare(term); });
    if (usages.empty())
      return;
    walk(pass.module.body, [&](Term *term) { survey(term); });
    usages.remove_if([&](auto &entry) { return !plan(entry.second); });
    if (usages.empty())
      return;
    // The declarations change last, since pruning a use needs the old field types.
    rewriteProgram([&](Term *term) { return prune(term); });
    for (auto &[datatype, alternatives] : usages)
      redeclare(*datatype, alternatives);
  }

private:
  struct Alternative {
    llvm::SmallBitVector isRead;
    bool isMade = false;
    size_t newTag = 0;
  };
  using Usage = SmallVector<Alternative, 2>;

  void declare(Term *let) {
    for (Binding &binding : bindingsOf(let)) {
      if (binding.sort != Binding::Data || !boundary.isPrivate(*binding.datatype))
        continue;
      bool usesFunctions = false;
      forEachRole(binding,
                  [&](Var *var, DataRole) { usesFunctions |= occurrences.of(var).count > 0; });
      if (!usesFunctions)
        for (const Constructor &constructor : binding.datatype->constructors)
          usages[binding.datatype].push_back({llvm::SmallBitVector(constructor.fields.size())});
    }
  }

  Usage *usageOf(Term *term) {
    Type type = isa<Case>(term)     ? cast<Case>(term)->scrutineeType
                : isa<Constr>(term) ? b.types.headNormal(cast<Constr>(term)->type)
                                    : nullptr;
    auto *found = type ? usages.find(datatypeOf(type)) : usages.end();
    return found == usages.end() ? nullptr : &found->second;
  }

  void survey(Term *term) {
    Usage *usage = usageOf(term);
    if (!usage)
      return;
    auto *match = dyn_cast<Case>(term);
    if (!match)
      return void((*usage)[cast<Constr>(term)->tag].isMade = true);
    for (auto [tag, alternative] : llvm::enumerate(*usage)) {
      if (!isExpanded(match, tag)) {
        alternative.isRead.set();
        continue;
      }
      for (auto [index, field] : llvm::enumerate(branchFields(match, tag)))
        if (occurrences.of(field).count > 0)
          alternative.isRead.set(index);
    }
  }

  /// Returns whether anything can be removed. One constructor stays, so that a `case` keeps a branch.
  bool plan(Usage &usage) {
    if (llvm::none_of(usage, [](Alternative &alternative) { return alternative.isMade; }))
      usage[0].isMade = true;
    size_t kept = 0;
    size_t unread = 0;
    for (Alternative &alternative : usage)
      if (alternative.isMade) {
        alternative.newTag = kept++;
        unread += alternative.isRead.size() - alternative.isRead.count();
      }
    pass.count("constructors removed", usage.size() - kept);
    pass.count("fields removed", unread);
    return kept < usage.size() || unread > 0;
  }

  Term *prune(Term *term) {
    Usage *usage = usageOf(term);
    if (!usage)
      return nullptr;
    if (auto *constr = dyn_cast<Constr>(term))
      return pruneConstr(constr, (*usage)[constr->tag]);
    auto *match = cast<Case>(term);
    SmallVector<Term *> branches;
    for (auto [tag, alternative, branch] : llvm::enumerate(*usage, match->branches())) {
      if (!alternative.isMade)
        continue;
      Term **slot = &branch;
      for (size_t index = 0; !alternative.isRead.all() && index < alternative.isRead.size();
           ++index)
        if (alternative.isRead[index])
          slot = &bodyOf(*slot);
        else
          *slot = bodyOf(*slot);
      branches.push_back(branch);
    }
    return b.caseOf(match->type, match->scrutinee(), match->scrutineeType, branches);
  }

  Term *pruneConstr(Constr *constr, const Alternative &alternative) {
    SmallVector<Binding> evaluated;
    SmallVector<Term *> kept;
    SmallVector<Type, 2> types = fieldTypesOf(pass.module, constr);
    for (auto [index, field] : llvm::enumerate(constr->fields())) {
      if (!alternative.isRead.all() && !occurrences.isAtom(field))
        field = nameIn(evaluated, b, "field", types[index], field);
      if (alternative.isRead[index])
        kept.push_back(field);
    }
    return b.lets(evaluated, b.constr(constr->type, alternative.newTag, kept));
  }

  void redeclare(Datatype &datatype, const Usage &usage) {
    SmallVector<Constructor> constructors;
    for (auto [constructor, alternative] : llvm::zip(datatype.constructors, usage)) {
      SmallVector<Type> fields;
      for (size_t index : alternative.isRead.set_bits())
        fields.push_back(constructor.fields[index]);
      if (alternative.isMade)
        constructors.push_back(b.constructor(constructor.var, fields));
    }
    datatype = *b.datatype(datatype.name, datatype.params, constructors, datatype.matcher);
    datatype.name->datatype = &datatype;
  }

  Boundary boundary{pass.module};
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  llvm::MapVector<Datatype *, Usage> usages;
};

} // namespace

PassInfo pruneDataPass() {
  return {.name = "prune-data",
          .summary = "Remove constructors that are never made and fields that are never read",
          .run = runRewriter<Pruner>};
}

} // namespace fir
