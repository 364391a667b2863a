// From the table of calls to a polynomial system. The equations of the steps' leaves are written as the steps
// are evaluated; these are the flows', and those of the weight that is cut.
#include <algorithm>
#include <map>

#include "semantics/interpretation/interpreter.hpp"

namespace cohdiff::detail {

solver::Unknown CallTable::write_equations(Equations& all) {
  if (is_settled()) return all.system.define();
  fuel_.spend(semiring_.equations.system.equations.size());
  all = semiring_.equations;
  std::erase_if(needed_, [](const Growing* growing) { return growing->is_settled; });
  for (Growing* growing : needed_)
    if (!growing->is_step) static_cast<Flow*>(growing)->cut = all.system.define();

  for (Growing* growing : needed_) {
    if (growing->is_step) {
      if (const auto& reads = static_cast<Step*>(growing)->reads)
        for (const auto& [flow, seen] : *reads) write_rest(*flow, seen.to, seen.rest, {}, all);
      continue;
    }
    Flow& flow = *static_cast<Flow*>(growing);
    const solver::Unknown first =
        write_reaching(flow, all, [&](std::uint32_t leaf) { return flow.leaves[leaf].weight.unknown(); });
    for (std::uint32_t i = 0; i < flow.states.size(); ++i) {
      const Flow::State& state = flow.states[i];
      if (state.source)
        write_rest(*state.source, state.targets.size(), flow.cut, first + i, all);
      else
        all.add(flow.cut, {}, first + i);
    }
    write_masses(flow, all.system);
  }
  return static_cast<Flow&>(root()).cut;
}

// One unknown for the weight of reaching each state. Returns the first of them.
solver::Unknown CallTable::write_reaching(Flow& flow, Equations& equations,
                                          const std::function<solver::Unknown(std::uint32_t)>& leaf) {
  const solver::Unknown first = equations.system.define({{1, {}}});
  equations.system.equations.resize(first + flow.states.size());
  for (std::uint32_t from = 0; from < flow.states.size(); ++from) {
    const Flow::State& state = flow.states[from];
    fuel_.spend(1 + 3 * state.targets.size());
    for (std::size_t i = 0; i < state.targets.size(); ++i)
      if (const Flow::Target target = state.targets[i]; !target.is_zero)
        equations.add(target.is_state ? first + target.position : leaf(target.position),
                      state.source->leaves[i].weight, first + from);
  }
  return first;
}

// What a reader has not seen of a source counts as cut, with what the source has cut itself.
void CallTable::write_rest(const Growing& source, std::uint32_t seen, solver::Unknown to,
                           std::optional<solver::Unknown> times, Equations& equations) {
  fuel_.spend(std::uint64_t{3} * (source.leaves.size() - seen));
  for (std::uint32_t i = seen; i < source.leaves.size(); ++i)
    equations.add(to, source.leaves[i].weight, times);
  if (source.is_settled) return;
  const auto cut = source.is_step ? static_cast<const Step&>(source).cut
                                  : Semiring::of_unknown(static_cast<const Flow&>(source).cut);
  if (cut) equations.add(to, *cut, times);
}

// Let the window's arguments be zero, and each other generic argument be one point of order at most 1. Then
// the call is a closed program, and the leaves that remain have mass at most 1.
void CallTable::write_masses(const Flow& flow, solver::System& system) const {
  constexpr std::size_t most_groups = 64;
  using Choice = std::map<Level, Variable>;
  std::vector<Choice> choices;
  const std::size_t first_group = system.subdistributions.size();
  for (const Addend& leaf : flow.leaves.addends) {
    const auto extends = [&](Choice choice) -> std::optional<Choice> {
      for (const Variable variable : leaf.monomial.variables) {
        if (variable < first_point_variable) continue;
        for (const Multiset& multiset : interpreter_.variables.point(variable).args())
          if (!multiset.empty() && !multiset[0].args().empty()) return std::nullopt;
        if (choice.emplace(interpreter_.variables.level(variable), variable).first->second != variable)
          return std::nullopt;
      }
      return choice;
    };
    if (leaf.monomial.size > 0 || !extends({})) continue;
    const std::size_t group =
        std::ranges::find_if(choices, [&](const Choice& choice) { return extends(choice).has_value(); }) -
        choices.begin();
    if (group == most_groups) continue;
    if (group == choices.size()) choices.emplace_back(), system.subdistributions.emplace_back();
    choices[group] = *extends(choices[group]);
    system.subdistributions[first_group + group].push_back(leaf.weight.unknown());
  }
}

}  // namespace cohdiff::detail
