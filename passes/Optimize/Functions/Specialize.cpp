// Copies a function for the known functions, dictionaries and types that it is called with.
//
//   let f = \d x. t in let k = \y. u in ..f k a..f k b..
//     ==>  let f = \d x. t in let k = \y. u in let f' = \x. t[d := k] in ..f' a..f' b..
//
// Calls that pass the same ones share a copy, which is bound after the last of them. If one copy
// serves all calls the original dies, and nothing has grown; each further copy may add `budget`
// bits.
//
// Types alone are worth a copy only if it serves all calls, or is an instance such as `d {T}`. A
// recursive function is not copied until `-static-args` has taken the recursion out of it, so
// polymorphic recursion makes no copies.

#include "fir/Analysis/Allowance.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Rewriter.h"
#include "fir/Transform/Work.h"

#include "llvm/ADT/DenseSet.h"

#include <map>

namespace fir {
namespace {

/// Once no call passes a dictionary, its unused methods die, which pays for larger copies.
constexpr int dictionaryBonus = 400;
/// Making a copy walks over the copies inside it, so deeper nesting would be quadratic. It waits for later runs.
constexpr unsigned maxNestedCopies = 16;

class Specializer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    survey(pass.module.body);
    // The outermost functions seen so far, each with its order and how deeply copies nest in it.
    SmallVector<std::pair<uint32_t, unsigned>> nests;
    for (Function &function : findFunctions(pass.module)) {
      Place place = places.lookup(function.var());
      unsigned depth = 0;
      for (; !nests.empty() && nests.back().first > place.start; nests.pop_back())
        depth = std::max(depth, nests.back().second);
      size_t before = copies.size();
      if (isa<Let>(function.let) && depth < maxNestedCopies)
        plan(function);
      nests.emplace_back(place.order, depth + (copies.size() > before));
    }
    if (copies.empty())
      return;
    // A copy may lie within a function that is copied later, so all are placed before any is made.
    for (Copy &copy : copies)
      bodyOf(copy.anchor) = copy.let = cast<Let>(b.let(copy.var, b.unit(), bodyOf(copy.anchor)));
    rewriteProgram([&](Term *term) { return redirections.redirect(b, thunks, term); });
    for (Copy &copy : copies)
      copy.let->binding.value = make(copy);
  }

private:
  /// Where a variable is bound. Of two in scope, the later has the greater `order`.
  struct Place {
    /// A `let`, or for a type parameter the last binder of its function.
    Term *let = nullptr;
    uint32_t order = 0;
    /// The bindings inside its right-hand side have orders above this.
    uint32_t start = 0;
  };

  /// For each parameter, the atom that it is fixed to, or null.
  using Key = SmallVector<Term *, 4>;

  struct Copy {
    Binding *original;
    Key key;
    llvm::SmallBitVector fixed;
    Var *var;
    Term *anchor;
    bool isDelayed;
    bool takesOriginal = false;
    Let *let = nullptr;
  };

  /// Notes the places of bindings, and which arguments are known at each call. A recursive function
  /// is known only after its group, since a copy could not be bound before that.
  void survey(Term *term) {
    checkStack();
    for (; isa<Let, LetRec>(term); term = bodyOf(term)) {
      uint32_t start = clock;
      forEachValue(term, [&](Term *value) { survey(value); });
      for (Binding &binding : bindingsOf(term)) {
        if (binding.sort == Binding::Strict && holdsCode(binding, isa<LetRec>(term)))
          places[binding.var] = {term, ++clock, start};
        forEachBinder(
            binding, [](Var *) {}, [&](TyVar *var) { typePlaces[var] = {term, ++clock}; });
      }
    }
    if (isAbstraction(term)) {
      Signature signature(term);
      for (size_t index = 0; index < signature.size(); ++index)
        if (TyVar *param = signature.typeParam(index))
          typePlaces[param] = {signature.binders.back(), ++clock};
      return survey(signature.body());
    }
    if (auto *call = dyn_cast<Apply>(term))
      for (Term *arg : call->args())
        if (isKnown(arg) || isKnownType(arg))
          knownArgs.insert(arg);
    forEachChild(term, [&](Term *child) { survey(child); });
  }

  bool isKnown(Term *arg) const {
    return isa<BuiltinRef>(arg) || (asVar(arg) && places.lookup(asVar(arg)).let);
  }

  bool isKnownType(Term *arg) const {
    Type type = isa<TypeArg>(arg) ? cast<TypeArg>(arg)->type : nullptr;
    bool isKnown = type && type->size <= maxSubstitutedTypeSize &&
                   b.types.normal(type)->size <= maxSubstitutedTypeSize;
    if (isKnown)
      forEachFreeVar(type, [&](TyVar *var) { isKnown &= typePlaces.contains(var); });
    return isKnown;
  }

  /// A function, or a dictionary of them.
  bool holdsCode(const Binding &binding, bool isRecursive) const {
    if (isRecursive || isAbstraction(binding.value))
      return isAbstraction(binding.value);
    auto known = [&](Term *operand) { return isKnown(operand); };
    if (auto *constr = dyn_cast<Constr>(binding.value))
      return occurrences.areAtoms(constr->fields()) && llvm::any_of(constr->fields(), known);
    auto *call = dyn_cast<Apply>(binding.value);
    return call && isKnown(call->callee()) && occurrences.areAtoms(call->args()) &&
           effects.lacksArguments(call);
  }

  /// The calls that pass the same known arguments.
  struct Group {
    Key key;
    SmallVector<Apply *, 2> calls;
  };

  int64_t identityOf(Term *arg) const {
    if (auto *type = dyn_cast<TypeArg>(arg))
      return b.types.normal(type->type)->id;
    return asVar(arg) ? asVar(arg)->id : -1 - int64_t(cast<BuiltinRef>(arg)->builtin());
  }

  /// Removes from the key each parameter whose type mentions a type parameter that is not fixed. Returns
  /// whether any is left.
  static bool settle(Key &key, const Signature &signature) {
    for (size_t open = 0; open < key.size(); ++open)
      if (TyVar *var = key[open] ? nullptr : signature.typeParam(open))
        for (size_t index = open + 1; index < key.size(); ++index)
          if (key[index] && signature.param(index) && mentions(signature.param(index)->type, var))
            key[index] = nullptr;
    return llvm::any_of(key, [](Term *arg) { return arg != nullptr; });
  }

  /// The calls that pass nothing known are left out.
  SmallVector<Group, 2> groupCalls(const Function &function, const Signature &signature) const {
    std::map<SmallVector<int64_t, 4>, size_t> indices;
    SmallVector<Group, 2> groups;
    for (Function::Call call : function.calls) {
      Key key;
      for (auto [index, arg] : llvm::enumerate(call.apply->args().take_front(signature.size())))
        key.push_back(knownArgs.contains(arg) && asVar(arg) != function.var() ? arg : nullptr);
      if (!settle(key, signature))
        continue;
      SmallVector<int64_t, 4> identity;
      for (auto [index, arg] : llvm::enumerate(key))
        if (arg)
          identity.append({int64_t(index), identityOf(arg)});
      auto [entry, isNew] = indices.try_emplace(identity, groups.size());
      if (isNew)
        groups.push_back({key, {}});
      groups[entry->second].calls.push_back(call.apply);
    }
    return groups;
  }

  /// One group, for the arguments on which all of them agree.
  Group intersect(ArrayRef<Group> groups) const {
    Group common{groups[0].key, {}};
    for (const Group &group : groups) {
      common.calls.append(group.calls);
      for (auto [index, arg] : llvm::enumerate(common.key))
        if (arg && (index >= group.key.size() || !group.key[index] ||
                    identityOf(group.key[index]) != identityOf(arg)))
          arg = nullptr;
    }
    return common;
  }

  bool hasDictionary(const Key &key) const {
    return llvm::any_of(key,
                        [&](Term *arg) { return arg && isa<Constr>(occurrences.resolve(arg)); });
  }

  /// The function's size, with the copies that are planned inside it. Counting stops past the largest limit.
  int sizeWithCopies(const Function &function) const {
    int limit = budget + dictionaryBonus;
    int size = codeSize(function.binding->value, occurrences, limit);
    Place place = places.lookup(function.var());
    for (auto copy = copySizes.upper_bound(place.start);
         copy != copySizes.end() && copy->first < place.order && size <= limit; ++copy)
      size += copy->second;
    return size;
  }

  bool isWorthCopy(const Key &key, const Signature &signature) const {
    return llvm::any_of(key, [](Term *arg) { return arg && !isa<TypeArg>(arg); }) ||
           (key.size() == signature.size() && !llvm::is_contained(key, nullptr) &&
            isCheap(signature.body(), occurrences, effects));
  }

  /// The last place that binds the function or something in the key.
  Place placeOfCopy(const Function &function, const Key &key) const {
    Place last = places.lookup(function.var());
    auto after = [&](Place place) { last = place.order > last.order ? place : last; };
    for (Term *arg : key)
      if (auto *type = dyn_cast_if_present<TypeArg>(arg))
        forEachFreeVar(b.types.normal(type->type),
                       [&](TyVar *var) { after(typePlaces.lookup(var)); });
      else if (arg && asVar(arg))
        after(places.lookup(asVar(arg)));
    return last;
  }

  static TypeSubstitution fixedTypes(Types &types, const Key &key, const Signature &signature) {
    TypeSubstitution substitution(types);
    for (auto [index, arg] : llvm::enumerate(key))
      if (auto *type = dyn_cast_if_present<TypeArg>(arg))
        substitution.add(signature.typeParam(index), withoutIdleVariables(types, type->type));
    return substitution;
  }

  void plan(Function &function) {
    Signature signature(function.binding->value);
    SmallVector<Group, 2> groups = groupCalls(function, signature);
    if (groups.empty())
      return;
    Group common = intersect(groups);
    bool servesAll = !function.escapes && common.calls.size() == function.calls.size() &&
                     settle(common.key, signature);
    llvm::erase_if(groups, [&](Group &group) { return !isWorthCopy(group.key, signature); });
    size_t served = 0;
    for (const Group &group : groups)
      served += group.calls.size();
    bool originalStays = function.escapes || served < function.calls.size();
    int64_t extra = int64_t(groups.size()) + originalStays - 1;
    int limit =
        budget + (llvm::all_of(groups, [&](Group &group) { return hasDictionary(group.key); })
                      ? dictionaryBonus
                      : 0);
    int size = sizeWithCopies(function);
    Term *value = function.binding->value;
    if (groups.empty() || (extra > 0 && (size > limit || appliesParameterToItself(value) ||
                                         !pass.get<Allowance>().spend(value, extra)))) {
      // Beneath a type abstraction, the copy would be made again at each instance.
      if (!servesAll || (!isWorthCopy(common.key, signature) &&
                         isAbstraction(placeOfCopy(function, common.key).let))) {
        if (!groups.empty())
          pass.decline(
              function.var()->loc,
              size > limit
                  ? "did not specialize {}: its calls differ, and a copy is too large; see "
                    "specialize.budget"
                  : "did not specialize {}: further copies would grow the program too much",
              function.var());
        return;
      }
      groups = {common};
      originalStays = false;
    }
    for (auto &[key, calls] : groups) {
      const Copy &copy = copies.emplace_back(planCopy(function, signature, key, size));
      for (Apply *call : calls)
        redirections.add(call, {copy.var, copy.fixed, copy.isDelayed});
    }
    copies.back().takesOriginal = !originalStays;
  }

  Copy planCopy(Function &function, const Signature &signature, const Key &key, int size) {
    pass.count("copies made");
    pass.remark(function.var()->loc, "specialized {} to the known arguments of its calls",
                function.var());
    Copy copy{function.binding,         key,     llvm::SmallBitVector(signature.size()),
              b.newVar(function.var()), nullptr, false};
    for (auto [index, arg] : llvm::enumerate(key))
      copy.fixed[index] = arg != nullptr;
    Place last = placeOfCopy(function, key);
    copy.anchor = last.let;
    copySizes.emplace(last.order, size);
    // With no parameter left, the body would be evaluated at the copy's `let`.
    copy.isDelayed = copy.fixed.all() && !isCheap(signature.body(), occurrences, effects);
    copy.var->type = fixedTypes(b.types, key, signature)(
        signature.typeWithout(b.types, copy.fixed, signature.resultType(b, copy.var->type)));
    if (copy.isDelayed)
      copy.var->type = thunks.typeFor(copy.var->type);
    return copy;
  }

  /// The fixed parameters become lets, for `-inline` to substitute.
  Term *make(const Copy &copy) {
    Term *&original = copy.original->value;
    b.loc = original->loc;
    // The last copy takes the original's code if it can. Otherwise nested functions would be cloned once for
    // each level around them.
    Signature signature(copy.takesOriginal ? original : clone(pass.context, original));
    if (llvm::any_of(copy.key, [](Term *arg) { return llvm::isa_and_present<TypeArg>(arg); })) {
      TypeSubstitution substitute = fixedTypes(b.types, copy.key, signature);
      walk(signature.binders[0],
           [&](Term *term) { forEachType(term, [&](Type &type) { type = substitute(type); }); });
    }
    Term *body = signature.body();
    for (auto [index, arg] : llvm::enumerate(copy.key))
      if (arg && signature.param(index))
        body = b.let(signature.param(index), clone(pass.context, arg), body);
    if (copy.takesOriginal) {
      // A stand-in, until `-dbe` removes the binding.
      original = b.unit();
      copy.original->var->type = statedType(pass.module, original);
    }
    return signature.without(copy.fixed, copy.isDelayed ? thunks.delay(body) : body);
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  int budget = budgetOf(pass);
  VarMap<Place> places{pass.context};
  DenseMap<TyVar *, Place> typePlaces;
  uint32_t clock = 0;
  llvm::DenseSet<Term *> knownArgs;
  std::vector<Copy> copies;
  /// The size of each planned copy, by the order of the binding that it will follow.
  std::multimap<uint32_t, int> copySizes;
  Redirections redirections;
};

} // namespace

PassInfo specializePass() {
  return {.name = "specialize",
          .summary = "Copy a function for its known function, dictionary and type arguments",
          .run = runRewriter<Specializer>,
          .options = {
              OptionInfo::integer("budget", "The most bits that one extra copy may have", 600)}};
}

} // namespace fir
