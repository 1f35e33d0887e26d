#include "Lower/DataEncoder.h"

#include "Lower/Quadratic.h"
#include "fir/Sema/Check.h"

namespace fir {

/// A datatype at fresh parameters.
struct DataEncoder::Instance {
  SmallVector<TyVar *> params;
  Alternatives alternatives;
  /// The layout of these alternatives.
  Type type;
};

/// Which constructor is `true` is free. Following the names makes conversions from `bool` vanish.
static size_t tagOfTrue(const Datatype &datatype) {
  return datatype.constructors[0].var->name.str().equals_insensitive("false") ? 1 : 0;
}

std::vector<OptionInfo> DataEncoder::options() {
  return {OptionInfo::choice("encoding", "auto is sop if the target has sums of products",
                             {"auto", "scott", "sop"}),
          OptionInfo::flag("unbox",
                           "Lay out datatypes that the caller cannot see as a field or a bool")};
}

DataEncoder::DataEncoder(PassContext &pass)
    : b(pass.context), pass(pass), laysOutFreely(pass.options.flag("unbox")) {
  StringRef encoding = pass.options.text("encoding");
  usesSums = encoding == "sop" || (encoding == "auto" && pass.target.hasSums());
  if (laysOutFreely && featuresOf(pass.module) & (Feature::Data | Feature::RecursiveData))
    findBoundary();
}

// The caller sees the datatypes in the program's type, and those in their fields.
void DataEncoder::findBoundary() {
  // An earlier lowering may have unveiled part of the type.
  check(pass.module).take();
  DenseMap<const TyVar *, Binding *> definitions;
  walk(pass.module.body, [&](Term *term) {
    for (Binding &binding : bindingsOf(term))
      forEachBinder(binding, [](Var *) {}, [&](TyVar *var) { definitions[var] = &binding; });
  });
  SmallVector<Type> pending{pass.module.type};
  while (!pending.empty())
    forEachFreeVar(pending.pop_back_val(), [&](TyVar *var) {
      Binding *binding = definitions.lookup(var);
      // A field's type comes from an enclosing abstraction, so any datatype may be passed there.
      if (!binding)
        laysOutFreely = false;
      else if (boundary.insert(var).second)
        pending.push_back(binding->sort == Binding::Data ? binding->datatype->matcher->type
                                                         : binding->definition);
    });
}

DataEncoder::Layout DataEncoder::layoutOf(const Datatype &datatype) const {
  ArrayRef<Constructor> constructors = datatype.constructors;
  if (laysOutFreely && !boundary.contains(datatype.name)) {
    if (constructors.size() == 1 && constructors[0].fields.size() == 1)
      return Layout::Unboxed;
    if (constructors.size() == 2 && constructors[0].fields.empty() &&
        constructors[1].fields.empty())
      return Layout::Boolean;
  }
  return usesSums ? Layout::Sum : Layout::Scott;
}

Type DataEncoder::layoutType(Layout layout, const Alternatives &alternatives) {
  if (layout == Layout::Unboxed)
    return alternatives[0][0];
  if (layout == Layout::Boolean)
    return b.types.boolean();
  if (layout == Layout::Scott)
    return b.scottType(SmallVector<ArrayRef<Type>>(alternatives.begin(), alternatives.end()));
  SmallVector<Type> products;
  for (ArrayRef<Type> fields : alternatives)
    products.push_back(b.types.product(fields));
  return b.types.sum(products);
}

DataEncoder::Instance DataEncoder::instantiate(const Datatype &datatype, TypeSubstitution &unveil) {
  Instance instance;
  TypeSubstitution refresh(b.types);
  for (TyVar *param : datatype.params)
    refresh.add(param,
                instance.params.emplace_back(b.newTyVar(param->name.str(), param->kind))->type);
  for (const Constructor &constructor : datatype.constructors) {
    SmallVectorImpl<Type> &fields = instance.alternatives.emplace_back();
    for (Type field : constructor.fields)
      fields.push_back(refresh(unveil(field)));
  }
  instance.type = layoutType(layoutOf(datatype), instance.alternatives);
  return instance;
}

Type DataEncoder::dataType(const Datatype &datatype, TypeSubstitution &unveil) {
  Instance instance = instantiate(datatype, unveil);
  return b.types.lambda(instance.params, instance.type);
}

/// `/\R. \b... inner(R, b...)`, with a branch for each alternative.
static Term *withBranches(Builder &b, const Alternatives &alternatives,
                          function_ref<Term *(Type, SmallVector<Term *>)> inner) {
  TyVar *result = b.newTyVar("R");
  SmallVector<Var *> branches;
  for (ArrayRef<Type> fields : alternatives)
    branches.push_back(b.newVar("b", b.types.arrows(fields, result->type)));
  return b.tyLam(result, b.lam(branches, inner(result->type, b.refs(branches))));
}

Term *DataEncoder::construct(const Datatype &datatype, const Instance &instance, size_t tag,
                             ArrayRef<Var *> fields) {
  switch (layoutOf(datatype)) {
  case Layout::Unboxed:
    return b.ref(fields[0]);
  case Layout::Boolean:
    return b.boolean(tag == tagOfTrue(datatype));
  case Layout::Sum:
    return b.constr(instance.type, tag, b.refs(fields));
  case Layout::Scott:
    break;
  }
  return withBranches(b, instance.alternatives, [&](Type, ArrayRef<Term *> branches) {
    return b.apply(branches[tag], b.refs(fields));
  });
}

/// From a value's layout to its Scott encoding, which is what a matcher gives.
Term *DataEncoder::eliminate(const Datatype &datatype, const Instance &instance, Term *value) {
  Layout layout = layoutOf(datatype);
  if (layout == Layout::Scott)
    return value;
  return withBranches(b, instance.alternatives, [&](Type result, SmallVector<Term *> branches) {
    if (layout == Layout::Unboxed)
      return b.apply(branches[0], value);
    if (layout == Layout::Boolean && tagOfTrue(datatype) == 0)
      std::swap(branches[0], branches[1]);
    return b.caseOf(result, value, instance.type, branches);
  });
}

Term *DataEncoder::bind(ArrayRef<Datatype *> datatypes, ArrayRef<Type> definitions, Wrapper wrap,
                        Term *body) {
  TypeSubstitution unveil(b.types);
  SmallVector<TyVar *> names;
  for (auto [datatype, definition] : llvm::zip(datatypes, definitions))
    unveil.add(names.emplace_back(datatype->name), definition);

  SmallVector<Var *> vars;
  SmallVector<Term *> values;
  for (auto [index, datatype] : llvm::enumerate(datatypes)) {
    if (layoutOf(*datatype) == Layout::Scott)
      requireFeasible(b.context, datatype->name->loc, datatype->constructors.size(),
                      "constructors");
    Instance instance;
    for (auto [tag, constructor] : llvm::enumerate(datatype->constructors)) {
      // Each constructor binds parameters of its own, if there are any.
      if (tag == 0 || !datatype->params.empty())
        instance = instantiate(*datatype, unveil);
      SmallVector<Var *> fields = b.newVars("a", instance.alternatives[tag]);
      Term *value = construct(*datatype, instance, tag, fields);
      if (wrap)
        value = wrap(index, typesOf(instance.params), value);
      vars.push_back(constructor.var);
      values.push_back(b.tyLam(instance.params, b.lam(fields, value)));
    }
  }
  for (auto [datatype, definition] : llvm::zip(datatypes, definitions)) {
    Instance instance = instantiate(*datatype, unveil);
    Var *x = b.newVar("x", b.types.headNormal(b.types.apply(definition, typesOf(instance.params))));
    Term *value = eliminate(*datatype, instance, wrap ? b.unwrap(b.ref(x)) : b.ref(x));
    vars.push_back(datatype->matcher);
    values.push_back(b.tyLam(instance.params, b.lam(x, value)));
  }
  pass.count("datatypes lowered", datatypes.size());
  return b.apply(b.instantiate(b.tyLam(names, b.lam(vars, body)), definitions), values);
}

} // namespace fir
