// Theorem `th:sem-intersection-equiv` on states: a state has a numeral in Rel exactly if that is derivable.
#include "semantics/checker/checks/examination.hpp"
#include "semantics/derivations/trace.hpp"
#include "semantics/machines/krivine.hpp"

namespace cohdiff::detail {
namespace {

// Returns whether the state has a numeral.
bool compare_state(Examination& exam, Tally& tally, const Claim& claim, const SpelledState& spelled) {
  stack_types(spelled.state);  // a TypeError is a failure
  const Denotation& rel = exam.denotation(spelled.whole, Model::rel);
  const std::uint64_t first = rel.entries.empty() ? 0 : rel.entries[0].point.value();
  for (std::uint64_t value = first; value <= first + 1 && !tally.is_over(); ++value) {
    const Bounds denoted = rel.at({{}, "", value});
    if (denoted.lower == 0 && !denoted.exact()) {
      tally.skip_for_fuel("the numerals that Rel leaves open");
      break;
    }
    Metered fuel(exam.fuel);
    const std::optional<StateDerivation> derivation = spelled.derive(value, fuel);
    const std::string expected = denoted.lower > 0 ? "a derivation" : "no derivation";
    if (derivation.has_value() != (denoted.lower > 0))
      tally.fail(claim, std::to_string(value), expected, derivation ? "one" : "none");
    if (!derivation) continue;
    tally.count(1, "states");
    if (const auto rejection = verify_state(*derivation).rejection)
      tally.fail(claim, std::to_string(value), expected,
                 "one that the kernel rejects: " + to_string(*rejection));
  }
  return !rel.entries.empty();
}

}  // namespace

// The states are taken at random from the start of a run that may converge, and from the branches it leaves.
void check_states(Examination& exam, Tally& tally) {
  const Term* fruitful = exam.fruitful_instance(tally);
  if (!fruitful) return;

  Metered fuel(exam.fuel);
  SeededCoins coins(hash_value(*fruitful));
  Krivine machine(Machine::multiset, coins, fuel);
  machine.start(*fruitful, exam.denotation(*fruitful, Model::pcoh).entries[0].point.word());
  constexpr std::size_t usual_states = 2;
  constexpr std::size_t most_states = 16;  // while none has a numeral
  bool has_numeral = false;
  for (std::size_t done = 0; done < (has_numeral ? usual_states : most_states); ++done) {
    if (machine.waiting.empty() || tally.is_over()) return;
    State state = std::move(machine.waiting.back());
    machine.waiting.pop_back();
    bool is_live = true;
    for (unsigned steps = 1 + exam.random.below(6); steps > 0 && is_live && !state.is_final(); --steps)
      if (State next = state; (is_live = machine.step(next))) state = std::move(next);
    const SpelledState spelled(state, machine.closures, fuel);
    has_numeral |= compare_state(
        exam, tally,
        {*fruitful, "Rel against the intersection types of the state at step " + std::to_string(state.steps),
         spelled.whole},
        spelled);
    if (is_live && !state.is_final()) machine.waiting.push_back(std::move(state));
  }
}

}  // namespace cohdiff::detail
