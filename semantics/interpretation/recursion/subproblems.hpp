// Solves a call for a shortcut, in a chart of its own. Only a chart that has closed gives an answer, so
// nothing that is still growing is ever seen from outside.
#pragma once

#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {

class SeparateCharts : public Subproblems {
 public:
  // The evaluator need not have been constructed yet.
  SeparateCharts(Evaluator& evaluator, Fuel& fuel)
      : evaluator_(evaluator), fuel_(fuel), total_(fuel.limit()) {}

  const Series* solution(GoalId call, Effort effort) override;

 private:
  std::uint64_t allowance(Effort effort) const;
  const Series* solve(GoalId call);

  Evaluator& evaluator_;
  Fuel& fuel_;
  std::uint64_t total_;
  std::uint64_t wasted_ = 0;
  std::optional<std::uint64_t> give_up_at_;  // while one is being solved
  boost::unordered_flat_map<GoalId, std::unique_ptr<const Series>> solved_;
  boost::unordered_flat_set<std::pair<GoalId, Effort>> failed_;
};

}  // namespace cohdiff::detail::interpretation
