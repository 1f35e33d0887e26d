// The flow of values through a whole script, in any context.
//
// A small function is analysed anew for each of its uses, as a polymorphic one is in type inference.
// So `map` may take integers here and functions there without mixing them up, and one place in the
// script can have several nodes in the graph. What is known of a place holds for all of them.

#ifndef FIR_PASSES_LIFT_FLOW_H
#define FIR_PASSES_LIFT_FLOW_H

#include "Webs.h"
#include "fir/Transform/Rewriter.h"

namespace fir {

struct Flow {
  using Node = FlowGraph::Node;

  /// Null for the rare script that would take too long.
  static std::unique_ptr<Flow> of(Module &module, const OccurrenceAnalysis &occurrences);

  explicit Flow(size_t fuel) : graph(fuel) {}

  FlowGraph graph;
  std::vector<std::pair<Var *, Node>> variables;
  /// Each `constr` with its value, and each `case` with its scrutinee.
  std::vector<std::pair<Site, Node>> sums;
  /// Each Scott value. One without fields is listed at each use of its name, and not where it is bound.
  std::vector<std::pair<Site, Node>> scottValues;
  /// Each application, with what is called before each of its arguments.
  std::vector<std::pair<Apply *, ArrayRef<Node>>> calls;
};

/// A base for the passes that go by the flow.
class FlowRewriter : public Rewriter {
public:
  FlowRewriter(PassContext &pass, Flow &flow) : Rewriter(pass), flow(flow) {}

protected:
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  Flow &flow;
  FlowGraph &graph = flow.graph;
};

/// Like `runRewriter`. A program whose flow would take too long is left alone.
template <typename Pass>
bool runWithFlow(PassContext &pass) {
  if (Pass::isApplicable(pass))
    if (std::unique_ptr<Flow> flow = Flow::of(pass.module, pass.get<OccurrenceAnalysis>()))
      Pass(pass, *flow).run();
  return pass.hasCounted();
}

} // namespace fir

#endif
