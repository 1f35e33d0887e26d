// Draws the graph that `Liveness` searches.

#include "Support/Utf8.h"
#include "fir/Analysis/Liveness.h"
#include "fir/IR/Walk.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

class GraphPrinter {
public:
  explicit GraphPrinter(Module &module) : effects(module), liveness(module, effects) {
    out = "digraph dependencies {\n  n0 [label=\"program\", shape=doubleoctagon];\n";
    visit(module.body, 0);
    out += "}\n";
  }

  std::string out;

private:
  void addNode(const void *binder, Name name, const char *shape, bool isLive) {
    unsigned node = nodes.size() + 1;
    nodes[binder] = node;
    // Graphviz also reads entities in labels.
    std::string label = absl::StrReplaceAll(printable(name.str()),
                                            {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}});
    absl::StrAppend(&out, "  n", node, " [label=\"", label, "\", shape=", shape,
                    isLive ? "" : ", style=dashed, color=gray, xlabel=\"dead\"", "];\n");
  }

  void addEdge(unsigned from, const void *binder, const char *attributes = "") {
    if (unsigned to = nodes.lookup(binder); to != 0 && edges.insert({from, to}).second)
      absl::StrAppend(&out, "  n", from, " -> n", to, attributes, ";\n");
  }

  void addEdges(unsigned from, Type type) {
    if (type && type->hasFreeVars() && seenTypes.insert({from, type}).second)
      forEachFreeVar(type, [&](TyVar *var) { addEdge(from, var); });
  }

  void visit(Term *term, unsigned owner, bool isLive = true) {
    for (; isa<Let, LetRec>(term); term = bodyOf(term)) {
      for (Binding &binding : bindingsOf(term)) {
        bool live = isLive && liveness.isLive(binding);
        forEachBinder(
            binding, [&](Var *var) { addNode(var, var->name, "ellipse", live); },
            [&](TyVar *var) { addNode(var, var->name, "box", live); });
      }
      for (Binding &binding : bindingsOf(term))
        visit(binding, owner, isLive && liveness.isLive(binding));
    }
    if (Var *var = asVar(term))
      addEdge(owner, var);
    forEachType(term, [&](Type type) { addEdges(owner, type); });
    forEachChild(term, [&](Term *child) { visit(child, owner, isLive); });
  }

  void visit(Binding &binding, unsigned owner, bool isLive) {
    checkStack();
    if (binding.sort == Binding::TypeDef)
      return addEdges(nodes[binding.tyVar], binding.definition);
    if (binding.bindsTerm()) {
      if (binding.sort == Binding::Strict && !effects.of(binding.value).isPure())
        addEdge(owner, binding.var, " [label=\"effect\"]");
      addEdges(nodes[binding.var], binding.var->type);
      return visit(binding.value, nodes[binding.var], isLive);
    }
    // A datatype is kept whole, so each part depends on the type and the type on each part.
    unsigned type = nodes[binding.datatype->name];
    auto connect = [&](Var *var) {
      addEdge(type, var);
      addEdges(nodes[var], var->type);
    };
    forEachBinder(binding, connect, [](TyVar *) {});
  }

  EffectAnalysis effects;
  Liveness liveness;
  DenseMap<const void *, unsigned> nodes;
  llvm::DenseSet<std::pair<unsigned, unsigned>> edges;
  llvm::DenseSet<std::pair<unsigned, Type>> seenTypes;
};

} // namespace

Result<std::string> printDependencyGraph(Module &module) {
  return attempt([&] { return GraphPrinter(module).out; });
}

} // namespace fir
