// Each evaluation of a term is a node. Its point is the uses made of each of its arguments, and its result.
#include <algorithm>
#include <unordered_map>

#include "semantics/derivations/search.hpp"

namespace cohdiff::detail::trial {
namespace {

using Node = Derivation::Node;

class Recorder {
 public:
  explicit Recorder(Fuel& fuel) : fuel_(fuel) {}

  // Nodes with their terms, points and premises.
  std::vector<Node> nodes;

  void observe(const State& state) {
    if (state.is_returning()) {
      for (; !open_.empty() && open_.back().frames == state.frames; open_.pop_back())
        close(open_.back(), state.leaf);
    } else {
      if (state.term) add_node(state);
      open_.push_back({state.argument, nodes.size() - 1, state.arguments, state.frames});
    }
  }

 private:
  // The use of `argument`, or else the evaluation at `node`. It ends when `frames` is given a result.
  struct Visit {
    const Argument* argument;
    std::size_t node;
    Arguments arguments;
    List<Frame> frames;
  };

  void add_node(const State& state) {
    if (!open_.empty()) {
      const Visit& outer = open_.back();
      Node& parent = nodes[outer.argument ? makers_.at(outer.argument) : outer.node];
      const bool applies = parent.term.is(Kind::app) || parent.term.is(Kind::fix);
      if (applies && parent.premises.empty()) makers_[state.arguments->head] = outer.node;
      parent.premises.push_back(nodes.size());
    }
    fuel_.spend(sizeof(Node) / 16);
    nodes.push_back({.term = *state.term, .point = not_yet_known_});
  }

  void close(const Visit& visit, const Leaf& result) {
    std::vector<Multiset> multisets;
    for (Arguments list = visit.arguments; list; list = list->tail) multisets.push_back(uses_[list->head]);
    const Point point(std::move(multisets), result.word, *result.value);
    fuel_.spend(3 + point.args().size() + point.size() + result.word.size() / 16);
    if (visit.argument)
      uses_[visit.argument].push_back(point);
    else
      nodes[visit.node].point = point;
  }

  Fuel& fuel_;
  Point not_yet_known_{{}, "", 0};
  std::vector<Visit> open_;
  std::unordered_map<const Argument*, Multiset> uses_;
  std::unordered_map<const Argument*, std::size_t> makers_;  // the node that made each closure
};

std::vector<Node> nodes_of_run(const Term& term, const Point& point, const Choices& choices, Fuel& fuel) {
  Machine machine(Machine::Equal::kept_apart, fuel);
  Recorder recorder(fuel);
  auto choice = choices.begin();
  for (State state = machine.start(term, point); !state.is_final();) {
    recorder.observe(state);
    if (!machine.step(state, machine.alternatives(state) > 1 ? *choice++ : 0))
      throw std::logic_error("a run that ended could not be repeated");
  }
  return std::move(recorder.nodes);
}

std::string_view rule_at(const Node& node, const std::vector<Node>& nodes) {
  const bool on_zero = !node.premises.empty() && nodes[node.premises[0]].point.value() == 0;
  switch (node.term.kind()) {
    case Kind::var: return "i-var";
    case Kind::lam: return "i-abs";
    case Kind::app: return "i-app";
    case Kind::fix: return "i-fix";
    case Kind::num: return "i-num";
    case Kind::succ: return "i-suc";
    case Kind::pred: return on_zero ? "i-prd0" : "i-prd+";
    case Kind::ifz: return on_zero ? "i-if0" : "i-if+";
    case Kind::let: return "i-let";
    case Kind::diff: return "i-diff";
    case Kind::proj: return "i-proj";
    case Kind::inj: return "i-inj";
    case Kind::theta: return "i-sum";
    case Kind::flip: return "i-circ";
    case Kind::sum: return "i-add";
    case Kind::coin: return "i-coin";
    case Kind::zero: break;
  }
  throw std::logic_error("a run went through zero");
}

void hand_down_variables(const Node& node, std::vector<Node>& nodes, Fuel& fuel) {
  for (std::size_t i = 0; i < node.premises.size(); ++i) {
    Node& premise = nodes[node.premises[i]];
    fuel.spend(node.context.size() * 2);
    premise.context.reserve(node.context.size() + (node.term.binds(i) ? 1 : 0));
    premise.context.assign(node.context.begin(), node.context.end());
    if (node.term.binds(i))
      premise.context.push_back(binding_under(node.term, premise.term, node.context, fuel));
  }
}

void gather_uses(Node& node, const std::vector<Node>& nodes, Fuel& fuel) {
  if (node.term.is(Kind::var))
    node.context[node.context.size() - 1 - node.term.number()].points = {node.point};
  for (std::size_t level = 0; level < node.context.size(); ++level) {
    Multiset& points = node.context[level].points;
    for (const std::size_t premise : node.premises)
      for (const Point& point : nodes[premise].context[level].points) {
        fuel.spend(1 + point.size());
        points.push_back(point);
      }
    std::sort(points.begin(), points.end());
  }
}

}  // namespace

Derivation record(const Term& term, const Point& point, const Choices& choices, Fuel& fuel) {
  std::vector<Node> nodes = nodes_of_run(term, point, choices, fuel);
  for (Node& node : nodes) {
    node.rule = rule_at(node, nodes);
    hand_down_variables(node, nodes, fuel);
  }
  for (std::size_t i = nodes.size(); i-- > 0;) gather_uses(nodes[i], nodes, fuel);
  return {std::move(nodes)};
}

}  // namespace cohdiff::detail::trial
