// Reading a system off the chart, which this does not change. The equations of items and leaves were written
// as the chart grew. Those of the cut are written here, from what each item has not yet read.
#include <algorithm>
#include <map>

#include "semantics/interpretation/recursion/chart.hpp"

namespace cohdiff::detail::interpretation {

// The cut of a source is the weight of the runs of its goal that have stopped short of an outcome.
class Chart::Cut {
 public:
  explicit Cut(solver::Unknown first) : unknowns(first) {}  // of nothing
  explicit Cut(const Chart& chart) : unknowns(chart.unknowns_) {
    for (const Item& item : chart.items_) {
      const Source& made = item.role == Item::Role::resuming ? item.owner->steps : item.owner->leaves;
      if (item.source && item.source->is_complete && item.read == item.source->outcomes.size()) continue;
      chart.fuel_.spend();
      const solver::Unknown rest = item.source ? from(*item.source, item.read) : no_unknown;
      products.push_back({{}, of(made), {item.reach, rest}});
    }
  }

  solver::Unknown of(const Source& source) { return from(source, source.outcomes.size()); }

  solver::Unknown unknowns;
  std::deque<Product> products;

 private:
  // The weight of the outcomes from this one on, and of the cut.
  solver::Unknown from(const Source& source, std::size_t first) {
    auto& sums = sums_[&source];
    if (sums.empty()) sums.push_back(unknowns++);
    while (sums.size() <= source.outcomes.size() - first) {
      const Outcome& outcome = source.outcomes[source.outcomes.size() - sums.size()];
      products.push_back({outcome.weight, unknowns, {outcome.factor, no_unknown}});
      products.push_back({{}, unknowns, {sums.back(), no_unknown}});
      sums.push_back(unknowns++);
    }
    return sums[source.outcomes.size() - first];
  }

  boost::unordered_flat_map<const Source*, boost::container::small_vector<solver::Unknown, 2>> sums_;
};

System Chart::system() const {
  const Source& root = nodes_[0].leaves;
  System system{.is_closed = is_closed()};
  fuel_.spend(2 * root.outcomes.size());
  system.leaves.addends.reserve(root.outcomes.size());
  for (const Outcome& leaf : root.outcomes) system.leaves.addends.push_back(addend_of(leaf.shape));
  if (evaluator_.semiring.model == Model::rel) return system;

  Cut cut = system.is_closed ? Cut(unknowns_) : Cut(*this);
  const solver::Unknown root_cut = cut.of(root);
  Substitution substitution({&products_, &cut.products}, cut.unknowns, system, evaluator_.semiring, fuel_);
  substitution.keep(root_cut);
  const std::vector<solver::Unknown> states =
      system.is_closed ? reaches_of_calls() : std::vector<solver::Unknown>();
  for (const solver::Unknown reach : states) substitution.keep(reach);
  for (const Node& node : nodes_)
    for (const Outcome& leaf : node.leaves.outcomes) substitution.keep(leaf.factor);
  for (std::size_t i = 0; i < root.outcomes.size(); ++i)
    if (const auto& value = substitution.value_of(root.outcomes[i].factor))
      system.leaves.addends[i].weight = value->weight;
  if (system.is_closed && system.equations.equations.empty()) return system;

  for (const Outcome& leaf : root.outcomes) system.wanted.push_back(substitution.unknown_for(leaf.factor));
  system.wanted.push_back(substitution.unknown_for(root_cut));
  for (const solver::Unknown reach : states)
    if (substitution.is_open(reach)) system.states.push_back(substitution.unknown_for(reach));
  for (const Node& node : nodes_)
    for (const Outcome& leaf : node.leaves.outcomes) {
      if (!system.is_closed || !evaluator_.sites.has_counter()) break;
      Addend exit = evaluator_.waiting_at_exit(addend_of(leaf.shape));
      if (exit.goal)
        system.exits.push_back({node.goal, std::move(exit), substitution.unknown_for(leaf.factor)});
    }
  for (const Node& node : nodes_) {
    const auto is_open = [&](const Outcome& leaf) { return substitution.is_open(leaf.factor); };
    if (std::ranges::none_of(node.leaves.outcomes, is_open)) continue;
    for (std::vector<solver::Unknown>& members : subdistributions(node)) {
      for (solver::Unknown& member : members) member = substitution.unknown_for(member);
      system.equations.subdistributions.push_back(std::move(members));
    }
  }
  return system;
}

// These are what lumping compares, so they must not be substituted away. A small system is not worth it.
std::vector<solver::Unknown> Chart::reaches_of_calls() const {
  std::vector<solver::Unknown> reaches;
  for (const Item& item : items_) {
    const Frame& frame = evaluator_.goals[item.shape.goal].frame;
    if (item.reach != no_unknown && frame.op == Op::call && frame.value->is_fix())
      reaches.push_back(item.reach);
  }
  if (reaches.size() < 16 || !evaluator_.takes(Shortcut::lumping)) reaches.clear();
  return reaches;
}

// Let the window's arguments be zero, and each other formal argument be one point of order at most 1. Then
// the call of a closure is a closed program, and the leaves that remain have mass at most 1.
std::vector<std::vector<solver::Unknown>> Chart::subdistributions(const Node& origin) const {
  constexpr std::size_t most_groups = 64;
  const Frame& frame = evaluator_.goals[origin.goal].frame;
  if (frame.op != Op::forget && frame.op != Op::descent &&
      (frame.op != Op::call || frame.value->form != Value::Form::closure))
    return {};
  using Choice = std::map<Level, Variable>;
  const PointVariables& variables = evaluator_.variables;
  std::vector<Choice> choices;
  std::vector<std::vector<solver::Unknown>> groups;
  for (const Outcome& leaf : origin.leaves.outcomes) {
    const PowerProduct& monomial = prefixes_[leaf.shape.prefix].monomial;
    const auto extends = [&](Choice choice) -> std::optional<Choice> {
      for (const Variable variable : monomial.variables) {
        if (variable <= last_mark) return std::nullopt;
        if (variable < first_point_variable || variables.is_exit(variable)) continue;
        for (const Multiset& multiset : variables.point(variable).args())
          if (!multiset.empty() && !multiset[0].args().empty()) return std::nullopt;
        if (choice.emplace(variables.level(variable), variable).first->second != variable)
          return std::nullopt;
      }
      return choice;
    };
    if (monomial.size > 0 || !extends({})) continue;
    const std::size_t group =
        std::ranges::find_if(choices, [&](const Choice& choice) { return extends(choice).has_value(); }) -
        choices.begin();
    if (group == most_groups) continue;
    if (group == choices.size()) choices.emplace_back(), groups.emplace_back();
    choices[group] = *extends(choices[group]);
    groups[group].push_back(leaf.factor);
  }
  return groups;
}

}  // namespace cohdiff::detail::interpretation
