// The places that make or examine the same values. They must agree on a layout, so it can be changed
// only for a whole web.

#ifndef FIR_PASSES_LIFT_WEBS_H
#define FIR_PASSES_LIFT_WEBS_H

#include "FlowGraph.h"

namespace fir {

/// A term, and for a call, the index of an argument.
using Site = std::pair<Term *, unsigned>;

struct Web {
  SmallVector<Site, 2> sites;
  /// Without repeats, and each as `FlowGraph::find` gives it.
  SmallVector<FlowGraph::Node, 2> nodes;
};

/// Sites are in one web if they have a node in common. A site may be listed with several.
std::vector<Web> findWebs(FlowGraph &graph, ArrayRef<std::pair<Site, FlowGraph::Node>> sites);

/// The number of fields for each tag, or nothing for a tag that is never made.
using Alternatives = SmallVector<std::optional<size_t>, 2>;

/// Nothing unless all of the web's values are `constr`s, and those with one tag have as many fields.
std::optional<Alternatives> alternativesOf(FlowGraph &graph, const Web &web);

} // namespace fir

#endif
