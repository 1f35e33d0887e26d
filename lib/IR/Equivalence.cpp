#include "fir/IR/Walk.h"

namespace fir {
namespace {

class Comparison {
public:
  explicit Comparison(Context &context) : context(context), renaming(context.types) {}

  bool same(Term *a, Term *b) {
    joinSpine(context, a);
    joinSpine(context, b);
    if (a->kind() != b->kind() || !sameNode(a, b) || !sameTypes(a, b))
      return false;
    SmallVector<Term *, 4> children;
    forEachChild(a, [&](Term *child) { children.push_back(child); });
    size_t next = 0;
    bool equal = true;
    forEachChild(b, [&](Term *child) {
      equal = equal && next < children.size() && same(children[next++], child);
    });
    return equal && next == children.size();
  }

private:
  /// Compares what is neither a child nor a type, and pairs the binders.
  bool sameNode(Term *a, Term *b) {
    switch (a->kind()) {
    case TermKind::VarRef: {
      Var *partner = partners.lookup(asVar(a));
      return (partner ? partner : asVar(a)) == asVar(b);
    }
    case TermKind::Literal:
      return asConstant(a)->equals(asConstant(b));
    case TermKind::BuiltinRef:
      return cast<BuiltinRef>(a)->builtin() == cast<BuiltinRef>(b)->builtin();
    case TermKind::Lam:
      partners[cast<Lam>(a)->param] = cast<Lam>(b)->param;
      return true;
    case TermKind::TyLam:
      return pair(cast<TyLam>(a)->param, cast<TyLam>(b)->param);
    case TermKind::Constr:
      return cast<Constr>(a)->tag == cast<Constr>(b)->tag;
    default:
      return std::ranges::equal(bindingsOf(a), bindingsOf(b),
                                [&](Binding &x, Binding &y) { return pair(x, y); });
    }
  }

  bool sameTypes(Term *a, Term *b) {
    SmallVector<Type, 2> left;
    SmallVector<Type, 2> right;
    forEachType(a, [&](Type type) { left.push_back(type); });
    forEachType(b, [&](Type type) { right.push_back(type); });
    return std::ranges::equal(
        left, right, [&](Type x, Type y) { return context.types.equivalent(renaming(x), y); });
  }

  bool pair(TyVar *a, TyVar *b) {
    if (!a || !b)
      return a == b;
    renaming.add(a, b->type);
    return a->kind == b->kind;
  }

  bool pair(Binding &a, Binding &b) {
    if (a.sort != b.sort)
      return false;
    if (a.bindsTerm()) {
      partners[a.var] = b.var;
      return true;
    }
    if (a.sort == Binding::TypeDef)
      return pair(a.tyVar, b.tyVar);
    Datatype &x = *a.datatype;
    Datatype &y = *b.datatype;
    partners[x.matcher] = y.matcher;
    return pair(x.name, y.name) &&
           std::ranges::equal(x.params, y.params, [&](TyVar *p, TyVar *q) { return pair(p, q); }) &&
           std::ranges::equal(x.constructors, y.constructors, [&](Constructor &c, Constructor &d) {
             partners[c.var] = d.var;
             return c.fields.size() == d.fields.size();
           });
  }

  Context &context;
  TypeSubstitution renaming;
  llvm::SmallDenseMap<Var *, Var *, 16> partners;
};

} // namespace

bool alphaEquivalent(Context &context, Term *a, Term *b) { return Comparison(context).same(a, b); }

} // namespace fir
