// Following tail calls. An item can read the leaves of its call, which is then an origin, or the steps of
// that call, and go on under its own origin. The two sums are equal, so any choice is right. Following gives
// a counter one unknown for each of its values, and not one for each pair of them.
#include "semantics/interpretation/recursion/chart.hpp"

namespace cohdiff::detail::interpretation {

bool Chart::follows(const Item& item, Node& node) {
  const Goal& goal = evaluator_.goals[node.goal];
  if (goal.inner || goal.frame.op != Op::call) return true;
  if (node.is_origin || !evaluator_.takes(Shortcut::tail_calls)) return false;

  Node& origin = *item.owner;
  // Following would take an item for each amount that is added: along a single way on, or round a loop.
  const auto& steps = node.steps.outcomes;
  const bool has_one_way_on =
      steps.size() == 1 && (!steps[0].shape.goal || !evaluator_.goals[steps[0].shape.goal].inner);
  if (item.shape.value > 0 && node.followers > 0 && (has_one_way_on || item.distance > origin.followed + 1))
    return false;
  if (std::exchange(node.last_follower, &origin) == &origin) return true;

  // A call that many origins pass through is cheaper as one itself, unless it has more leaves than that.
  ++origin.followed;
  if (!node.first_follower) node.first_follower = &origin;
  return ++node.followers <=
         3 + std::max(node.first_follower->leaves.outcomes.size(), origin.leaves.outcomes.size());
}

}  // namespace cohdiff::detail::interpretation
