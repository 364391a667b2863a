// The three machines against the interpreter, and against each other.
#include "semantics/checker/checks/examination.hpp"
#include "semantics/machines/krivine.hpp"

namespace cohdiff::detail {
namespace {

std::vector<Machine> paper_machines(const Term& term) {
  if (term.contains(Kind::sum)) return {Machine::multiset};
  return {Machine::multiset, Machine::det};
}

Denotation on_leaf(Denotation denotation, const Word& word) {
  std::erase_if(denotation.entries, [&](const Entry& entry) { return entry.point.word() != word; });
  return denotation;
}

Denotation as_denotation(const RunDistribution& distribution, const Examination& exam, Type type) {
  const Rational width = distribution.width();
  Denotation result{Model::pcoh, type, exam.options.window};
  result.status = width == 0                        ? Status::exact
                  : width <= exam.options.precision ? Status::enclosed
                                                    : Status::lower_bound;
  for (const auto& [point, bounds] : distribution.values)
    result.entries.push_back({point, bounds.lower, width == 0 ? std::nullopt : bounds.upper});
  result.unlisted = distribution.unexplored;
  return result;
}

Distribution outcomes(Examination& exam, const Term& instance, Machine machine,
                      const std::optional<Word>& word) {
  const bool should_end =
      !instance.contains(Kind::coin) && !exam.denotation(instance, Model::pcoh).entries.empty();
  const std::uint64_t fuel = exam.fuel.grant(should_end ? Effort::ample : Effort::usual);
  Distribution found = exam.subjects.enumerate(
      instance, {.machine = machine, .word = word, .fuel = fuel, .stop_at_loops = true});
  exam.fuel.charge(found.fuel_used);
  return found;
}

// Whether every sequence of coins could be followed to its end, on each machine.
bool compare_all_sequences(Examination& exam, Tally& tally, const Term& instance) {
  const Denotation& denoted = exam.denotation(instance, Model::pcoh);
  const auto compare = [&](Machine machine, const std::optional<Word>& word) {
    const Distribution found = outcomes(exam, instance, machine, word);
    if (found.unexplored > 0) return false;
    tally.equal({instance, on_machine(machine, word)}, word ? on_leaf(denoted, *word) : denoted,
                as_denotation(from_sequences(found), exam, instance.type()));
    return true;
  };
  if (!compare(Machine::env, std::nullopt)) return false;
  for (const Word& word : exam.words_to_try(instance))
    for (const Machine machine : paper_machines(instance))
      if (!tally.is_over() && !compare(machine, word)) return false;
  return true;
}

TermMultiset stood_for(const State& state, Closures& closures, Fuel& fuel) {
  TermMultiset terms{Type::nat()};
  for (const Term& term : terms_of(state, closures, fuel)) terms.add(1, term);
  return terms;
}

void follow_transitions(Examination& exam, Tally& tally, const Term& instance, Machine which,
                        const Word& word) {
  Metered fuel(exam.fuel);
  SeededCoins coins(hash_value(instance));
  Krivine machine(which, coins, fuel);
  machine.start(instance, word);
  const Extent extent = exam.extent("transitions", 32);
  for (std::size_t done = 0; !machine.waiting.empty() && !tally.is_over() && extent.allows(done, tally);
       ++done) {
    State state = std::move(machine.waiting.back());
    machine.waiting.pop_back();
    if (state.is_final()) continue;
    const bool tosses = state.term.kind() == Kind::coin;  // one side of a coin does not denote the coin
    const std::string rule =
        next_rule(state) + " on " + on_machine(which, word) + ", step " + std::to_string(state.steps);
    const Denotation before = exam.denotation(stood_for(state, machine.closures, fuel), Model::pcoh);
    const std::size_t others = machine.waiting.size();
    if (machine.step(state)) machine.waiting.push_back(std::move(state));
    if (tosses) continue;

    TermMultiset after{Type::nat()};
    for (std::size_t i = others; i < machine.waiting.size(); ++i)
      std::ranges::move(stood_for(machine.waiting[i], machine.closures, fuel).summands,
                        std::back_inserter(after.summands));
    tally.equal({instance, rule}, before, exam.denotation(after, Model::pcoh));
  }
}

}  // namespace

std::string on_machine(Machine machine, const std::optional<Word>& word) {
  return "the " + std::string(to_string(machine)) + " machine" +
         (word && !word->empty() ? " at the word " + *word : "");
}

void check_machines(Examination& exam, Tally& tally) {
  for (const Term& instance : exam.ground_instances(tally)) {
    if (tally.is_over()) return;
    const Denotation& denoted = exam.denotation(instance, Model::pcoh);
    const bool may_not_end =
        instance.contains(Kind::fix) && (instance.contains(Kind::coin) || denoted.entries.empty());
    if (!may_not_end && compare_all_sequences(exam, tally, instance)) continue;
    const Denotation solved = as_denotation(exam.solved(instance).distribution, exam, instance.type());
    if (solved.status == Status::lower_bound) {
      if (may_not_end && compare_all_sequences(exam, tally, instance)) continue;
      tally.out_of_fuel(" on the states of the multiset machine");
    }
    tally.equal({instance, "the multiset machine, solved"}, denoted, solved);
    compare_some_sequences(exam, tally, instance);
  }
}

void check_transitions(Examination& exam, Tally& tally) {
  const Term* fruitful = exam.fruitful_instance(tally);
  if (!fruitful) return;
  const Word word = exam.denotation(*fruitful, Model::pcoh).entries[0].point.word();
  for (const Machine machine : paper_machines(*fruitful))
    follow_transitions(exam, tally, *fruitful, machine, word);
}

}  // namespace cohdiff::detail
