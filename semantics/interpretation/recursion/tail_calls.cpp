// Following tail calls. An item can read the leaves of its call, which is then an origin, or the steps of
// that call, and go on under its own origin. The two sums are equal, so any choice is right. Following gives
// a counter one unknown for each of its values, and not one for each pair of them.
#include "semantics/interpretation/recursion/tail_calls.hpp"

#include <boost/range/adaptor/reversed.hpp>

#include "semantics/interpretation/recursion/chart.hpp"

namespace cohdiff::detail::interpretation {

bool Chart::follows(const Item& item, Node& node) {
  if (evaluator_.goals[node.goal].frame.op != Op::call) return true;
  Node& origin = *item.owner;
  const bool adds = item.shape.value.least > 0;
  if (!evaluator_.takes(Shortcut::tail_calls) || (node.is_origin && !(adds && &node == &origin)))
    return false;
  // Round a loop that adds, following would never end, even if the loop had no way out.
  if (adds && item.distance > origin.followed + 1) return false;
  if (&node == &origin || std::exchange(node.last_follower, &origin) == &origin) return true;

  // A call that many origins pass through is cheaper as one itself, unless it has more leaves than that.
  ++origin.followed;
  if (!node.first_follower) node.first_follower = &origin;
  return ++node.followers <=
         3 + std::max(node.first_follower->leaves.outcomes.size(), origin.leaves.outcomes.size());
}

std::optional<TailChains::Link> TailChains::link_from(GoalId call) {
  evaluator_.fuel.spend();
  if (const auto known = shortest_.find(call); known != shortest_.end()) return known->second;
  const Addend* next = evaluator_.tail_call(call);
  return next ? std::optional(Link{next->value, next->goal}) : std::nullopt;
}

const Series* TailChains::expansion(GoalId call, std::uint64_t fuel_used) {
  if (!evaluator_.takes(Shortcut::tail_calls)) return evaluator_.expansion(call);
  std::vector<Link> path;  // each call, with what it adds to the next
  GoalId last = call;
  while (const auto link = link_from(last)) {
    path.push_back({link->added, std::exchange(last, link->call)});
    const bool loops = last == path[path.size() / 2].call;
    if (loops || evaluator_.fuel.used() > fuel_used) break;
  }
  if (path.empty()) return evaluator_.expansion(call);
  Numeral added;
  for (const Link& link : boost::adaptors::reverse(path)) {
    added = added + link.added;
    if (link.call != last) shortest_[link.call] = {added, last};
  }
  return &(result_ = {{{.value = added, .goal = last}}});
}

}  // namespace cohdiff::detail::interpretation
