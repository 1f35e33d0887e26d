// Compiles a family of recursive datatypes away (Figure 11).
//
// The family is one `ifix`, indexed by a type-level tag that says which datatype is meant and
// carries its parameters. So the datatypes may differ in kind, and may be irregular.

#include "DataEncoder.h"
#include "Quadratic.h"

namespace fir {
namespace {

class Family {
public:
  Family(DataEncoder &encoder, LetRec *group) : encoder(encoder), b(encoder.b), types(b.types) {
    SmallVector<Kind> kinds;
    for (const Binding &binding : group->bindings())
      kinds.push_back(datatypes.emplace_back(binding.datatype)->name->kind);
    tagKind = types.kindArrows(kinds, types.star());
    pattern = family();
  }

  Term *lower(Term *body) {
    SmallVector<Type> definitions;
    for (size_t k = 0; k < datatypes.size(); ++k)
      definitions.push_back(inst(k, [&](Type tag) { return types.ifix(pattern, tag); }));
    auto wrap = [&](size_t k, ArrayRef<Type> params, Term *value) {
      return b.wrap(pattern, tag(k, params), value);
    };
    return encoder.bind(datatypes, definitions, wrap, body);
  }

private:
  /// tag_k Y... = \X... X_k Y...
  Type tag(size_t k, ArrayRef<Type> params) {
    Type type =
        types.apply(types.bound(datatypes.size() - 1 - k, datatypes[k]->name->kind), params);
    for (Datatype *datatype : llvm::reverse(datatypes))
      type = types.binder(TypeTag::Lambda, datatype->name->name, datatype->name->kind, type);
    return type;
  }

  /// inst_k(f) = \Y... f (tag_k Y...)
  Type inst(size_t k, function_ref<Type(Type)> f) {
    SmallVector<TyVar *> params;
    for (TyVar *param : datatypes[k]->params)
      params.push_back(b.newTyVar(param->name.str(), param->kind));
    return types.lambda(params, f(tag(k, typesOf(params))));
  }

  /// family = \r. \t. t dataTy(d)..., where each X_j is inst_j(r)
  Type family() {
    TyVar *r = b.newTyVar("r", types.kindArrow(tagKind, types.star()));
    TyVar *t = b.newTyVar("t", tagKind);
    TypeSubstitution recur(types);
    for (auto [k, datatype] : llvm::enumerate(datatypes))
      recur.add(datatype->name, inst(k, [&](Type tag) { return types.apply(r->type, tag); }));
    SmallVector<Type> layouts;
    for (Datatype *datatype : datatypes)
      layouts.push_back(encoder.dataType(*datatype, recur));
    return types.lambda({r, t}, types.apply(t->type, layouts));
  }

  DataEncoder &encoder;
  Builder &b;
  Types &types;
  SmallVector<Datatype *> datatypes;
  Kind tagKind;
  Type pattern;
};

bool lowerRecData(PassContext &pass) {
  DataEncoder encoder(pass, TermKind::LetRec);
  return rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
    auto *group = dyn_cast<LetRec>(term);
    if (!group || group->bindings().front().sort != Binding::Data)
      return encoder.lowerUse(term);
    requireFeasible(pass.context, group->loc, group->bindings().size(),
                    "mutually recursive datatypes");
    encoder.b.loc = group->loc;
    return Family(encoder, group).lower(group->body);
  });
}

} // namespace

PassInfo lowerRecDataPass() {
  return {.name = "lower-rec-data",
          .summary = "Encode recursive and mutually recursive datatypes",
          .run = lowerRecData,
          .options = DataEncoder::options(),
          .refuses = Feature::MixedGroups,
          .removes = Feature::RecursiveData,
          .isRequired = true};
}

} // namespace fir
