// Case of known constructor (section 6.2), for matchers and for `case`.
//
//   match {A} (Just {A} u) {R} n j  ==>  j u
//   case {R} (constr {S} 1 [u]) [n, j]  ==>  j u
//
// The fields are evaluated before the branch, and a matcher evaluates all of its branches. So what
// has an effect is first bound by a `let`, in order. Where the constructor is reached through a
// variable, its fields are named at the variable's binding, and are not evaluated again.

#include "fir/Eval/Builtins.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class KnownConstructors : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    auto learnRoles = [&](Term *term) {
      for (Binding &binding : bindingsOf(term))
        forEachRole(binding, [&](Var *var, DataRole role) { roles[var] = role; });
    };
    traverse(pass.module.body, learnRoles, [&](Term *&term) { reduce(term); });
  }

private:
  /// A saturated constructor.
  struct Known {
    size_t tag;
    MutableArrayRef<Term *> fields;
    SmallVector<Type, 2> fieldTypes;
  };

  void reduce(Term *&term) {
    joinSpine(pass.context, term);
    b.loc = term->loc;
    if (auto *match = dyn_cast<Case>(term)) {
      term = reduceCase(match);
    } else if (auto *apply = dyn_cast<Apply>(term)) {
      term = reduceMatch(apply);
    } else if (auto *let = dyn_cast<Let>(term); let && let->binding.bindsTerm()) {
      if (auto found = namedFields.find(let->binding.var); found != namedFields.end())
        term = b.lets(found->second, let);
    }
  }

  std::optional<Known> asConstructor(Term *term) {
    if (auto *constr = dyn_cast<Constr>(term))
      return Known{constr->tag, constr->fields(), fieldTypesOf(pass.module, constr)};
    Var *head = asVar(calleeOf(term));
    DataRole role = roles.lookup(head);
    MutableArrayRef<Term *> args = argsOf(term);
    if (!role.datatype || role.isMatcher() || args.size() != role.arity())
      return std::nullopt;
    size_t numParams = role.datatype->params.size();
    Type type = typeAfter(b.types, head->type, args.take_front(numParams));
    return Known{role.tag, args.drop_front(numParams),
                 parameterTypes(type, args.size() - numParams)};
  }

  SmallVector<Type, 2> parameterTypes(Type function, size_t count) {
    SmallVector<Type, 2> params;
    for (; params.size() < count; function = function->parts[1]) {
      function = b.types.headNormal(function);
      params.push_back(function->parts[0]);
    }
    return params;
  }

  /// Follows variables to the term that they stand for. `holder` is the last one followed.
  Term *lookThrough(Term *term, Binding *&holder) const {
    constexpr unsigned maxAliases = 16;
    for (unsigned step = 0; step < maxAliases && asVar(term); ++step) {
      Occurrence occurrence = occurrences.of(asVar(term));
      if (!occurrence.binding || occurrence.isRecursive)
        break;
      holder = occurrence.binding;
      term = holder->value;
    }
    return term;
  }

  /// The tag and the fields of a scrutinee. What must be evaluated first goes to `lets`.
  std::optional<size_t> examine(Term *scrutinee, SmallVectorImpl<Term *> &fields,
                                SmallVectorImpl<Binding> &lets) {
    Binding *holder = nullptr;
    std::optional<Known> known = asConstructor(lookThrough(scrutinee, holder));
    if (!known)
      return std::nullopt;
    // A lazy binding's fields are evaluated at each use, and have no place to be named.
    if (holder && holder->sort == Binding::Lazy && !occurrences.areAtoms(known->fields))
      return std::nullopt;
    for (auto [field, type] : llvm::zip(known->fields, known->fieldTypes)) {
      if (holder ? !occurrences.isAtom(field) : !effects.of(field).isPure())
        field = nameIn(holder ? namedFields[holder->var] : lets, b, "field", type, field);
      fields.push_back(holder ? clone(pass.context, field) : field);
    }
    return known->tag;
  }

  Term *reduceCase(Case *match) {
    SmallVector<Term *> fields;
    SmallVector<Binding> lets;
    std::optional<size_t> tag;
    Binding *holder = nullptr;
    if (const Constant *value = asConstant(lookThrough(match->scrutinee(), holder))) {
      // A script's own `case` on a constant fails before protocol 11, so it is left alone.
      if (!match->hasShape())
        return match;
      SmallVector<const Constant *, 2> parts;
      tag = selectBranch(value, match->branches().size(), parts).value_or(SIZE_MAX);
      // Taking a shared constant apart would copy it.
      if (holder && !parts.empty() && value->weight() > maxCopiedWeight)
        return match;
      for (const Constant *part : parts)
        fields.push_back(b.literal(part));
    } else {
      tag = examine(match->scrutinee(), fields, lets);
    }
    if (!tag)
      return match;
    pass.count("cases reduced");
    pass.remark(match->loc, "took the branch for a known constructor");
    return b.lets(lets, *tag < match->branches().size() ? b.apply(match->branches()[*tag], fields)
                                                        : b.error(match->type));
  }

  Term *reduceMatch(Apply *apply) {
    auto [datatype, numBranches] = roles.lookup(asVar(apply->callee()));
    if (!datatype || asVar(apply->callee()) != datatype->matcher)
      return apply;
    ArrayRef<Term *> args = apply->args();
    size_t firstBranch = datatype->params.size() + 2;
    SmallVector<Term *> fields;
    SmallVector<Binding> lets;
    if (args.size() < firstBranch + numBranches)
      return apply;
    std::optional<size_t> tag = examine(args[firstBranch - 2], fields, lets);
    if (!tag)
      return apply;

    SmallVector<Term *> branches(args.slice(firstBranch, numBranches));
    Type eliminator = typeAfter(b.types, datatype->matcher->type, args.take_front(firstBranch));
    for (auto [branch, type] : llvm::zip(branches, parameterTypes(eliminator, numBranches)))
      if (!effects.of(branch).isPure())
        branch = nameIn(lets, b, "branch", type, branch);
    llvm::append_range(fields, args.drop_front(firstBranch + numBranches));
    pass.count("matches reduced");
    pass.remark(apply->loc,
                "took the branch for " + quoted(datatype->constructors[*tag].var->name.str()));
    return b.lets(lets, b.apply(branches[*tag], fields));
  }

  static constexpr uint32_t maxCopiedWeight = 8;

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  DenseMap<Var *, DataRole> roles;
  /// The bindings to put before a variable's own, once its body has been visited.
  DenseMap<Var *, SmallVector<Binding, 2>> namedFields;
};

} // namespace

PassInfo cokcPass() {
  return {.name = "cokc",
          .summary = "Reduce a matcher or a 'case' whose constructor is known",
          .run = runRewriter<KnownConstructors>,
          .usesAllowance = false};
}

} // namespace fir
