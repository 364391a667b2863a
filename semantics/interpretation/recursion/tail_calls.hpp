#pragma once

#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {

// Where a call only adds to the result of another, as arithmetic does, it equals the last call of that chain
// plus all that is added on the way. The calls in between then need no place in a chart.
class TailChains {
 public:
  explicit TailChains(Evaluator& evaluator) : evaluator_(evaluator) {}

  // Like the evaluator's, but it follows a chain until so much fuel has been used. Valid until the next call.
  const Series* expansion(GoalId call, std::uint64_t fuel_used);

 private:
  struct Link {
    Numeral added;
    GoalId call;
  };
  std::optional<Link> link_from(GoalId call);

  Evaluator& evaluator_;
  boost::unordered_flat_map<GoalId, Link> shortest_;
  Series result_;
};

}  // namespace cohdiff::detail::interpretation
