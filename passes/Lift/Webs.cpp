#include "Webs.h"

#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/MapVector.h"

namespace fir {

std::vector<Web> findWebs(FlowGraph &graph, ArrayRef<std::pair<Site, FlowGraph::Node>> sites) {
  // Each site and each node gets the index of the first entry that has it.
  llvm::MapVector<Site, unsigned> firstWithSite;
  llvm::MapVector<FlowGraph::Node, unsigned> firstWithNode;
  llvm::IntEqClasses entries(sites.size());
  for (auto [index, entry] : llvm::enumerate(sites)) {
    entries.join(index, firstWithSite.try_emplace(entry.first, index).first->second);
    entries.join(index, firstWithNode.try_emplace(graph.find(entry.second), index).first->second);
  }
  entries.compress();
  std::vector<Web> webs(entries.getNumClasses());
  for (auto [site, index] : firstWithSite)
    webs[entries[index]].sites.push_back(site);
  for (auto [node, index] : firstWithNode)
    webs[entries[index]].nodes.push_back(node);
  return webs;
}

std::optional<Alternatives> alternativesOf(FlowGraph &graph, const Web &web) {
  constexpr size_t maxTag = 2000;
  Alternatives alternatives;
  for (FlowGraph::Node node : web.nodes)
    for (const FlowGraph::Form &form : graph.formsOf(node)) {
      if (form.sort != FlowGraph::Form::Constr || form.tag > maxTag)
        return std::nullopt;
      alternatives.resize(std::max<size_t>(alternatives.size(), form.tag + 1));
      size_t count = form.parts.size();
      if (std::exchange(alternatives[form.tag], count).value_or(count) != count)
        return std::nullopt;
    }
  return alternatives;
}

} // namespace fir
