// The probabilities of the multiset machine as a polynomial system, read off its transitions alone.
// Equal states are merged. What a state does above the top frame that waits for a numeral does not depend on
// the stack below, so it is worked out once: this keeps a recursion that branches finite.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "semantics/machines/krivine.hpp"
#include "semantics/solver/system.hpp"

namespace cohdiff::detail {

class StateEquations {
 public:
  using Unknown = solver::Unknown;
  // Numerals above a state's cap count as the cap, since nothing that follows tells them apart.
  static constexpr std::uint64_t uncapped = UINT64_MAX;

  // Nested calls, as in f (f x), make ever longer arguments. With `summarises_arguments` a call is worked out
  // once for any such argument, as long as its numeral is only ever the call's own result. Otherwise
  // `explore` throws this, and the equations are to be written afresh without.
  struct ArgumentInspected {};

  StateEquations(Fuel& fuel, bool summarises_arguments);

  // Adds the run that looks for one leaf, and numbers it. The term must outlive this.
  std::size_t start(const Term& term, const Word& leaf, std::uint64_t cap = uncapped);
  // Follows transitions, oldest first, until so much fuel has been used. True if none is left to follow.
  // The equations stay sound if this throws OutOfFuel.
  bool explore(std::uint64_t until);

  // For each numeral found so far, the unknown that is its probability.
  const std::map<std::uint64_t, Unknown>& values(std::size_t run) const { return nodes_[run].values; }

  struct Written {
    solver::System system;
    Unknown first_cut;    // plus a run's number: the weight of what it leaves unexplored
    Unknown first_steps;  // plus an unknown of `values`: the steps to that numeral, weighted by probability
  };
  Written written(bool with_steps) const;

 private:
  // A node gives what `source` gives, with this weight and after so many steps.
  struct Link {
    std::size_t target;
    std::size_t source;
    std::optional<Unknown> weight;
    std::uint64_t steps;
  };
  // A node that gives the numerals of `callee` to the stack of `rest`. If `callee` has a placeholder for an
  // argument, `rest` is that argument, and is where the node goes on when the placeholder comes back.
  struct Caller {
    std::size_t node;
    std::size_t callee;
    State rest;
    bool has_placeholder;
  };
  struct Node {
    std::uint64_t cap;
    std::optional<State> unexpanded;
    std::map<std::uint64_t, Unknown> values;
    std::vector<std::size_t> links;    // those of which it is the source
    std::vector<std::size_t> callers;  // those of which it is the callee
  };
  // To expand a node, or to give a numeral to a caller.
  struct Task {
    std::size_t index;
    std::optional<std::uint64_t> numeral;
  };
  // One more way for a node to give a numeral.
  struct Route {
    std::size_t node;
    std::uint64_t value;
    solver::Monomial monomial;
    std::uint64_t steps;
  };
  struct Stop {
    std::size_t node;
    std::uint64_t steps;
  };

  std::size_t add_node(std::uint64_t cap, State state);
  std::size_t node_of(const State& state, std::uint64_t cap);
  std::vector<Stop> advance(State state, std::uint64_t cap, bool must_step);
  std::optional<State> take_argument(State& call);
  void call(Caller caller);
  void expand(std::size_t node);
  void link(const Link& added);
  void pass_on(const Link& link, std::uint64_t value);
  std::size_t write_routes();

  Fuel& fuel_;
  bool summarises_arguments_;
  const std::vector<bool> no_script_;
  ScriptedCoins coins_{no_script_};  // never tossed: a coin is a node
  Krivine machine_;
  std::deque<Node> nodes_;
  std::deque<Link> links_;
  std::deque<Caller> callers_;
  std::deque<Task> tasks_;
  std::vector<Route> routes_;  // yet to be written into the equations
  boost::unordered_flat_map<std::pair<Term, std::uint64_t>, std::size_t> merged_;
  solver::System system_;
  std::vector<std::vector<std::uint64_t>> steps_;  // of each monomial
};

}  // namespace cohdiff::detail
