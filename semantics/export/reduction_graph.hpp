// Reduction graphs for Graphviz and for browsers.
#pragma once

#include "semantics/rewriting/graph.hpp"

namespace cohdiff {

// In each, `context` names the free variables. A normal form has a double border, and a node
// that is not explored has a dashed one. Long terms are cut.
std::string to_dot(const ReductionGraph& graph, const Printer& printer = {}, const Context& context = {});
// A picture that needs no Graphviz: a row for each distance from the first node, up to `max_nodes` nodes.
std::string to_svg(const ReductionGraph& graph, const Printer& printer = {}, const Context& context = {},
                   std::size_t max_nodes = 200);

}  // namespace cohdiff
