// The machines against each other, one sequence of coins at a time. One seed is one sequence, on every
// machine.
#include <fmt/format.h>

#include "semantics/checker/checks/examination.hpp"
#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

Run run_on(Examination& exam, const Term& instance, Machine machine, const std::optional<Word>& word,
           std::uint64_t seed, Effort effort) {
  const std::uint64_t fuel = exam.fuel.grant(effort);
  Run result = exam.subjects.run(instance, {machine, word, fuel, seed, {}, nullptr, true});
  exam.fuel.charge(result.outcome == Outcome::out_of_fuel && !result.loops ? fuel : 20 + result.steps);
  return result;
}

// Where one machine runs for ever, another may say zero.
std::string outcome_text(const Run& run) {
  return run.outcome == Outcome::value ? to_string(Point({}, run.word, run.value)) : "no value";
}

bool was_cut(const Run& run) { return run.outcome == Outcome::out_of_fuel && !run.loops; }

constexpr std::size_t usual_seeds = 16;
constexpr const char* cut_runs = "the runs that did not end";

std::size_t seeds_for(const Examination& exam, Tally& tally, const Term& instance) {
  return instance.contains(Kind::coin) ? exam.extent("sequences of coins", usual_seeds).of(usual_seeds, tally)
                                       : 1;
}

// Returns how many runs reached a value.
std::size_t compare_steps(Examination& exam, Tally& tally, const Term& instance, const Word& word) {
  std::size_t compared = 0;
  const std::size_t seeds = seeds_for(exam, tally, instance);
  const auto has_value = [&](const Run& run) {
    if (was_cut(run) && seeds == 1) throw OutOfFuel();
    if (was_cut(run)) tally.skip_for_fuel(cut_runs);
    return run.outcome == Outcome::value;
  };
  for (std::uint64_t seed = 0; seed < seeds || (seeds > 1 && compared == 0 && seed < 8 * seeds); ++seed) {
    const Run det =
        run_on(exam, instance, Machine::det, word, seed, seeds == 1 ? Effort::ample : Effort::brief);
    if (!has_value(det)) continue;
    const Run multiset = run_on(exam, instance, Machine::multiset, word, seed, Effort::ample);
    if (!has_value(multiset)) continue;
    ++compared;
    if (multiset.steps != det.steps)
      tally.fail({instance, "the steps of multiset against " + on_machine(Machine::det, word) +
                                ", with --seed " + std::to_string(seed)},
                 "", std::to_string(multiset.steps), std::to_string(det.steps));
  }
  if (compared == 0) tally.skip("the instances on which no seeded run has a value");
  return compared;
}

// Where the sequences of coins are few, they give the expectation that the equations of the states give.
void compare_expected_steps(Examination& exam, Tally& tally, const Term& instance, const Word& word) {
  const Distribution all =
      exam.subjects.enumerate(instance, {Machine::multiset, word, exam.fuel.grant(Effort::brief)});
  exam.fuel.charge(all.fuel_used);
  if (all.unexplored > 0) return tally.skip("the mean, whose sequences of coins are too many to count");
  if (all.values.empty()) return;
  Metered fuel(exam.fuel);
  const Bounds counted = *from_sequences(all).steps;
  const Bounds solved = expected_steps(instance, {word}, exam.options.precision, fuel);
  // Few and short runs have few states, and their equations have no cycle.
  const bool is_short = all.fuel_used < fuel.limit() / 100;
  if (are_apart(counted, solved) || (is_short && !solved.upper))
    tally.fail({instance, "the expected steps of " + on_machine(Machine::multiset, word) + ", solved"}, "",
               to_text(counted), to_text(solved));
}

// The numeral `value`, after a loop of so many rounds. The loop makes garbage for every machine to collect.
Term detour(std::uint64_t rounds, const Term& value) {
  static const Term loop =
      parse_term(R"(\r:nat. \v:nat. (fix \f:nat -> (nat -> nat) -> nat. \c:nat. \k:nat -> nat.
      let n = c in ifz n then k 0 else f (pred n) (\y:nat. ifz y then v else n)) r (\y:nat. y))");
  return make::app(make::app(loop, make::num(rounds)), value);
}

// Puts one in the way of each numeral and coin, where the rest of the program is under way. Under D the
// paper's machines would not get through it.
Term with_detours(const Term& term, std::uint64_t rounds, Fuel& fuel) {
  const auto every_part = [](const Term&, unsigned) { return true; };
  const auto slowed = [&](const Term& part, unsigned, auto&) {
    if (part.is(Kind::num) || part.is(Kind::coin)) return detour(rounds, part);
    return part.is(Kind::diff) || part.is(Kind::sum) ? part : Term();
  };
  return Rebuilding(Sharing::undone, fuel, every_part, slowed)(term);
}

// A program that meets many numerals has time for shorter loops only, or for one at its start.
void compare_long_run(Examination& exam, Tally& tally, const Term& instance, Machine machine,
                      std::uint64_t seed, const Run& direct) {
  constexpr std::uint64_t usual_rounds = 600;
  for (const std::uint64_t rounds : {usual_rounds, usual_rounds / 20, std::uint64_t{0}}) {
    Metered fuel(exam.fuel);
    Term slow = rounds > 0 ? with_detours(instance, rounds, fuel) : instance;
    const bool has_detours = slow != instance;
    if (!has_detours) slow = make::ifz(0, detour(usual_rounds / 2, make::num(0)), instance, instance);
    const Run found = run_on(exam, slow, machine, direct.word, seed, Effort::ample);
    if (was_cut(found)) continue;
    if (!has_detours || rounds < usual_rounds)
      tally.reduce(
          fmt::format("on {} with {}", to_string(machine),
                      has_detours ? fmt::format("loops of {} rounds", rounds) : "one loop, at the start"));
    tally.count(1, "runs");
    if (outcome_text(found) != outcome_text(direct))
      tally.fail({instance, "a loop before each numeral, on " + on_machine(machine, direct.word), slow}, "",
                 outcome_text(direct), outcome_text(found));
    return;
  }
  tally.out_of_fuel(" on " + on_machine(machine, direct.word));
}

}  // namespace

void compare_some_sequences(Examination& exam, Tally& tally, const Term& instance) {
  const std::vector<Word> words = exam.words_to_try(instance);
  const std::size_t seeds = seeds_for(exam, tally, instance);
  for (std::uint64_t seed = 0; seed < seeds; ++seed)
    for (const Word& word : words) {
      const Run paper = run_on(exam, instance, Machine::multiset, word, seed, Effort::brief);
      if (was_cut(paper)) {
        tally.skip(cut_runs);
        continue;
      }
      const bool has_value = paper.outcome == Outcome::value;
      for (const Machine machine : {Machine::env, Machine::det}) {
        if (machine == Machine::det && instance.contains(Kind::sum)) continue;
        const Run other =
            run_on(exam, instance, machine, word, seed, has_value ? Effort::utmost : Effort::brief);
        if (has_value && was_cut(other)) return tally.out_of_fuel(" on " + on_machine(machine, word));
        if (was_cut(other)) tally.skip(cut_runs);
        if (outcome_text(other) != outcome_text(paper))
          return tally.fail(
              {instance, fmt::format("multiset against {}, with --seed {}", on_machine(machine, word), seed)},
              "", outcome_text(paper), outcome_text(other));
      }
    }
}

void check_steps(Examination& exam, Tally& tally) {
  bool has_expectation = false;
  tally.count(0, "runs");
  for (const Term& instance : exam.ground_instances(tally)) {
    const Denotation& denoted = exam.denotation(instance, Model::pcoh);
    if (denoted.entries.empty() && denoted.status == Status::lower_bound) tally.skip_for_fuel(cut_runs);
    if (denoted.entries.empty() || tally.is_over()) continue;
    const Word& word = std::ranges::max_element(denoted.entries, {}, &Entry::coefficient)->point.word();
    tally.count(compare_steps(exam, tally, instance, word), "runs");
    if (instance.contains(Kind::coin) && !std::exchange(has_expectation, true))
      compare_expected_steps(exam, tally, instance, word);
  }
}

void check_long_runs(Examination& exam, Tally& tally) {
  const Term* instance = exam.fruitful_instance(tally);
  if (!instance) return;
  const bool tosses = instance->contains(Kind::coin);
  for (std::uint64_t seed = 0; seed < (tosses ? 8 * usual_seeds : 1); ++seed) {
    const Run direct =
        run_on(exam, *instance, Machine::env, {}, seed, tosses ? Effort::brief : Effort::ample);
    if (was_cut(direct) && !tosses) throw OutOfFuel();
    if (direct.outcome != Outcome::value) continue;
    const bool by_det = !instance->contains(Kind::sum) && hash_value(*instance) % 3 == 0;
    for (const Machine machine : {Machine::env, by_det ? Machine::det : Machine::multiset})
      compare_long_run(exam, tally, *instance, machine, seed, direct);
    return;
  }
  tally.undecided("nothing to compare: no seeded run has a value");
}

}  // namespace cohdiff::detail
