// A trial runs a term by name on the multisets of a point, each element of which must be used exactly once.
// The runs that end are the derivations of that point, up to the order of premises.
#pragma once

#include "semantics/derivations/state.hpp"

namespace cohdiff::detail::trial {

// The alternative taken at each state of a run that has several.
using Choices = std::vector<std::size_t>;

class Machine {
 public:
  enum class Equal { merged, kept_apart };  // what becomes of equal arguments

  Machine(Equal equal, Fuel& fuel) : equal_(equal), fuel_(fuel) {}

  // States point into the term and the point, and into this machine.
  State start(const Term& term, const Point& point);
  std::size_t alternatives(const State& state);
  // One transition, by an alternative that exists. False if the run fails there.
  bool step(State& state, std::size_t choice);

 private:
  bool evaluate(State& state, std::size_t choice);
  bool enter_operand(State& state);
  bool use(State& state, std::size_t choice);
  bool resume(State& state);
  bool leave_operand(State& state, const Frame& frame);
  void continue_call(State& state, Frame call);
  void aim_at(State& state, const Point& point);

  const Argument* closure(const Term& term, Arguments environment);
  const Argument* look_up(Arguments environment, std::size_t index);
  const Resource* available(const State& state, Pool pool, std::size_t choice = 0);
  void consume(State& state, const Resource* resource);

  const Argument* make(Argument argument);
  template <class T>
  void push(List<T>& list, T head) {
    list = std::get<Store<Link<T>>>(links_).insert({std::move(head), list}, fuel_).first;
  }

  Equal equal_;
  Fuel& fuel_;
  std::size_t serial_ = 0;
  Store<Argument> arguments_;
  std::tuple<Store<Link<const Argument*>>, Store<Link<Frame>>, Store<Link<Resource>>> links_;
};

}  // namespace cohdiff::detail::trial
