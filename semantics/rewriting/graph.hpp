// Every multiset of terms that reduction reaches from a given one.
#pragma once

#include "semantics/rewriting/reduction.hpp"

namespace cohdiff {

struct ReductionGraph {
  struct Node {
    TermMultiset terms;
    bool is_explored = false;  // all its edges are listed
    bool is_normal = false;    // it is explored, and has none
  };
  struct Edge {
    std::size_t from;
    std::size_t to;
    Rule rule;
  };

  std::vector<Node> nodes;  // by their distance from the first, and distinct up to renaming and order
  std::vector<Edge> edges;  // distinct: one rule may lead to one node from several positions
  ReductionBound stopped_by = ReductionBound::none;

  bool is_complete() const { return stopped_by == ReductionBound::none; }
};

// Breadth first, until fuel runs out or there are `max_steps` edges. Fuel pays for the size of each node with
// its definitions written out, so a graph is small enough to print.
ReductionGraph reduction_graph(const TermMultiset& start, Fuel& fuel, std::uint64_t max_steps = UINT64_MAX);

}  // namespace cohdiff
