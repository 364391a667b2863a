#include "semantics/interpretation/rules/goal.hpp"

namespace cohdiff::detail::interpretation {

GoalId GoalStore::of(Frame frame, GoalId inner) {
  std::size_t hash = hash_value(frame.demand);
  boost::hash_combine(hash, std::tuple(frame.op, frame.number, frame.term, frame.value, inner));
  boost::hash_range(hash, frame.arguments.begin(), frame.arguments.end());
  Goal goal{std::move(frame), inner};
  if (const auto found = index_.find({hash, &goal}); found != index_.end()) return found->second;

  fuel_.spend(6 + goal.frame.arguments.size() / 4);
  const GoalId id = goals_.size() + 1;
  goal.innermost = inner == 0 ? id : (*this)[inner].innermost;
  index_.emplace(Entry{hash, &goals_.emplace_back(std::move(goal))}, id);
  return id;
}

}  // namespace cohdiff::detail::interpretation
