// Breadth-first search for a run of a trial that ends, and the derivation that such a run is.
#pragma once

#include "semantics/derivations/derivation.hpp"
#include "semantics/derivations/trial.hpp"

namespace cohdiff::detail::trial {

class Search {
 public:
  Search(const Term& term, const Point& point, Fuel& fuel);

  // Goes on for about this much fuel. The choices of a run that ends, if one is met.
  std::optional<Choices> advance(std::uint64_t units);
  bool is_exhausted() const { return queue_.empty(); }

 private:
  struct Branch {
    State state;
    List<std::size_t> choices;  // the latest first
  };

  void take_turn(Branch branch);
  bool is_new(const State& state) { return seen_.insert(state, fuel_).second; }

  Fuel& fuel_;
  Machine machine_;
  Store<State> seen_;
  std::deque<Link<std::size_t>> choices_;
  std::deque<Branch> queue_;
};

// Repeats a run that ends, and writes down the derivation that it is.
Derivation record(const Term& term, const Point& point, const Choices& choices, Fuel& fuel);

}  // namespace cohdiff::detail::trial
