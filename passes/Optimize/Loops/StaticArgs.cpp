// Lifts out of a loop the arguments that it only passes on, types among them.
//
//   let rec map = /\A. \f xs. ..map {A} f ys.. in t
//     ==>  let map = /\A. \f. let rec go = \xs. ..go ys.. in go in t
//
// The loop passes less, and the outer function is no longer recursive, so it can be inlined or
// specialized. Only values are moved.
//
// In a group, an argument is static if each member has one parameter for it, and every call passes
// that on. Each member that is used from outside gets a copy of the group, so with several the group
// must be small and the argument a function or a dictionary.

#include "fir/Analysis/Allowance.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/MapVector.h"

namespace fir {
namespace {

constexpr int maxCopiedGroupSize = 1500;
/// The group is made anew at each call from outside, which must take only a few steps.
constexpr size_t maxRemadeMembers = 8;
/// Every call is examined for each parameter, so only this many are tried.
constexpr size_t maxParameters = 32;

struct Member {
  explicit Member(Function &function)
      : function(&function), signature(function.binding->value), isStatic(signature.size()) {}

  Function *function;
  Signature signature;
  /// The calls that it makes within the group, each with the index of the member called.
  SmallVector<std::pair<Apply *, size_t>, 2> calls;
  bool isEntry = false;
  llvm::SmallBitVector isStatic;
  /// Its parameter for each of the static arguments.
  SmallVector<size_t, 4> positions;
  /// The new recursive function, which takes the parameters that are not static.
  Var *loop = nullptr;
};

/// The first member is one that is called from outside. The others will use its parameters for the static
/// arguments, in place of their own.
using Group = SmallVector<Member, 1>;

/// Follows the first member's parameter `start` through the calls. If every call passes it on, returns its
/// position in each member.
std::optional<SmallVector<size_t>> trace(const Group &group, size_t start) {
  constexpr size_t unknown = SIZE_MAX;
  SmallVector<size_t> positions(group.size(), unknown);
  positions[0] = start;
  for (SmallVector<size_t> pending{0}; !pending.empty();) {
    size_t caller = pending.pop_back_val();
    for (auto [call, callee] : group[caller].calls) {
      ArrayRef<Term *> args = call->args().take_front(group[callee].signature.size());
      auto passesOn = [&](size_t at) {
        return at < args.size() && group[caller].signature.isPassedOn(positions[caller], args[at]);
      };
      size_t &position = positions[callee];
      if (position == unknown) {
        for (position = 0; position < args.size(); ++position)
          if (passesOn(position) && !group[callee].isStatic[position])
            break;
        pending.push_back(callee);
      }
      if (!passesOn(position))
        return std::nullopt;
    }
  }
  return llvm::is_contained(positions, unknown) ? std::nullopt : std::optional(positions);
}

/// The loop must keep at least one parameter, and a lifted one's type must not mention those that it keeps.
bool canLift(const Member &member, size_t position) {
  if (member.isStatic[position] || member.isStatic.count() + 1 == member.isStatic.size())
    return false;
  Var *param = member.signature.param(position);
  for (size_t index = 0; param && index < position; ++index)
    if (TyVar *earlier = member.signature.typeParam(index))
      if (!member.isStatic[index] && mentions(param->type, earlier))
        return false;
  return member.function->canLose(member.signature,
                                  llvm::SmallBitVector(member.isStatic).set(position));
}

class Lifter : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    std::vector<Function> functions = findFunctions(pass.module);
    llvm::MapVector<Term *, SmallVector<Function *, 1>> byLet;
    for (Function &function : functions)
      if (isa<LetRec>(function.let))
        byLet[function.let].push_back(&function);
    for (auto &[let, members] : byLet)
      if (members.size() == bindingsOf(let).size() && members.size() <= maxRemadeMembers)
        plan(let, members);
    if (groups.empty())
      return;
    rewriteProgram([&](Term *term) { return redirect(term); });
    rewriteProgram([&](Term *term) {
      auto found = groups.find(term);
      return found == groups.end() ? nullptr : split(cast<LetRec>(term), found->second);
    });
  }

private:
  static Group gather(ArrayRef<Function *> functions) {
    Group group;
    for (Function *function : functions) {
      if (!function->escapesInto.empty())
        return {};
      group.emplace_back(*function).isEntry =
          function->escapes ||
          llvm::any_of(function->calls, [](Function::Call call) { return !call.member; });
    }
    if (auto *entry = std::ranges::find_if(group, &Member::isEntry); entry != group.end())
      std::rotate(group.begin(), entry, entry + 1);
    llvm::SmallDenseMap<Binding *, size_t> indices;
    for (auto [index, member] : llvm::enumerate(group))
      indices[member.function->binding] = index;
    for (auto [index, member] : llvm::enumerate(group))
      for (Function::Call call : member.function->calls)
        if (call.member)
          group[indices[call.member]].calls.emplace_back(call.apply, index);
    return group;
  }

  void plan(Term *let, ArrayRef<Function *> functions) {
    Group group = gather(functions);
    if (group.empty())
      return;
    for (size_t start = 0; start < std::min(group[0].signature.size(), maxParameters); ++start) {
      std::optional<SmallVector<size_t>> positions = trace(group, start);
      if (!positions || !llvm::all_of(llvm::zip(group, *positions), [](auto pair) {
            return canLift(std::get<0>(pair), std::get<1>(pair));
          }))
        continue;
      for (auto [member, position] : llvm::zip(group, *positions)) {
        member.isStatic.set(position);
        member.positions.push_back(position);
      }
    }
    if (!pays(group))
      return;
    pass.count("parameters lifted", group[0].positions.size());
    for (size_t position : group[0].positions)
      if (Var *param = group[0].signature.param(position))
        pass.remark(param->loc, "lifted {} out of its loop, which only passes it on", param);
    for (Member &member : group) {
      member.loop = b.newVar(member.function->var());
      member.loop->type = member.signature.typeWithout(
          b.types, member.isStatic, member.signature.resultType(b, member.loop->type));
      if (&member != &group[0])
        shareParameters(member, group[0]);
    }
    for (Member &member : group)
      for (auto [call, callee] : member.calls)
        redirections.add(call, {group[callee].loop, group[callee].isStatic});
    groups[let] = std::move(group);
  }

  bool pays(const Group &group) {
    const Member &first = group[0];
    // If only delays are static, `-dead-args` removes them more cheaply.
    if (llvm::none_of(first.positions, [&](size_t at) {
          return first.signature.param(at) || first.signature.typeParam(at);
        }))
      return false;
    size_t entries = llvm::count_if(group, [](const Member &member) { return member.isEntry; });
    if (entries <= 1)
      return true;
    const auto &occurrences = pass.get<OccurrenceAnalysis>();
    int size = 0;
    SmallVector<Term *> values;
    for (const Member &member : group)
      size += codeSize(values.emplace_back(member.function->binding->value), occurrences,
                       std::max(maxCopiedGroupSize - size, 0));
    return size * (entries - 1) <= maxCopiedGroupSize && getsCode(group, occurrences) &&
           pass.get<Allowance>().spend(values, entries - 1);
  }

  /// Whether a call from outside passes a function or a `constr` as a static argument.
  static bool getsCode(const Group &group, const OccurrenceAnalysis &occurrences) {
    for (const Member &member : group)
      for (Function::Call call : member.function->calls)
        for (size_t at : member.positions)
          if (!call.member && at < call.apply->args().size() &&
              isa<Lam, TyLam, Constr>(occurrences.resolve(call.apply->args()[at])))
            return true;
    return false;
  }

  void shareParameters(const Member &member, const Member &first) {
    for (auto [own, shared] : llvm::zip(member.positions, first.positions))
      if (Var *param = first.signature.param(shared)) {
        param->type = withoutIdleVariables(b.types, param->type);
        renamed[member.signature.param(own)] = param;
      } else if (TyVar *typeParam = member.signature.typeParam(own)) {
        renamedTypes.add(typeParam, first.signature.typeParam(shared)->type);
      }
  }

  Term *redirect(Term *term) {
    if (Var *shared = asVar(term) ? renamed.lookup(asVar(term)) : nullptr)
      return b.ref(shared);
    if (!pass.module.isErased)
      forEachType(term, [&](Type &type) { type = renamedTypes(type); });
    return redirections.redirect(b, thunks, term);
  }

  Term *split(LetRec *let, const Group &group) {
    SmallVector<Binding> loops;
    for (const Member &member : group) {
      member.loop->type = renamedTypes(member.loop->type);
      loops.push_back(Binding::strict(
          member.loop, member.signature.without(member.isStatic, member.signature.body())));
    }
    Term *result = let->body;
    for (const Member &member : llvm::reverse(group))
      if (member.isEntry || &member == &group[0]) {
        Term *outer = enter(member, group[0], loops);
        result = b.let(member.function->var(),
                       &member == &group[0] ? outer : clone(pass.context, outer), result);
      }
    return result;
  }

  /// The outer function takes the entry's parameters up to the last static one.
  Term *enter(const Member &entry, const Member &first, ArrayRef<Binding> loops) {
    SmallVector<std::pair<Var *, TyVar *>> params;
    SmallVector<Term *> passed;
    TypeSubstitution refresh(b.types);
    for (int index = 0; index <= entry.isStatic.find_last(); ++index) {
      if (entry.isStatic[index]) {
        size_t shared =
            first.positions[llvm::find(entry.positions, size_t(index)) - entry.positions.begin()];
        params.emplace_back(first.signature.param(shared), first.signature.typeParam(shared));
      } else if (Var *param = entry.signature.param(index)) {
        Var *fresh = params.emplace_back(b.newVar(param), nullptr).first;
        fresh->type = refresh(fresh->type);
        passed.push_back(b.ref(fresh));
      } else {
        TyVar *old = entry.signature.typeParam(index);
        TyVar *fresh = old ? b.newTyVar(old->name.str(), old->kind) : nullptr;
        if (old)
          refresh.add(old, fresh->type);
        params.emplace_back(nullptr, fresh);
        passed.push_back(b.typeArg(old ? fresh->type : nullptr));
      }
    }
    Term *outer = b.letRec(loops, b.apply(b.ref(entry.loop), passed));
    for (auto [param, typeParam] : llvm::reverse(params))
      outer = param ? b.lam(param, outer) : b.tyLam(typeParam, outer);
    return outer;
  }

  DenseMap<Term *, Group> groups;
  /// The calls within those groups.
  Redirections redirections;
  /// The static parameters of the other members become those of the first.
  VarMap<Var *> renamed{pass.context};
  TypeSubstitution renamedTypes{b.types};
};

} // namespace

PassInfo staticArgsPass() {
  return {.name = "static-args",
          .summary = "Lift arguments that do not change out of recursive functions",
          .run = runRewriter<Lifter>};
}

} // namespace fir
