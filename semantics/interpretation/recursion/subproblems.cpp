#include "semantics/interpretation/recursion/subproblems.hpp"

#include "semantics/interpretation/recursion/chart.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::interpretation {

const Series* SeparateCharts::solution(GoalId call, Effort effort) {
  if (const auto known = solved_.find(call); known != solved_.end()) return known->second.get();
  if (failed_.contains({call, effort}) || !under_way_.insert(call).second) return nullptr;
  const Series* series = nullptr;
  if (give_up_at_) {
    series = deep([&] { return solve(call); });
    under_way_.erase(call);
    // The evaluation that asks would be much worse without the answer, so it is abandoned with the outer one.
    if (!series && effort == Effort::great && fuel_.used() > give_up_at_) throw OutOfFuel();
  } else {
    // What is spent in vain stays a small part of the work so far, or with great effort, of all the fuel.
    const std::uint64_t start = fuel_.used();
    std::uint64_t& wasted = wasted_[static_cast<std::size_t>(effort)];
    const std::uint64_t share = effort == Effort::great ? std::min<std::uint64_t>(total_ / 8, 4'000'000) : 0;
    const std::uint64_t credit = 2000 + start / 8 + share;
    const std::uint64_t allowed = std::min(200 + (credit - std::min(credit, wasted)) / 2, fuel_.left() / 2);
    // A chart stops by itself between two steps. The hard limit is for one step that does not end.
    give_up_at_ = start + allowed;
    fuel_.suffices_for(2 * allowed, [&] { series = solve(call); });
    give_up_at_.reset();
    under_way_.clear();
    if (!series) wasted += fuel_.used() - start;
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
    return evaluator_.goals[goal].frame.op == Frame::Op::points ? nullptr
                                                                : chains_.expansion(goal, *give_up_at_);
  };
  // An exit means something only to the passage that it leaves.
  const auto is_exit = [&](const Addend& leaf) { return evaluator_.waiting_at_exit(leaf).goal != 0; };
  if (const Series* series = expand(root); !series || !series->waits()) return series;

  Chart chart(evaluator_, root, expand);
  if (!chart.work_until(*give_up_at_) || !chart.is_closed()) return nullptr;
  System system = chart.system();
  if (std::ranges::any_of(system.leaves.addends, is_exit) ||
      !system.solve_exactly(evaluator_.semiring, fuel_))
    return nullptr;
  system.leaves.normalise(evaluator_.semiring);
  return solved_.try_emplace(root, std::make_unique<const Series>(std::move(system.leaves)))
      .first->second.get();
}

}  // namespace cohdiff::detail::interpretation
