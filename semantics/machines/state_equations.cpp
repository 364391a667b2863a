#include "semantics/machines/state_equations.hpp"

#include <algorithm>

#include "semantics/support/probability.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail {
namespace {

using solver::Monomial;

// No program reaches this numeral, so it can stand for an argument.
constexpr std::uint64_t placeholder = std::uint64_t{1} << 62;

bool is_placeholder(const Closure& term) { return term.kind() == Kind::num && term.numeral == placeholder; }

bool has_placeholder(const Term& term, Fuel& fuel) {
  fuel.spend();
  if (term.is(Kind::num)) return term.number() == placeholder;
  return std::ranges::any_of(term.operands(), [&](const Term& operand) {
    return deep([&] { return has_placeholder(operand, fuel); });
  });
}

bool waits_for_numeral(const Frame& frame) { return frame.kind != Kind::app && frame.kind != Kind::diff; }

// The cap of a numeral that is returned to this stack, given that of the stack's own result.
std::uint64_t cap_under(const State& state, std::uint64_t cap) {
  constexpr std::uint64_t uncapped = StateEquations::uncapped;
  for (const Frame& frame : state.stack) {
    if (frame.kind == Kind::ifz) cap = 1;
    if (frame.kind == Kind::let || (frame.kind == Kind::pred && cap > 0)) cap = uncapped;
    if (frame.kind == Kind::succ && cap != uncapped && cap > 0) --cap;
  }
  return cap;
}

// Takes out the term with its arguments and its word, and leaves what waits for their numeral.
State take_call(State& state) {
  State call = state;
  const auto waiting = std::find_if(state.stack.rbegin(), state.stack.rend(), waits_for_numeral).base();
  call.stack.assign(waiting, state.stack.end());
  state.stack.erase(waiting, state.stack.end());
  const auto word = state.word.letters.begin() + static_cast<std::ptrdiff_t>(state.word.start);
  call.word.letters.assign(word, state.word.letters.end());
  call.word.start = 0;
  state.word.letters.erase(word, state.word.letters.end());
  return call;
}

}  // namespace

StateEquations::StateEquations(Fuel& fuel, bool summarises_arguments)
    : fuel_(fuel), summarises_arguments_(summarises_arguments), machine_(Machine::multiset, coins_, fuel) {}

std::size_t StateEquations::start(const Term& term, const Word& leaf, std::uint64_t cap) {
  machine_.waiting.clear();
  machine_.start(term, leaf);
  return add_node(cap, std::move(machine_.waiting.back()));
}

std::size_t StateEquations::add_node(std::uint64_t cap, State state) {
  fuel_.spend(16 + state.stack.size() + state.word.letters.size() / 8);
  nodes_.push_back({cap, std::move(state)});
  tasks_.push_back({nodes_.size() - 1, {}});
  return nodes_.size() - 1;
}

// Two states are equal if they stand for the same term. It is kept, so it costs more than one that is not.
std::size_t StateEquations::node_of(const State& state, std::uint64_t cap) {
  const std::uint64_t before = fuel_.used();
  const std::pair key(terms_of(state, machine_.closures, fuel_).front(), cap);
  if (const auto known = merged_.find(key); known != merged_.end()) return known->second;
  fuel_.spend(2 * (fuel_.used() - before));
  const std::size_t node = add_node(cap, state);
  return merged_[key] = node;
}

// Runs each branch up to a coin, a fix or its end. Without `fix` it could not go on for ever.
std::vector<StateEquations::Stop> StateEquations::advance(State state, std::uint64_t cap, bool must_step) {
  const auto is_stop = [](const State& s) {
    return s.is_final() || s.term.kind() == Kind::coin || s.term.kind() == Kind::fix;
  };
  std::vector<Stop> stops;
  state.steps = 0;
  machine_.waiting.clear();
  for (machine_.waiting.push_back(std::move(state)); !machine_.waiting.empty();) {
    State branch = std::move(machine_.waiting.back());
    machine_.waiting.pop_back();
    bool alive = true;
    while (alive && (std::exchange(must_step, false) || !is_stop(branch))) {
      if (is_placeholder(branch.term)) throw ArgumentInspected();
      alive = machine_.step(branch);
    }
    if (alive) stops.push_back({node_of(branch, cap), branch.steps});
  }
  return stops;
}

// Puts the placeholder for an argument that is itself a recursive call, and returns the state that starts it.
// D would differentiate the placeholder in place of the argument.
std::optional<State> StateEquations::take_argument(State& call) {
  constexpr std::size_t largest = 2000;
  if (!summarises_arguments_ || call.term.kind() != Kind::fix) return std::nullopt;
  for (Frame& frame : call.stack) {
    const Term argument = frame.kind == Kind::app ? machine_.closures.term(frame.term, fuel_) : Term();
    if (!argument || argument.type() != Type::nat() || !argument.contains(Kind::fix)) continue;
    const Closure taken = std::exchange(frame.term, Closure::of_numeral(0));
    const Term rest = terms_of(call, machine_.closures, fuel_).front();
    const bool is_clear =
        rest.size() <= largest && !rest.contains(Kind::diff) && !has_placeholder(rest, fuel_);
    frame.term = is_clear ? Closure::of_numeral(placeholder) : taken;
    if (is_clear) return State(taken, "");
  }
  return std::nullopt;
}

void StateEquations::call(Caller caller) {
  Node& callee = nodes_[caller.callee];
  for (const auto& [value, unknown] : callee.values) tasks_.push_back({callers_.size(), value});
  callee.callers.push_back(callers_.size());
  callers_.push_back(std::move(caller));
}

// Fuel is spent before anything changes, so that a task is done whole or not at all.
void StateEquations::expand(std::size_t node) {
  State state = *nodes_[node].unexpanded;
  const std::uint64_t cap = nodes_[node].cap;
  if (state.is_final()) {
    routes_.push_back(
        {node, is_placeholder(state.term) ? placeholder : std::min(state.term.numeral, cap), {1, {}}, 0});
  } else if (std::ranges::any_of(state.stack, waits_for_numeral)) {
    const State top = take_call(state);
    const std::size_t callee = node_of(top, cap_under(state, cap));
    call({node, callee, std::move(state), false});
  } else if (std::optional<State> argument = take_argument(state)) {
    call({node, node_of(state, cap), std::move(*argument), true});
  } else if (state.term.kind() == Kind::coin) {
    const Rational p = probability_of(state.term.code->head);
    if (p > 0) routes_.push_back({node, 0, {p, {}}, 1});
    if (p < 1) routes_.push_back({node, std::min<std::uint64_t>(1, cap), {1 - p, {}}, 1});
  } else {
    for (const Stop& stop : advance(std::move(state), cap, true)) link({node, stop.node, {}, stop.steps});
  }
  nodes_[node].unexpanded.reset();
}

bool StateEquations::explore(std::uint64_t until) {
  deep([&] {
    while (!tasks_.empty() && fuel_.used() < until) {
      if (const auto [index, numeral] = tasks_.front(); numeral) {
        const Caller& caller = callers_[index];
        State resumed = caller.rest;
        if (!caller.has_placeholder || *numeral != placeholder) resumed.term = Closure::of_numeral(*numeral);
        fuel_.spend(2 + resumed.stack.size());
        for (const Stop& stop : advance(std::move(resumed), nodes_[caller.node].cap, false))
          link({caller.node, stop.node, nodes_[caller.callee].values.at(*numeral), stop.steps});
      } else {
        expand(index);
      }
      tasks_.pop_front();
      fuel_.spend(10 * write_routes());
    }
  });
  return tasks_.empty();
}

void StateEquations::link(const Link& added) {
  nodes_[added.source].links.push_back(links_.size());
  links_.push_back(added);
  for (const auto& [value, unknown] : nodes_[added.source].values) pass_on(added, value);
}

void StateEquations::pass_on(const Link& link, std::uint64_t value) {
  Monomial monomial{1, {nodes_[link.source].values.at(value)}};
  if (link.weight) monomial.factors.push_back(*link.weight);
  routes_.push_back({link.target, value, std::move(monomial), link.steps});
}

// A numeral that is new to a node goes on along its links, and to its callers. Returns how many it wrote.
std::size_t StateEquations::write_routes() {
  std::size_t count = 0;
  for (; !routes_.empty(); ++count) {
    auto [node, value, monomial, steps] = std::move(routes_.back());
    routes_.pop_back();
    const auto [entry, is_new] = nodes_[node].values.try_emplace(value, system_.equations.size());
    if (is_new) {
      system_.define();
      steps_.emplace_back();
      for (const std::size_t index : nodes_[node].links) pass_on(links_[index], value);
      for (const std::size_t index : nodes_[node].callers) tasks_.push_back({index, value});
    }
    system_.equations[entry->second].push_back(std::move(monomial));
    steps_[entry->second].push_back(steps);
  }
  return count;
}

StateEquations::Written StateEquations::written(bool with_steps) const {
  const auto count = static_cast<Unknown>(system_.equations.size());
  Written result{system_, count, static_cast<Unknown>(count + nodes_.size())};
  std::vector<solver::Polynomial>& equations = result.system.equations;
  for (const Node& node : nodes_) {
    if (node.callers.empty()) continue;
    auto& members = result.system.subdistributions.emplace_back();
    for (const auto& [value, unknown] : node.values) members.push_back(unknown);
  }

  equations.resize(result.first_steps);
  const auto cut = [&](std::size_t node) { return static_cast<Unknown>(result.first_cut + node); };
  for (const auto& [index, numeral] : tasks_) {
    if (numeral)
      equations[cut(callers_[index].node)].push_back(
          {1, {nodes_[callers_[index].callee].values.at(*numeral)}});
    else
      equations[cut(index)].push_back({1, {}});
  }
  if (!tasks_.empty()) {
    for (const Caller& caller : callers_) equations[cut(caller.node)].push_back({1, {cut(caller.callee)}});
    for (const Link& link : links_) {
      Monomial& monomial = equations[cut(link.target)].emplace_back(Monomial{1, {cut(link.source)}});
      if (link.weight) monomial.factors.push_back(*link.weight);
    }
  }

  // The derivative at t = 1, once each transition has been given the weight t.
  for (Unknown unknown = 0; with_steps && unknown < count; ++unknown) {
    solver::Polynomial& derivative = equations.emplace_back();
    for (std::size_t i = 0; i < steps_[unknown].size(); ++i) {
      const Monomial& monomial = system_.equations[unknown][i];
      if (steps_[unknown][i] > 0)
        derivative.push_back({monomial.coefficient * steps_[unknown][i], monomial.factors});
      for (std::size_t k = 0; k < monomial.factors.size(); ++k)
        derivative.emplace_back(monomial).factors[k] += result.first_steps;
    }
  }
  return result;
}

}  // namespace cohdiff::detail
