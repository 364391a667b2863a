// The three machines against the interpreter, and against each other.
#include "semantics/checker/examination.hpp"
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

std::string on_machine(Machine machine, const std::optional<Word>& word) {
  return "the " + std::string(to_string(machine)) + " machine" +
         (word && !word->empty() ? " at the word " + *word : "");
}

Distribution outcomes(Examination& exam, const Term& instance, Machine machine,
                      const std::optional<Word>& word) {
  const bool should_end =
      !instance.contains(Kind::coin) && !exam.denotation(instance, Model::pcoh).entries.empty();
  const std::uint64_t fuel = should_end ? std::max(exam.fuel_share, exam.options.fuel / 4) : exam.fuel_share;
  Distribution found = exam.subjects.enumerate(instance, {.machine = machine, .word = word, .fuel = fuel});
  exam.charge(found.fuel_used);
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

// One seed is one sequence of coins, on every machine.
Run run_on(Examination& exam, const Term& instance, Machine machine, const std::optional<Word>& word,
           std::uint64_t seed, std::uint64_t fuel) {
  const Run result = exam.subjects.run(instance, {machine, word, fuel, seed});
  exam.charge(result.outcome == Outcome::out_of_fuel && !result.loops ? fuel : 20 + result.steps);
  return result;
}

std::size_t seeds_for(const Examination& exam, const Term& instance) {
  return instance.contains(Kind::coin) ? exam.affordable(exam.options.fuel < 1'000'000 ? 6 : 32) : 1;
}

// Holds `env` and `det` against `multiset`. Where one runs for ever, another may say zero.
void compare_some_sequences(Examination& exam, Tally& tally, const Term& instance) {
  const auto outcome_text = [](const Run& run) {
    return run.outcome == Outcome::value ? to_string(Point({}, run.word, run.value)) : "no value";
  };
  const std::uint64_t brief = exam.fuel_share / 8;  // many of these runs never end
  for (std::uint64_t seed = 0; seed < seeds_for(exam, instance); ++seed)
    for (const Word& word : exam.words_to_try(instance)) {
      const Run paper = run_on(exam, instance, Machine::multiset, word, seed, brief);
      if (paper.outcome == Outcome::out_of_fuel) continue;
      const bool has_value = paper.outcome == Outcome::value;
      for (const Machine machine : {Machine::env, Machine::det}) {
        if (machine == Machine::det && instance.contains(Kind::sum)) continue;
        const Run other = run_on(exam, instance, machine, word, seed, has_value ? exam.options.fuel : brief);
        if (has_value && other.outcome == Outcome::out_of_fuel && !other.loops)
          return tally.out_of_fuel(" on " + on_machine(machine, word));
        if (outcome_text(other) != outcome_text(paper))
          return tally.fail({instance, "multiset against " + on_machine(machine, word) + ", with --seed " +
                                           std::to_string(seed)},
                            "", outcome_text(paper), outcome_text(other));
      }
    }
}

// Returns how many runs reached a value.
std::size_t compare_steps(Examination& exam, Tally& tally, const Term& instance, const Word& word) {
  std::size_t compared = 0;
  const std::uint64_t fuel =
      instance.contains(Kind::coin) ? exam.fuel_share / 8 : std::max(exam.fuel_share, exam.options.fuel / 4);
  const std::size_t seeds = seeds_for(exam, instance);
  for (std::uint64_t seed = 0; seed < seeds || (seeds > 1 && compared == 0 && seed < 4 * seeds); ++seed) {
    const Run det = run_on(exam, instance, Machine::det, word, seed, fuel);
    if (det.outcome == Outcome::out_of_fuel && seeds == 1) throw OutOfFuel();
    if (det.outcome != Outcome::value) continue;
    const Run multiset =
        run_on(exam, instance, Machine::multiset, word, seed, std::max(fuel, exam.fuel_share));
    if (multiset.outcome == Outcome::out_of_fuel && seeds == 1) throw OutOfFuel();
    if (multiset.outcome != Outcome::value) continue;
    ++compared;
    if (multiset.steps != det.steps)
      tally.fail({instance, "the steps of multiset against " + on_machine(Machine::det, word) +
                                ", with --seed " + std::to_string(seed)},
                 "", std::to_string(multiset.steps), std::to_string(det.steps));
  }
  return compared;
}

// Where the sequences of coins are few, they give the expectation that the equations of the states give.
void compare_expected_steps(Examination& exam, Tally& tally, const Term& instance, const Word& word) {
  const Distribution all = exam.subjects.enumerate(instance, {Machine::multiset, word, exam.fuel_share / 4});
  exam.charge(all.fuel_used);
  if (all.unexplored > 0 || all.values.empty()) return;
  Examination::Metered fuel(exam);
  const Bounds counted = *from_sequences(all).steps;
  if (const Bounds solved = expected_steps(instance, {word}, exam.options.precision, fuel);
      are_apart(counted, solved))
    tally.fail({instance, "the expected steps of " + on_machine(Machine::multiset, word) + ", solved"}, "",
               to_text(counted), to_text(solved));
}

TermMultiset stood_for(const State& state, Closures& closures, Fuel& fuel) {
  TermMultiset terms{Type::nat()};
  for (const Term& term : terms_of(state, closures, fuel)) terms.add(1, term);
  return terms;
}

void follow_transitions(Examination& exam, Tally& tally, const Term& instance, Machine which,
                        const Word& word) {
  Examination::Metered fuel(exam);
  SeededCoins coins(hash_value(instance));
  Krivine machine(which, coins, fuel);
  machine.start(instance, word);
  for (std::size_t left = exam.affordable(32); left > 0 && !machine.waiting.empty() && !tally.is_over();
       --left) {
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

void check_machines(Examination& exam, Tally& tally) {
  for (const Term& instance : exam.ground_instances()) {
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

void check_steps(Examination& exam, Tally& tally) {
  if (exam.term.contains(Kind::sum)) return;
  bool has_expectation = false;
  for (const Term& instance : exam.ground_instances()) {
    const Denotation& denoted = exam.denotation(instance, Model::pcoh);
    tally.count(0, "runs");
    if (denoted.entries.empty() || tally.is_over()) continue;
    const Word& word = std::ranges::max_element(denoted.entries, {}, &Entry::coefficient)->point.word();
    tally.count(compare_steps(exam, tally, instance, word), "runs");
    if (instance.contains(Kind::coin) && !std::exchange(has_expectation, true))
      compare_expected_steps(exam, tally, instance, word);
  }
}

void check_transitions(Examination& exam, Tally& tally) {
  const std::vector<Term>& instances = exam.ground_instances();
  if (instances.empty() || exam.term.is(Kind::num) || exam.term.is(Kind::coin)) return;
  const auto has_value = [&](const Term& term) {
    return !exam.denotation(term, Model::pcoh).entries.empty();
  };
  const auto fruitful = std::find_if(instances.rbegin(), instances.rend(), has_value);
  if (fruitful == instances.rend()) return tally.count(0);
  const Word word = exam.denotation(*fruitful, Model::pcoh).entries[0].point.word();
  for (const Machine machine : paper_machines(*fruitful))
    follow_transitions(exam, tally, *fruitful, machine, word);
}

}  // namespace cohdiff::detail
