#include "semantics/interpretation/recursion/subproblems.hpp"

#include "semantics/interpretation/recursion/chart.hpp"
#include "semantics/solver/solve.hpp"

namespace cohdiff::detail::interpretation {
namespace {

// Puts in the weights of the leaves, if they can be had exactly.
bool solve_exactly(System& system, Semiring& semiring, Fuel& fuel) {
  auto& leaves = system.leaves.addends;
  if (!system.inputs.empty()) {
    const auto functions =
        solve_symbolically(system.equations, system.inputs, system.wanted, *semiring.field, fuel);
    for (std::size_t i = 0; functions && i < leaves.size(); ++i)
      leaves[i].weight = semiring.of((*functions)[i]);
    return functions.has_value();
  }
  solver::Solution solution =
      solution_of(system.equations, system.wanted, 1, solver::Exactness::wanted, fuel);
  semiring.operations += solution.operations;
  if (!std::ranges::all_of(solution.bounds, &Bounds::exact)) return false;
  for (std::size_t i = 0; i < leaves.size(); ++i)
    leaves[i].weight = semiring.of(std::move(solution.bounds[i].lower));
  return true;
}

}  // namespace

// What is spent in vain stays a small part of the work so far, or with great effort, of all the fuel.
std::uint64_t SeparateCharts::allowance(Effort effort) const {
  constexpr std::uint64_t least = 200;
  const std::uint64_t credit = std::max(1000 + fuel_.used() / 4, effort == Effort::great ? total_ / 16 : 0);
  return std::min(least + credit - std::min(credit, wasted_), fuel_.left() / 2);
}

const Series* SeparateCharts::solution(GoalId call, Effort effort) {
  if (const auto known = solved_.find(call); known != solved_.end()) return known->second.get();
  if (failed_.contains({call, effort})) return nullptr;
  const Series* series = nullptr;
  if (give_up_at_) {
    series = solve(call);
  } else {
    // A chart stops by itself between two steps. The hard limit is for one step that does not end.
    const std::uint64_t start = fuel_.used();
    const std::uint64_t allowed = allowance(effort);
    give_up_at_ = start + allowed;
    fuel_.suffices_for(2 * allowed, [&] { series = solve(call); });
    give_up_at_.reset();
    if (!series) wasted_ += fuel_.used() - start;
  }
  fuel_.spend();
  if (!series) failed_.insert({call, effort});
  return series;
}

const Series* SeparateCharts::solve(GoalId call) {
  if (fuel_.used() > give_up_at_) return nullptr;
  const GoalId root = evaluator_.resolved(call);
  // The live points of a position come from the whole program, so a separate chart would miss some.
  const auto expand = [&](GoalId goal) -> const Series* {
    if (const auto known = solved_.find(goal); known != solved_.end()) return known->second.get();
    return evaluator_.goals[goal].frame.op == Frame::Op::points ? nullptr : evaluator_.expansion(goal);
  };
  if (const Series* series = expand(root); !series || !series->waits()) return series;

  Chart chart(evaluator_, root, expand);
  if (!chart.work_until(*give_up_at_) || !chart.is_closed()) return nullptr;
  System system = chart.system();
  if (system.needs_solving() && !solve_exactly(system, evaluator_.semiring, fuel_)) return nullptr;
  system.leaves.normalise(evaluator_.semiring);
  return solved_.try_emplace(root, std::make_unique<const Series>(std::move(system.leaves)))
      .first->second.get();
}

}  // namespace cohdiff::detail::interpretation
