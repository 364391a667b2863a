#include "semantics/derivations/search.hpp"

#include <algorithm>

namespace cohdiff::detail::trial {

Search::Search(const Term& term, const Point& point, Fuel& fuel)
    : fuel_(fuel), machine_(Machine::Equal::merged, fuel) {
  queue_.push_back({machine_.start(term, point), nullptr});
}

std::optional<Choices> Search::advance(std::uint64_t units) {
  for (const std::uint64_t end = fuel_.used() + units; !queue_.empty() && fuel_.used() < end;) {
    Branch branch = std::move(queue_.front());
    queue_.pop_front();
    if (branch.state.is_final()) {
      Choices choices;
      for (auto link = branch.choices; link; link = link->tail) choices.push_back(link->head);
      std::reverse(choices.begin(), choices.end());
      return choices;
    }
    take_turn(std::move(branch));
  }
  return std::nullopt;
}

// Turns are short, so a branch that loops holds up no other. A state met before is dropped; it is enough to
// look where runs part and where they recur.
void Search::take_turn(Branch branch) {
  constexpr int steps_in_a_turn = 128;
  State& state = branch.state;
  for (int steps = 0; steps < steps_in_a_turn && !state.is_final(); ++steps) {
    const std::size_t count = machine_.alternatives(state);
    const bool recurs = state.term && state.term->is(Kind::fix);
    if ((count > 1 || recurs) && !is_new(state)) return;
    if (count == 1 && machine_.step(state, 0)) continue;
    if (count <= 1) return;
    for (std::size_t choice = 0; choice < count; ++choice)
      if (State next = state; machine_.step(next, choice)) {
        fuel_.spend(sizeof(Branch) / 32);
        choices_.push_back({choice, branch.choices});
        queue_.push_back({std::move(next), &choices_.back()});
      }
    return;
  }
  queue_.push_back(std::move(branch));
}

}  // namespace cohdiff::detail::trial
