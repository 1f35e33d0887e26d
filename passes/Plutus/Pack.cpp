// Passes several arguments, or binds several lets, with one `case` of a `constr`.
//
//   f a b c                               ==>  case (constr 0 [a, b, c]) [f]
//   let x = t in let y = u in let z = v in w  ==>  case (constr 0 [t, u, v]) [\x y z. w]
//
// That takes two machine steps for any number, but more bits below seven. Lets are first sorted
// into layers that do not depend on each other, with the effects kept in order. A layer too small
// to pack becomes `(\x y. w) t u`, where u has smaller de Bruijn indices than beneath x.

#include "fir/Transform/Packing.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Packer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() { visit(pass.module.body); }

private:
  void visit(Term *&slot) {
    Term *&term = beneathAbstractions(slot);
    if (asStrictLet(term))
      return visitChain(term);
    if (Place place = asVar(term) ? places.lookup(asVar(term)) : Place(); place.earliest)
      *place.earliest = std::max(*place.earliest, place.layer + 1);
    auto *apply = dyn_cast<Apply>(term);
    // Decide before visiting the operands, since the nodes that packing makes have no recorded effects.
    std::pair<size_t, size_t> run = apply ? packableRun(apply) : std::pair<size_t, size_t>();
    forEachChild(term, [&](Term *&child) { visit(child); });
    if (auto [first, count] = run; shouldPack(count, "args")) {
      b.loc = term->loc;
      Term *callee = b.apply(apply->callee(), apply->args().take_front(first));
      if (Type type = typeOf(pass.module, callee); type || pass.module.isErased) {
        pass.count("calls packed");
        term = b.apply(packedCall(b, callee, type, apply->args().slice(first, count)),
                       apply->args().drop_front(first + count));
      }
    }
    joinSpine(pass.context, term);
  }

  struct Place {
    /// The earliest layer for the binding of this chain that is being visited.
    uint32_t *earliest = nullptr;
    uint32_t layer = 0;
  };

  bool shouldPack(size_t count, StringRef option) const {
    return count > 2 && pass.target.hasSums() && count >= pass.options.integer(option);
  }

  /// The first run of term arguments that may be evaluated before the call begins.
  std::pair<size_t, size_t> packableRun(Apply *apply) const {
    ArrayRef<Term *> args = apply->args();
    Effects done = effects.of(apply->callee());
    size_t first = 0;
    for (; first < args.size() && isa<TypeArg>(args[first]); ++first)
      done = done | effects.ofPassing(apply, first);
    size_t end = first;
    for (; end < args.size() && end - first < maxConstrFields && !isa<TypeArg>(args[end]) &&
           done.commutesWith(effects.of(args[end]));
         ++end)
      done = done | effects.ofPassing(apply, end);
    return {first, end - first};
  }

  void visitChain(Term *&slot) {
    checkStack();
    SmallVector<SmallVector<Binding, 1>, 0> layers;
    uint32_t earliest = 0;
    uint32_t lastEffect = 0;
    Term *term = slot;
    for (; Let *let = asStrictLet(term); term = let->body) {
      Binding &binding = let->binding;
      bool isPure = effects.of(binding.value).isPure();
      earliest = isPure ? 0 : lastEffect;
      visit(binding.value);
      uint32_t layer = earliest;
      while (layer < layers.size() && layers[layer].size() >= maxConstrFields)
        ++layer;
      lastEffect = isPure ? lastEffect : layer;
      layers.resize(std::max<size_t>(layers.size(), layer + 1));
      layers[layer].push_back(binding);
      places[binding.var] = {&earliest, layer};
    }
    visit(term);
    b.loc = slot->loc;
    Type type = typeOf(pass.module, term);
    for (auto &layer : llvm::reverse(layers))
      term = bind(layer, term, type);
    slot = term;
  }

  Term *bind(ArrayRef<Binding> layer, Term *body, Type type) {
    SmallVector<Var *> vars;
    SmallVector<Term *> values;
    for (const Binding &binding : layer) {
      vars.push_back(binding.var);
      values.push_back(binding.value);
    }
    bool packs = shouldPack(layer.size(), "lets") && (type || pass.module.isErased);
    pass.count(packs ? "lets packed" : "lets applied", layer.size());
    return packs ? packedCall(b, b.lam(vars, body), b.types.arrows(typesOf(vars), type), values)
                 : b.apply(b.lam(vars, body), values);
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  VarMap<Place> places{pass.context};
};

} // namespace

PassInfo packPass() {
  return {
      .name = "pack",
      .summary = "Pass several arguments, or bind several lets, with one 'case' of a 'constr'",
      .run = runRewriter<Packer>,
      .options = {OptionInfo::integer("args", "The fewest arguments to pack", 3),
                  OptionInfo::integer("lets", "The fewest lets to pack", 3),
                  OptionInfo::flag("typed", "Take a typed program too, and spell out each sum")},
      .adds = 0,
      .refusesWith = [](const Options &options) {
        return options.flag("typed") ? Features() : Features(Feature::Types);
      }};
}

} // namespace fir
