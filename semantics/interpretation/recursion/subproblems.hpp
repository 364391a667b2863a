// Solves a call for a shortcut, in a chart of its own. Only a chart that has closed gives an answer, so
// nothing that is still growing is ever seen from outside.
#pragma once

#include "semantics/interpretation/recursion/tail_calls.hpp"

namespace cohdiff::detail::interpretation {

class SeparateCharts {
 public:
  SeparateCharts(Evaluator& evaluator, TailChains& chains)
      : evaluator_(evaluator), chains_(chains), fuel_(evaluator.fuel), total_(fuel_.limit()) {}

  const Series* solution(GoalId call, Effort effort);

 private:
  const Series* solve(GoalId call);

  Evaluator& evaluator_;
  TailChains& chains_;
  Fuel& fuel_;
  std::uint64_t total_;
  std::array<std::uint64_t, 2> wasted_{};    // with each effort
  std::optional<std::uint64_t> give_up_at_;  // while one is being solved
  boost::unordered_flat_map<GoalId, std::unique_ptr<const Series>> solved_;
  boost::unordered_flat_set<GoalId> under_way_;
  boost::unordered_flat_set<std::pair<GoalId, Effort>> failed_;
};

}  // namespace cohdiff::detail::interpretation
