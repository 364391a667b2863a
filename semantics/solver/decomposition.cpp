#include "semantics/solver/decomposition.hpp"

#include <algorithm>

namespace cohdiff::solver {

Decomposition::Decomposition(const System& system, Arithmetic& arithmetic)
    : system_(system), arithmetic_(arithmetic), support_(system), nodes_(system.equations.size()) {
  arithmetic_.spend(8 + nodes_.size() / 8 + system.subdistributions.size() / 8);
  for (std::uint32_t index = 0; index < system.subdistributions.size(); ++index)
    for (const Unknown member : system.subdistributions[index]) {
      if (member >= nodes_.size()) throw std::invalid_argument("an unknown has no equation");
      if (nodes_[member].subdistribution != none) throw std::invalid_argument("subdistributions overlap");
      nodes_[member].subdistribution = index;
    }
}

void Decomposition::reach(std::span<const Unknown> roots) {
  support_.explore(roots, arithmetic_);
  for (const Unknown root : roots)
    if (support_.contains(root) && position(root) == none) search_from(root);
}

std::optional<Unknown> Decomposition::next_factor(Cursor& cursor) const {
  const Polynomial& polynomial = system_.equations[cursor.unknown];
  for (; cursor.monomial < polynomial.size(); ++cursor.monomial, cursor.factor = 0) {
    const Monomial& monomial = polynomial[cursor.monomial];
    if (cursor.factor == 0 && !support_.contains(monomial)) continue;
    if (cursor.factor < monomial.factors.size()) return monomial.factors[cursor.factor++];
  }
  return std::nullopt;
}

// Tarjan's algorithm, with the call stack on the heap.
void Decomposition::search_from(Unknown root) {
  std::vector<Unknown> stack;
  std::vector<Cursor> path;
  const auto enter = [&](Unknown unknown) {
    arithmetic_.spend(2);
    nodes_[unknown].stack_index = static_cast<std::uint32_t>(stack.size());
    stack.push_back(unknown);
    path.push_back({unknown, nodes_[unknown].stack_index});
  };

  enter(root);
  while (!path.empty()) {
    Cursor& cursor = path.back();
    if (const auto factor = next_factor(cursor)) {
      const Node& node = nodes_[*factor];
      if (node.stack_index == none)
        enter(*factor);
      else if (node.position == none)
        cursor.lowest_reached = std::min(cursor.lowest_reached, node.stack_index);
      continue;
    }
    const Cursor finished = cursor;
    path.pop_back();
    if (finished.lowest_reached == nodes_[finished.unknown].stack_index) {
      add_component(std::span(stack).subspan(finished.lowest_reached));
      stack.resize(finished.lowest_reached);
    } else {
      path.back().lowest_reached = std::min(path.back().lowest_reached, finished.lowest_reached);
    }
  }
}

void Decomposition::add_component(std::span<const Unknown> members) {
  const Position begin = size();
  for (const Unknown member : members) {
    nodes_[member].position = size();
    layout_.push_back(member);
  }
  std::ptrdiff_t degree = 0;
  const auto inside = [&](Unknown factor) { return position(factor) >= begin; };
  for (Position at = begin; at < size(); ++at)
    for_each_monomial(at, [&](const Monomial& monomial) {
      degree = std::max(degree, std::ranges::count_if(monomial.factors, inside));
    });
  Position heads_end = degree == 0 ? begin : move_heads_first(members, begin);
  // With many heads a linear component is solved whole, which keeps its matrix sparse and its numbers short.
  if (degree == 1 && heads_end - begin > 16) heads_end = size();
  components_.push_back({begin, heads_end, size(), degree <= 1});
}

// Members of subdistributions are heads, so that their mass bounds pass on to the other members. The cycles
// that avoid them are cut where a depth-first search meets its own path.
Position Decomposition::move_heads_first(std::span<const Unknown> members, Position begin) {
  arithmetic_.spend(2 * members.size());
  for (const Unknown member : members) {
    nodes_[member].walk = Walk::waiting;
    nodes_[member].head = nodes_[member].subdistribution != none;
  }
  layout_.resize(begin);
  std::vector<Cursor> path;
  const auto enter = [&](Unknown unknown) {
    nodes_[unknown].walk = Walk::on_path;
    path.push_back({unknown});
  };
  for (const Unknown member : members) {
    if (nodes_[member].walk == Walk::waiting) enter(member);
    while (!path.empty()) {
      if (const auto factor = next_factor(path.back())) {
        Node& node = nodes_[*factor];
        if (node.walk == Walk::on_path) node.head = true;
        if (node.walk == Walk::waiting && !node.head) enter(*factor);
      } else {
        nodes_[path.back().unknown].walk = Walk::elsewhere;
        layout_.push_back(path.back().unknown);
        path.pop_back();
      }
    }
  }
  const auto heads_end = std::stable_partition(layout_.begin() + begin, layout_.end(),
                                               [&](Unknown member) { return nodes_[member].head; });
  for (Position at = begin; at < size(); ++at) nodes_[layout_[at]].position = at;
  return static_cast<Position>(heads_end - layout_.begin());
}

}  // namespace cohdiff::solver
