// A state stands for a term (Figure `fig:stack-ctx`), and a derivation for that term, read along the way to
// its hole, is one for the state.
#include "semantics/derivations/trace.hpp"

#include <algorithm>

#include "semantics/machines/krivine.hpp"
#include "syntax/source.hpp"

namespace cohdiff {
namespace {

// Takes off projections, whose bits are a word with the innermost first.
Word peeled_word(const Term*& term, std::size_t most) {
  Word word;
  for (; word.size() < most && term->is(Kind::proj); term = &(*term)[0]) word += term->bit() ? '1' : '0';
  return {word.rbegin(), word.rend()};
}

std::string stack_rule(Kind frame, const Point& taken) {
  switch (frame) {
    case Kind::succ: return "s-succ";
    case Kind::pred: return taken.value() == 0 ? "s-pred0" : "s-pred+";
    case Kind::ifz: return taken.value() == 0 ? "s-if0" : "s-if+";
    case Kind::let: return "s-let";
    case Kind::diff: return "s-diff";
    default: return "s-arg";
  }
}

// The machine tosses each coin as the derivation says.
struct ForetoldCoin : detail::Coins {
  std::uint64_t side = 0;
  std::optional<std::uint64_t> toss(std::uint64_t, const Head&) override { return side; }
};

void follow_run(const Term& term, const Point& point, Fuel& fuel, std::vector<TracedState>& states) {
  ForetoldCoin coin;
  detail::Krivine machine(Machine::multiset, coin, fuel);
  machine.start(term, point.word());
  detail::State running = std::move(machine.waiting.front());
  machine.waiting.clear();
  for (;;) {
    auto derivation = detail::SpelledState(running, machine.closures, fuel).derive(point.value(), fuel);
    if (!derivation) throw std::logic_error("a transition lost the point of its state");
    states.push_back({next_rule(running), *std::move(derivation)});
    if (running.is_final()) return;

    const std::vector<Derivation::Node>& nodes = states.back().derivation.term.nodes;
    coin.side = nodes[0].point.value();
    if (!machine.step(running)) throw std::logic_error("a state with a derivation led to zero");
    if (machine.waiting.empty()) continue;
    const Derivation::Node& premise = nodes[nodes[0].premises[0]];
    const MachineState other = detail::SpelledState(machine.waiting.front(), machine.closures, fuel).state;
    if (other.word == premise.point.word() && other.term == premise.term)
      running = std::move(machine.waiting.front());
    machine.waiting.clear();
  }
}

}  // namespace

detail::SpelledState::SpelledState(const State& running, Closures& closures, Fuel& fuel)
    : whole(terms_of(running, closures, fuel).at(0)) {
  const Term* rest = &whole;
  for (; state.stack.size() < running.stack.size(); rest = &(*rest)[0]) {
    fuel.spend(8);
    Word word = peeled_word(rest, SIZE_MAX);
    state.stack.push_back({rest->kind(),
                           std::move(word),
                           {rest->operands().begin() + 1, rest->operands().end()},
                           rest->name()});
  }
  std::ranges::reverse(state.stack);
  state.word = peeled_word(rest, running.word.letters.size() - running.word.start);
  state.term = *rest;
}

std::optional<StateDerivation> detail::SpelledState::derive(std::uint64_t value, Fuel& fuel) const {
  const Point result({}, "", value);
  const auto [outcome, derivation, note] = explain(whole, result, fuel);
  if (outcome == Explanation::Outcome::unknown) throw OutOfFuel();
  if (!derivation) return std::nullopt;
  // Kept derivations add up, where a search frees what it took.
  fuel.spend(8 * derivation->nodes.size());

  const std::vector<Derivation::Node>& nodes = derivation->nodes;
  std::size_t at = 0;
  const auto skip = [&](const Word& projections) {
    for (std::size_t k = 0; k < projections.size(); ++k) at = nodes[at].premises[0];
  };
  std::vector<StateDerivation::Step> steps{{"s-empty", result, {}}};
  for (std::size_t k = state.stack.size(); k-- > 0;) {
    skip(state.stack[k].word);
    const std::vector<std::size_t>& premises = nodes[at].premises;
    at = premises[0];
    steps.push_back({stack_rule(state.stack[k].kind, nodes[at].point), nodes[at].point, {}});
    for (std::size_t i = 1; i < premises.size(); ++i)
      steps.back().premises.push_back(subderivation(*derivation, premises[i]));
  }
  std::ranges::reverse(steps);
  skip(state.word);
  return StateDerivation{state, value, subderivation(*derivation, at), std::move(steps)};
}

ExplainedRun explain_run(const Term& term, const Point& point, std::uint64_t fuel) {
  if (!term.type().is_ground())
    throw Error("only a term of type D^d nat has a run to trace, and this has type " +
                to_string(term.type()) + ": apply it to arguments");
  Fuel tank(fuel);
  ExplainedRun run{detail::explain(term, point, tank)};
  if (!run.explanation.derivation) return run;
  try {
    follow_run(term, point, tank, run.states);
    run.is_complete = true;
  } catch (const OutOfFuel&) {  // the states so far stand
  }
  return run;
}

std::optional<TraceRejection> verify_trace(const std::vector<TracedState>& states, const Term& term,
                                           const Point& point) {
  for (std::size_t k = 0; k < states.size(); ++k) {
    const StateDerivation& derivation = states[k].derivation;
    const MachineState& state = derivation.state;
    if (auto rejection = verify_state(derivation).rejection) return TraceRejection{k, *std::move(rejection)};
    if (derivation.value != point.value())
      return TraceRejection{k, {0, "it gives another numeral than the claimed one"}};
    if (k == 0 && (state.term != term || state.word != point.word() || !state.stack.empty()))
      return TraceRejection{k, {0, "it is not the claimed term at the claimed word, on the empty stack"}};
  }
  return std::nullopt;
}

}  // namespace cohdiff
