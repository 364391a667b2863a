// Far above the floor, the tail calls of a counter form a Markov chain in which each step moves the level.
// Take a closed class of its steps that have no monomial. If the mean move is 0 and the level can wander,
// then from some passage of the class, each step is expected infinitely often before an exit. So let one of
// its calls also have a step with a monomial, from which a closed class that does not drift upwards can be
// reached. The exits into that class which have that monomial then have infinite weight in all.
#include "semantics/interpretation/fair_walks.hpp"

#include <map>
#include <set>

#include "semantics/solver/decomposition.hpp"

namespace cohdiff::detail::interpretation {
namespace {

using solver::Unknown;

class Walk {
 public:
  struct Step {
    const Addend* addend;
    Unknown to;
    std::int64_t move;

    bool is_plain() const { return addend->monomial.variables.empty(); }
  };
  struct State {
    GoalId call;
    std::vector<Step> steps;  // those that stay with the counter
    bool is_passage = false;
  };
  struct Class {
    std::set<Unknown> members;
    bool is_fair;  // or else it drifts downwards
  };

  Walk(const System& system, Evaluator& evaluator) : evaluator_(evaluator) {
    for (const System::Exit& exit : system.exits) state_of(exit.passage);
    for (Unknown state = 0; state < states.size(); ++state) add_steps(state);
  }

  // Those from which the level is sure to come down.
  std::vector<Class> closed_classes() const {
    solver::System graph;
    for (const State& state : states) {
      solver::Polynomial& successors = graph.equations.emplace_back(1, solver::Monomial{1, {}});
      for (const Step& step : state.steps)
        if (step.is_plain()) successors.push_back({1, {step.to}});
    }
    solver::Arithmetic arithmetic(evaluator_.fuel);
    solver::Decomposition layout(graph, arithmetic);
    std::map<solver::Position, Unknown> state_at;
    for (Unknown state = 0; state < states.size(); ++state) {
      layout.reach(std::array{state});
      state_at[layout.position(state)] = state;
    }
    std::vector<Class> classes;
    for (const solver::Component& component : layout.components()) {
      std::set<Unknown> members;
      for (auto at = component.begin; at < component.end; ++at) members.insert(state_at[at]);
      if (!is_closed(members) || !can_wander(members)) continue;
      const Bounds up = moved_in_a_round(members, 1);
      const Bounds down = moved_in_a_round(members, -1);
      if (up.exact() && down.exact() && up.lower <= down.lower)
        classes.push_back({std::move(members), up.lower == down.lower});
    }
    return classes;
  }

  bool leads_to(Unknown start, const Class& goal) const {
    std::set<Unknown> seen{start};
    for (std::vector<Unknown> waiting{start}; !waiting.empty();) {
      const Unknown state = waiting.back();
      waiting.pop_back();
      if (goal.members.contains(state)) return true;
      evaluator_.fuel.spend(1 + states[state].steps.size());
      for (const Step& step : states[state].steps)
        if (step.is_plain() && seen.insert(step.to).second) waiting.push_back(step.to);
    }
    return false;
  }

  bool has(const Class& group, GoalId call) const {
    return numbers_.contains(call) && group.members.contains(numbers_.at(call));
  }

  std::vector<State> states;

 private:
  Unknown state_of(GoalId call) {
    const auto [entry, is_new] = numbers_.try_emplace(call, states.size());
    if (is_new) states.push_back({call});
    return entry->second;
  }

  void add_steps(Unknown state) {
    const auto add = [&](const Addend& addend, GoalId call, std::int64_t move, bool is_passage) {
      evaluator_.fuel.spend(4);
      const Unknown to = state_of(call);
      states[to].is_passage |= is_passage;
      states[state].steps.push_back({&addend, to, move});
    };
    for (const Addend& addend : evaluator_.expansion(states[state].call)->addends) {
      if (!addend.goal) continue;
      const Goal& goal = evaluator_.goals[addend.goal];
      const auto amount = static_cast<std::int64_t>(goal.frame.amount.least);
      if (goal.frame.op == Frame::Op::call) add(addend, addend.goal, 0, false);
      if (goal.frame.op == Frame::Op::exit) add(addend, goal.frame.number, -amount, true);
      if (goal.frame.op == Frame::Op::level && goal.frame.amount.has_level)
        add(addend, goal.inner, amount, true);
    }
  }

  bool is_closed(const std::set<Unknown>& members) const {
    return std::ranges::all_of(members, [&](Unknown state) {
      Rational staying;
      for (const Step& step : states[state].steps)
        if (step.is_plain() && members.contains(step.to)) staying += step.addend->weight.factor();
      return staying == 1;
    });
  }

  // Whether some cycle ends on another level than it began.
  bool can_wander(const std::set<Unknown>& members) const {
    std::map<Unknown, std::int64_t> levels{{*members.begin(), 0}};
    for (std::vector<Unknown> waiting{*members.begin()}; !waiting.empty();) {
      const Unknown state = waiting.back();
      waiting.pop_back();
      for (const Step& step : states[state].steps) {
        if (!step.is_plain()) continue;
        const auto [level, is_new] = levels.try_emplace(step.to, levels[state] + step.move);
        if (level->second != levels[state] + step.move) return true;
        if (is_new) waiting.push_back(step.to);
      }
    }
    return false;
  }

  // The expected moves in one direction, from the first member until it is next reached.
  Bounds moved_in_a_round(const std::set<Unknown>& members, int direction) const {
    const Unknown first = *members.begin();
    solver::System moves{{states.size(), solver::Polynomial()}};
    evaluator_.fuel.spend(states.size() / 4);
    for (const Unknown state : members)
      for (const Step& step : states[state].steps) {
        if (!step.is_plain()) continue;
        const Rational weight = step.addend->weight.factor();
        moves.equations[state].push_back({weight * std::max<std::int64_t>(direction * step.move, 0), {}});
        if (step.to != first) moves.equations[state].push_back({weight, {step.to}});
      }
    return solver::solve(moves, std::array{first}, 1, evaluator_.fuel)[0];
  }

  Evaluator& evaluator_;
  std::map<GoalId, Unknown> numbers_;
};

// Sets of unknowns, each with an infinite sum.
std::set<std::vector<Unknown>> divergent_sums(const System& system, const Walk& walk, Evaluator& evaluator) {
  std::set<GoalId> origins;
  for (const System::Exit& exit : system.exits) origins.insert(exit.passage);
  const std::vector<Walk::Class> classes = walk.closed_classes();
  std::set<std::vector<Unknown>> sums;
  for (const Walk::Class& fair : classes) {
    const auto is_charted = [&](Unknown state) {
      return !walk.states[state].is_passage || origins.contains(walk.states[state].call);
    };
    if (!fair.is_fair || !std::ranges::all_of(fair.members, is_charted)) continue;
    for (const Unknown state : fair.members)
      for (const Walk::Step& step : walk.states[state].steps)
        for (const Walk::Class& after : classes) {
          if (step.is_plain() || !walk.leads_to(step.to, after)) continue;
          evaluator.fuel.spend(system.exits.size());
          std::vector<Unknown> sum;
          for (const auto& [passage, leaf, weight] : system.exits)
            if (walk.has(fair, passage) && leaf.monomial == step.addend->monomial &&
                walk.has(after, evaluator.goals[leaf.goal].frame.number))
              sum.push_back(weight);
          sums.insert(std::move(sum));
        }
  }
  return sums;
}

}  // namespace

// Nothing in a chart's system is zero. So an unknown is infinite if it depends on each member of such a sum
// that is not known to be finite.
std::vector<bool> infinite_by_fairness(const System& system, Evaluator& evaluator) try {
  std::vector<bool> is_infinite(system.wanted.size());
  for (const std::vector<Unknown>& sum : divergent_sums(system, Walk(system, evaluator), evaluator)) {
    const std::vector<Bounds> bounds = solver::rough_bounds(system.equations, sum, evaluator.fuel);
    if (std::ranges::all_of(bounds, [](const Bounds& member) { return member.upper.has_value(); })) continue;
    for (std::size_t i = 0; i < system.wanted.size(); ++i) {
      if (is_infinite[i]) continue;
      solver::Arithmetic arithmetic(evaluator.fuel);
      solver::Decomposition reached(system.equations, arithmetic);
      reached.reach(std::array{system.wanted[i]});
      is_infinite[i] = true;
      for (std::size_t k = 0; k < sum.size(); ++k)
        if (!bounds[k].upper && reached.position(sum[k]) == solver::Decomposition::none)
          is_infinite[i] = false;
    }
  }
  return is_infinite;
} catch (const Undecided&) {  // in a call that the chart had no need to expand
  return std::vector<bool>(system.wanted.size());
}

}  // namespace cohdiff::detail::interpretation
