#include "semantics/rewriting/graph.hpp"

#include <algorithm>
#include <set>

#include "semantics/support/probability.hpp"

namespace cohdiff {
namespace {

class GraphExplorer {
 public:
  GraphExplorer(const TermMultiset& start, Fuel& fuel) : fuel_(fuel) {
    graph_.nodes.push_back({start});
    positions_.emplace(hash_of(start), 0);
  }

  ReductionGraph explore(std::uint64_t max_steps) {
    try {
      for (std::size_t from = 0; from < graph_.nodes.size(); ++from) explore_node(from, max_steps);
    } catch (const OutOfFuel&) {
      if (graph_.is_complete()) graph_.stopped_by = ReductionBound::fuel;
    }
    return std::move(graph_);
  }

 private:
  void explore_node(std::size_t from, std::uint64_t max_steps) {
    std::set<std::pair<std::size_t, Rule>> edges;
    for_each_reduct_of(TermMultiset(graph_.nodes[from].terms), fuel_,
                       [&](Rule rule, const TermMultiset& reduct) {
                         const ReductionGraph::Edge edge{from, position_of(reduct), rule};
                         if (!edges.emplace(edge.to, rule).second) return;
                         if (graph_.edges.size() == max_steps) {
                           graph_.stopped_by = ReductionBound::max_steps;
                           throw OutOfFuel();
                         }
                         fuel_.spend(16);
                         if (edge.to == graph_.nodes.size()) add_node(reduct);
                         graph_.edges.push_back(edge);
                       });
    graph_.nodes[from].is_explored = true;
    graph_.nodes[from].is_normal = edges.empty();
  }

  // It does not depend on the order of the summands.
  static std::size_t hash_of(const TermMultiset& terms) {
    std::size_t hash = 0;
    for (const Summand& summand : terms.summands) hash += hash_value(summand.term);
    return hash;
  }

  // That of the next node, if there is none yet.
  std::size_t position_of(const TermMultiset& terms) {
    for (auto [known, end] = positions_.equal_range(hash_of(terms)); known != end; ++known) {
      fuel_.spend(1 + terms.summands.size() * terms.summands.size() / 8);
      if (std::ranges::is_permutation(graph_.nodes[known->second].terms.summands, terms.summands))
        return known->second;
    }
    return graph_.nodes.size();
  }

  void add_node(const TermMultiset& terms) {
    for (const auto& [weight, term] : terms.summands)
      fuel_.spend(16 + 8 * detail::limbs(weight) + 6 * std::uint64_t{term.size()});
    positions_.emplace(hash_of(terms), graph_.nodes.size());
    graph_.nodes.push_back({terms});
  }

  Fuel& fuel_;
  ReductionGraph graph_;
  std::unordered_multimap<std::size_t, std::size_t> positions_;
};

}  // namespace

ReductionGraph reduction_graph(const TermMultiset& start, Fuel& fuel, std::uint64_t max_steps) {
  return GraphExplorer(start, fuel).explore(max_steps);
}

}  // namespace cohdiff
