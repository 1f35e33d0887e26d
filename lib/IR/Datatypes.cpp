#include "fir/IR/Datatypes.h"

#include "fir/IR/Walk.h"

namespace fir {
namespace {

/// `\fields. /\dead. branch fields`, with the branch's own lambdas where it has them.
Term *delayBranch(Builder &b, Term *branch, ArrayRef<Type> fieldTypes) {
  SmallVector<Var *> fields;
  for (; fields.size() < fieldTypes.size() && isa<Lam>(branch); branch = bodyOf(branch))
    fields.push_back(cast<Lam>(branch)->param);
  SmallVector<Var *> missing = b.newVars("field", fieldTypes.drop_front(fields.size()));
  return b.lam(fields,
               b.lam(missing, b.tyLam(b.newTyVar("dead"), b.apply(branch, b.refs(missing)))));
}

bool isOnDatatype(Types &types, Term *term) {
  if (auto *match = dyn_cast<Case>(term))
    return datatypeOf(match->scrutineeType);
  return isa<Constr>(term) && datatypeOf(types.headNormal(cast<Constr>(term)->type));
}

} // namespace

void forEachRole(const Binding &binding, function_ref<void(Var *, DataRole)> visit) {
  if (binding.sort != Binding::Data)
    return;
  Datatype *datatype = binding.datatype;
  for (auto [tag, constructor] : llvm::enumerate(datatype->constructors))
    visit(constructor.var, {datatype, tag});
  visit(datatype->matcher, {datatype, datatype->constructors.size()});
}

size_t numAlternatives(Type type) {
  const Datatype *datatype = datatypeOf(type);
  return datatype ? datatype->constructors.size() : type->parts.size();
}

SmallVector<Type, 2> fieldTypesOf(Type type, size_t tag) {
  const Datatype *datatype = datatypeOf(type);
  if (!datatype)
    return SmallVector<Type, 2>(type->parts[tag]->parts);
  SmallVector<Type, 2> fields(datatype->constructors[tag].fields);
  if (fields.empty() || datatype->params.empty())
    return fields;
  TypeSubstitution instantiate(*datatype->types);
  TypeSpine spine(type);
  for (auto [param, arg] : llvm::zip(datatype->params, spine.args))
    instantiate.add(param, arg);
  for (Type &field : fields)
    field = instantiate(field);
  return fields;
}

Term *asConstructorCall(Builder &b, Constr *constr) {
  Type type = b.types.headNormal(constr->type);
  Term *constructor = b.ref(datatypeOf(type)->constructors[constr->tag].var);
  return b.apply(b.instantiate(constructor, TypeSpine(type).args), constr->fields());
}

Term *asMatcherCall(Builder &b, Case *match) {
  Term *matcher = b.instantiate(b.ref(datatypeOf(match->scrutineeType)->matcher),
                                TypeSpine(match->scrutineeType).args);
  Term *eliminator = b.apply(matcher, match->scrutinee());
  if (llvm::all_of(match->branches(), llvm::IsaPred<Lam, TyLam, Literal>))
    return b.apply(b.instantiate(eliminator, match->type), match->branches());
  SmallVector<Term *> branches;
  for (auto [index, branch] : llvm::enumerate(match->branches()))
    branches.push_back(delayBranch(b, branch, match->fieldTypes(index)));
  Type thunk = b.types.binder(TypeTag::Forall, b.context.name("dead"), b.types.star(), match->type);
  return b.instantiate(b.apply(b.instantiate(eliminator, thunk), branches), b.types.unit());
}

Term *withMatchers(Context &context, Term *term) {
  if (!anyNode(term, [&](Term *node) { return isOnDatatype(context.types, node); }))
    return term;
  term = clone(context, term);
  rewrite(context, term, [&](Term *node) -> Term * {
    if (!isOnDatatype(context.types, node))
      return nullptr;
    Builder b(context, node->loc);
    return isa<Case>(node) ? asMatcherCall(b, cast<Case>(node))
                           : asConstructorCall(b, cast<Constr>(node));
  });
  return term;
}

} // namespace fir
