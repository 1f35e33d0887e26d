// Trims the box in which a function returns its results.
//
//   let f = \x. ..Just (Pair a b).. in ..case (f y) [n, \p. case p [\a b. t]]..
//     ==>  let f = \x. ..constr 1 [a, b].. in ..case (f y) [n, \a b. t]..
//
// A product inside the box is spread into it, and the fields that nothing reads and the
// constructors that nothing makes are dropped. If one field of one constructor is left, there is no
// box at all.
//
// Functions and variables that give each other's values as their own form a web, which changes as a
// whole. So a worker needs no wrapper, and tail calls stay. Every value of the web must be made by a
// `constr` in it, and must go nowhere but to a `case`.

#include "fir/Transform/Ends.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Rewriter.h"
#include "fir/Transform/TypeScopes.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/MapVector.h"

#include <map>

namespace fir {
namespace {

constexpr size_t maxFields = 8;
/// These bounds keep the pass's time linear.
constexpr size_t maxAlternatives = 16;
constexpr size_t maxOldFields = 32;
constexpr size_t maxMade = 500;

/// A function that is only called in full, or a variable of a plain `let`.
struct Source {
  Binding *binding;
  size_t arity;
  /// Of the results; null once erased.
  Type type;
  Ends ends;
  /// How many of its uses are ends of sources, or are examined.
  size_t usesSeen = 0;
  /// Whether each of its ends is a `constr` or the result of another source.
  bool isUnderstood = true;
  SmallVector<Term **, 2> made{};
  SmallVector<Case *, 2> examinations{};
};

/// What becomes of one field.
struct Field {
  enum Fate : uint8_t { Dropped, Kept, Spread };
  Fate fate = Dropped;
  /// The product that is spread.
  Type shape = nullptr;
};

struct Web {
  SmallVector<Source *, 2> sources;
  SmallVector<Term **, 2> made;
  SmallVector<Case *, 2> examinations;
  /// By the old tag, for the constructors that are made.
  std::map<size_t, SmallVector<Field, 2>> alternatives;
  /// The new sum, and the type that stands for it.
  Type shape = nullptr;
  Type type = nullptr;
  /// Whether one bare field takes the place of the sum.
  bool isBare = false;
};

class ResultUnboxer : public Rewriter {
public:
  using Rewriter::Rewriter;

  static bool isApplicable(const PassContext &pass) {
    return anyNode(pass.module.body, llvm::IsaPred<Constr>);
  }

  void run() {
    walk(pass.module.body, [&](Term *term) { survey(term); });
    llvm::IntEqClasses classes(sources.size());
    for (Source &source : sources)
      link(source, classes);
    llvm::MapVector<unsigned, Web> webs;
    for (auto [index, source] : llvm::enumerate(sources)) {
      Web &web = webs[classes.findLeader(index)];
      web.sources.push_back(&source);
      web.made.append(source.made);
      web.examinations.append(source.examinations);
    }
    // All plans are made on the unchanged program. If two webs touch, the second waits for the next run.
    webs.remove_if([&](auto &entry) { return !plan(entry.second) || !claim(entry.second); });
    DenseMap<Term *, const Web *> examined;
    for (auto &[leader, web] : webs) {
      web.type = typeFor(web);
      changeSources(web);
      for (Case *match : web.examinations)
        examined[match] = &web;
    }
    for (auto [key, datatype] : declared) {
      Term *&place = pass.get<TypeScopes>().outermostFor(std::get<Type>(key));
      place = b.let(Binding::data(datatype), place);
    }
    // This comes last, since it drops branches, which the steps above may still point into.
    if (!webs.empty())
      rewriteProgram([&](Term *term) {
        const Web *web = examined.lookup(term);
        return web ? changeExamination(*web, cast<Case>(term)) : nullptr;
      });
  }

private:
  void survey(Term *term) {
    for (Binding &binding : bindingsOf(term))
      if (binding.sort == Binding::Strict && (isa<Let>(term) || isAbstraction(binding.value)))
        addSource(binding);
      else if (binding.sort == Binding::Data && isa<Let>(term))
        plainDatatypes.insert(binding.datatype);
    auto *match = dyn_cast<Case>(term);
    if (!match || !match->hasShape() || match->isOnConstant())
      return;
    if (Var *var = asVar(match->scrutinee()))
      examinedAs[var].push_back(match->scrutineeType);
    if (Source *source = sourceOf(match->scrutinee(), match->scrutineeType)) {
      ++source->usesSeen;
      source->examinations.push_back(match);
    }
  }

  void addSource(Binding &binding) {
    Signature signature(binding.value);
    Term *&body = signature.size() > 0 ? signature.body() : binding.value;
    Type type = signature.resultType(b, binding.var->type);
    for (size_t index = 0; index < signature.size(); ++index)
      if (signature.typeParam(index) && mentions(type, signature.typeParam(index)))
        return;
    if (std::optional<Ends> ends = Ends::of(body, effects)) {
      sources.push_back({&binding, signature.size(), type, std::move(*ends)});
      numbers[binding.var] = sources.size();
    }
  }

  /// The source whose result a term is, at this type.
  Source *sourceOf(Term *term, Type type) {
    Var *head = asVar(calleeOf(term));
    Source *source = head && numbers[head] != 0 ? &sources[numbers[head] - 1] : nullptr;
    return source && source->arity == argsOf(term).size() &&
                   (pass.module.isErased || b.types.equivalent(source->type, type))
               ? source
               : nullptr;
  }

  void link(Source &source, llvm::IntEqClasses &classes) {
    for (Term **end : source.ends.returning) {
      if (isa<Constr>(*end)) {
        source.made.push_back(end);
      } else if (Source *other = sourceOf(*end, source.type)) {
        ++other->usesSeen;
        classes.join(&source - sources.data(), other - sources.data());
      } else {
        source.isUnderstood = false;
      }
    }
  }

  bool isClosed(const Web &web) const {
    if (web.made.empty() || web.examinations.empty() || web.made.size() > maxMade)
      return false;
    Type type = web.examinations[0]->scrutineeType;
    auto isPlain = [&](Case *match) {
      return b.types.equivalent(match->scrutineeType, type) && match->isExhaustive() &&
             areAllExpanded(match);
    };
    auto isMadeOfAtoms = [&](Term **end) {
      auto *constr = cast<Constr>(*end);
      return constr->fields().size() <= maxOldFields && b.types.equivalent(constr->type, type) &&
             occurrences.areAtoms(constr->fields());
    };
    return type->size <= maxSubstitutedTypeSize && numAlternatives(type) <= maxAlternatives &&
           llvm::all_of(web.examinations, isPlain) && llvm::all_of(web.made, isMadeOfAtoms) &&
           llvm::all_of(web.sources, [&](Source *source) {
             return source->isUnderstood &&
                    source->usesSeen == occurrences.of(source->binding->var).count;
           });
  }

  /// The product that every `constr` of the web makes afresh for this field, if there is one.
  Type productIn(const Web &web, size_t tag, size_t index) const {
    Type shape = nullptr;
    for (Term **end : web.made) {
      auto *outer = cast<Constr>(*end);
      if (outer->tag != tag)
        continue;
      auto *inner = dyn_cast<Constr>(occurrences.resolve(outer->fields()[index]));
      Type own = inner ? b.types.headNormal(inner->type) : nullptr;
      if (!own || numAlternatives(own) != 1 || !occurrences.areAtoms(inner->fields()) ||
          (shape && !b.types.equivalent(shape, own)))
        return nullptr;
      shape = withoutIdleVariables(b.types, own);
    }
    return shape;
  }

  Field fateOf(const Web &web, size_t tag, size_t index) {
    Type shape = productIn(web, tag, index);
    size_t uses = 0;
    size_t examined = 0;
    size_t passedOn = 0;
    for (Case *match : web.examinations) {
      Var *field = branchFields(match, tag)[index];
      uses += occurrences.of(field).count;
      passedOn += llvm::count_if(web.made, [&](Term **end) {
        auto *constr = cast<Constr>(*end);
        return constr->tag == tag && asVar(constr->fields()[index]) == field;
      });
      // Once erased, one polymorphic value may be examined at several types.
      examined += llvm::count_if(
          examinedAs[field], [&](Type type) { return shape && b.types.equivalent(type, shape); });
    }
    return {uses == passedOn   ? Field::Dropped
            : examined == uses ? Field::Spread
                               : Field::Kept,
            shape};
  }

  bool plan(Web &web) {
    if (!isClosed(web))
      return false;
    for (Term **end : web.made)
      web.alternatives[cast<Constr>(*end)->tag];
    Type old = web.examinations[0]->scrutineeType;
    bool changes = web.alternatives.size() < numAlternatives(old);
    SmallVector<Type> products;
    for (auto &[tag, fields] : web.alternatives) {
      SmallVector<Type> types;
      for (auto [index, type] : llvm::enumerate(fieldTypesOf(old, tag))) {
        Field field = fields.emplace_back(fateOf(web, tag, index));
        changes |= field.fate != Field::Kept;
        if (field.fate == Field::Kept)
          types.push_back(type);
        else if (field.fate == Field::Spread)
          types.append(fieldTypesOf(field.shape, 0));
      }
      if (types.size() > std::max(maxFields, fields.size()))
        return false;
      products.push_back(b.types.product(types));
    }
    // The normal form mentions only what is in scope throughout the web.
    web.shape = b.types.normal(b.types.sum(products));
    web.isBare = products.size() == 1 && products[0]->parts.size() == 1;
    return (changes || web.isBare) && web.shape->size <= maxSubstitutedTypeSize;
  }

  /// A datatype is replaced by another, so that a reader still sees the names of its constructors.
  Type typeFor(const Web &web) {
    Datatype *old = datatypeOf(web.examinations[0]->scrutineeType);
    if (web.isBare || !plainDatatypes.contains(old))
      return web.shape;
    unsigned tags = 0;
    for (const auto &[tag, fields] : web.alternatives)
      tags |= 1u << tag;
    Datatype *&datatype = declared[{old, tags, web.shape}];
    if (datatype)
      return datatype->name->type;
    b.loc = old->name->loc;
    auto primed = [](Name name) { return name.str().str() + "'"; };
    SmallVector<Constructor> constructors;
    for (auto [alternative, product] : llvm::zip(web.alternatives, web.shape->parts))
      constructors.push_back(
          b.constructor(b.newVar(primed(old->constructors[alternative.first].var->name), nullptr),
                        product->parts));
    datatype = b.datatype(b.newTyVar(primed(old->name->name)), {}, constructors,
                          b.newVar(primed(old->matcher->name), nullptr));
    return datatype->name->type;
  }

  /// Reserves the `constr`s that the web will change or copy fields from. Fails if another web has one.
  bool claim(const Web &web) {
    SmallVector<Term *> touched;
    for (Term **end : web.made) {
      auto *constr = cast<Constr>(*end);
      touched.push_back(constr);
      for (auto [field, plan] : llvm::zip(constr->fields(), web.alternatives.at(constr->tag)))
        if (plan.fate == Field::Spread)
          touched.push_back(occurrences.resolve(field));
    }
    if (llvm::any_of(touched, [&](Term *term) { return claimed.contains(term); }))
      return false;
    claimed.insert(touched.begin(), touched.end());
    return true;
  }

  Term *remake(const Web &web, Constr *constr) {
    auto alternative = web.alternatives.find(constr->tag);
    SmallVector<Term *> fields;
    for (auto [field, plan] : llvm::zip(constr->fields(), alternative->second))
      if (plan.fate == Field::Kept)
        fields.push_back(field);
      else if (plan.fate == Field::Spread)
        for (Term *part : cast<Constr>(occurrences.resolve(field))->fields())
          fields.push_back(clone(pass.context, part));
    b.loc = constr->loc;
    return web.isBare
               ? fields[0]
               : b.constr(web.type, std::distance(web.alternatives.begin(), alternative), fields);
  }

  void changeSources(const Web &web) {
    pass.count("results unboxed");
    for (Term **end : web.made)
      *end = remake(web, cast<Constr>(*end));
    Type type = pass.module.isErased ? nullptr
                : web.isBare         ? web.shape->parts[0]->parts[0]
                                     : web.type;
    for (Source *source : web.sources) {
      Signature signature(source->binding->value);
      source->ends.retype(b, effects, source->type, type);
      pass.remark(source->binding->loc(), "trimmed the box around the result of {}",
                  source->binding->var);
      source->binding->var->type =
          signature.typeWithout(b.types, llvm::SmallBitVector(signature.size()), type);
    }
  }

  /// The old product is bound again, for `-cokc` to take apart.
  Term *changeBranch(Case *match, size_t tag, ArrayRef<Field> plans) {
    SmallVector<Var *> params;
    Term *body = branchBody(match, tag);
    for (auto [field, plan] : llvm::zip(branchFields(match, tag), plans)) {
      if (plan.fate == Field::Kept)
        params.push_back(field);
      if (plan.fate != Field::Spread)
        continue;
      SmallVector<Var *> parts = b.newVars("field", fieldTypesOf(plan.shape, 0));
      for (Var *part : parts)
        part->type = pass.module.isErased ? nullptr : part->type;
      params.append(parts);
      body = b.let(field, b.constr(plan.shape, 0, b.refs(parts)), body);
    }
    return b.lam(params, body);
  }

  Term *changeExamination(const Web &web, Case *match) {
    SmallVector<Term *> branches;
    for (const auto &[tag, fields] : web.alternatives)
      branches.push_back(changeBranch(match, tag, fields));
    return web.isBare ? b.apply(branches[0], match->scrutinee())
                      : b.caseOf(match->type, match->scrutinee(), web.type, branches);
  }

  EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  std::vector<Source> sources;
  /// One more than the index in `sources`.
  VarMap<uint32_t> numbers{pass.context};
  /// The type of each `case` on a variable.
  VarMap<SmallVector<Type, 1>> examinedAs{pass.context};
  llvm::DenseSet<Term *> claimed;
  llvm::DenseSet<Datatype *> plainDatatypes;
  /// By the old datatype, the set of its constructors that are kept, and the new sum.
  llvm::MapVector<std::tuple<Datatype *, unsigned, Type>, Datatype *> declared;
};

} // namespace

PassInfo unboxResultsPass() {
  return {.name = "unbox-results",
          .summary = "Flatten and trim the constructors that a function returns",
          .run = runRewriter<ResultUnboxer>,
          .refuses = Feature::MixedGroups};
}

} // namespace fir
