#include "DataEncoder.h"

#include "Quadratic.h"

namespace fir {

/// A datatype at fresh parameters.
struct DataEncoder::Instance {
  SmallVector<TyVar *> params;
  Alternatives alternatives;
  /// The layout of these alternatives.
  Type type = nullptr;
};

/// Either constructor could be `true`. Choosing by their names makes a conversion from `bool` the identity.
static size_t tagOfTrue(const Datatype &datatype) {
  return datatype.constructors[0].var->name.str().equals_insensitive("false") ? 1 : 0;
}

std::vector<OptionInfo> DataEncoder::options() {
  return {OptionInfo::choice("encoding", "auto is sop if the target has sums of products",
                             {"auto", "scott", "sop"}),
          OptionInfo::flag("unbox",
                           "Lay out datatypes that the caller cannot see as a field or a bool")};
}

DataEncoder::DataEncoder(PassContext &pass, TermKind binder) : b(pass.context), pass(pass) {
  StringRef encoding = pass.options.text("encoding");
  usesSums = encoding == "sop" || (encoding == "auto" && pass.target.hasSums());
  walk(pass.module.body, [&](Term *term) {
    for (Binding &binding : bindingsOf(term))
      if (term->kind() == binder && binding.sort == Binding::Data)
        coercions.try_emplace(binding.datatype);
  });
  if (pass.options.flag("unbox") && !coercions.empty()) {
    boundary.emplace(pass.module);
    occurrences.emplace(pass.module);
  }
}

Term *DataEncoder::lowerUse(Term *term) {
  auto *match = dyn_cast<Case>(term);
  auto *constr = dyn_cast<Constr>(term);
  Type type = match ? match->scrutineeType : constr ? b.types.headNormal(constr->type) : nullptr;
  Datatype *datatype = datatypeOf(type);
  if (!coercions.contains(datatype))
    return nullptr;
  b.loc = term->loc;
  Layout layout = layoutOf(*datatype);
  if (layout == Layout::Scott) {
    coercions[datatype].usesFunctions = true;
    return match ? asMatcherCall(b, match) : asConstructorCall(b, constr);
  }
  Coercions &own = coercionsOf(*datatype);
  TypeSpine spine(type);
  Type laidOut = b.types.headNormal(b.types.apply(own.layout, spine.args));
  if (match) {
    Term *opened = b.apply(b.instantiate(b.ref(own.open), spine.args), match->scrutinee());
    return examine(*datatype, laidOut, opened, match->type, SmallVector<Term *>(match->branches()));
  }
  return b.apply(b.instantiate(b.ref(own.close), spine.args),
                 make(*datatype, laidOut, constr->tag, constr->fields()));
}

DataEncoder::Coercions &DataEncoder::coercionsOf(const Datatype &datatype) {
  Coercions &own = coercions[&datatype];
  if (own.layout)
    return own;
  TypeSubstitution staysAbstract(b.types);
  own.layout = dataType(datatype, staysAbstract);
  Type laidOut = b.types.headNormal(b.types.apply(own.layout, typesOf(datatype.params)));
  auto coercion = [&](StringRef verb, Type from, Type to) {
    return b.newVar((verb + datatype.name->name.str()).str(),
                    b.types.forall(datatype.params, b.types.arrow(from, to)));
  };
  own.open = coercion("open", b.appliedType(datatype), laidOut);
  own.close = coercion("close", laidOut, b.appliedType(datatype));
  return own;
}

DataEncoder::Layout DataEncoder::layoutOf(const Datatype &datatype) const {
  ArrayRef<Constructor> constructors = datatype.constructors;
  if (boundary && boundary->isPrivate(datatype)) {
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

/// A value of any layout but Scott's.
Term *DataEncoder::make(const Datatype &datatype, Type laidOut, size_t tag,
                        ArrayRef<Term *> fields) {
  Layout layout = layoutOf(datatype);
  return layout == Layout::Unboxed   ? fields[0]
         : layout == Layout::Boolean ? b.boolean(tag == tagOfTrue(datatype))
                                     : b.constr(laidOut, tag, fields);
}

/// A `case` on a value of any layout but Scott's.
Term *DataEncoder::examine(const Datatype &datatype, Type laidOut, Term *value, Type result,
                           SmallVector<Term *> branches) {
  Layout layout = layoutOf(datatype);
  if (layout == Layout::Unboxed) {
    // The value is evaluated before the branch.
    Var *field = b.newVar("field", laidOut);
    return b.let(field, value, b.apply(branches[0], b.ref(field)));
  }
  if (layout == Layout::Boolean && tagOfTrue(datatype) == 0)
    std::swap(branches[0], branches[1]);
  return b.caseOf(result, value, laidOut, branches);
}

Term *DataEncoder::construct(const Datatype &datatype, const Instance &instance, size_t tag,
                             ArrayRef<Var *> fields) {
  if (layoutOf(datatype) != Layout::Scott)
    return make(datatype, instance.type, tag, b.refs(fields));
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
    return layout == Layout::Unboxed
               ? b.apply(branches[0], value)
               : examine(datatype, instance.type, value, result, std::move(branches));
  });
}

/// The paper's figures bind every constructor and the matcher. With `unbox`, only those that are used are bound.
bool DataEncoder::isNeeded(const Datatype &datatype, Var *function) const {
  return !occurrences || occurrences->of(function).count > 0 ||
         coercions.lookup(&datatype).usesFunctions;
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
      if (!isNeeded(*datatype, constructor.var))
        continue;
      // Each constructor binds parameters of its own, if there are any.
      if (!instance.type || !datatype->params.empty())
        instance = instantiate(*datatype, unveil);
      SmallVector<Var *> fields = b.newVars("a", instance.alternatives[tag]);
      Term *value = construct(*datatype, instance, tag, fields);
      if (wrap)
        value = wrap(index, typesOf(instance.params), value);
      vars.push_back(constructor.var);
      values.push_back(b.tyLam(instance.params, b.lam(fields, value)));
    }
  }
  for (auto [index, datatype, definition] : llvm::enumerate(datatypes, definitions)) {
    auto bindOpening = [&](Var *var, function_ref<Term *(Instance &, Term *)> use) {
      Instance instance = instantiate(*datatype, unveil);
      Var *x =
          b.newVar("x", b.types.headNormal(b.types.apply(definition, typesOf(instance.params))));
      vars.push_back(var);
      values.push_back(
          b.tyLam(instance.params, b.lam(x, use(instance, wrap ? b.unwrap(b.ref(x)) : b.ref(x)))));
    };
    if (isNeeded(*datatype, datatype->matcher))
      bindOpening(datatype->matcher, [&](Instance &instance, Term *value) {
        return eliminate(*datatype, instance, value);
      });
    if (Coercions own = coercions.lookup(datatype); own.layout) {
      bindOpening(own.open, [](Instance &, Term *value) { return value; });
      Instance instance = instantiate(*datatype, unveil);
      Var *x = b.newVar("x", instance.type);
      Term *closed = wrap ? wrap(index, typesOf(instance.params), b.ref(x)) : b.ref(x);
      vars.push_back(own.close);
      values.push_back(b.tyLam(instance.params, b.lam(x, closed)));
    }
  }
  for (TyVar *name : names)
    name->datatype = nullptr;
  pass.count("datatypes lowered", datatypes.size());
  return b.apply(b.instantiate(b.tyLam(names, b.lam(vars, body)), definitions), values);
}

} // namespace fir
