// The machines against each other, one sequence of coins at a time. One seed is one sequence, on every
// machine.
#include <fmt/format.h>

#include "semantics/checker/examination.hpp"
#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

Run run_on(Examination& exam, const Term& instance, Machine machine, const std::optional<Word>& word,
           std::uint64_t seed, std::uint64_t fuel) {
  Run result = exam.subjects.run(instance, {machine, word, fuel, seed, {}, nullptr, true});
  exam.charge(result.outcome == Outcome::out_of_fuel && !result.loops ? fuel : 20 + result.steps);
  return result;
}

// Where one machine runs for ever, another may say zero.
std::string outcome_text(const Run& run) {
  return run.outcome == Outcome::value ? to_string(Point({}, run.word, run.value)) : "no value";
}

bool was_cut(const Run& run) { return run.outcome == Outcome::out_of_fuel && !run.loops; }

std::size_t seeds_for(const Examination& exam, const Term& instance) {
  return instance.contains(Kind::coin) ? exam.affordable(exam.options.fuel < 1'000'000 ? 6 : 32) : 1;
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
  const Bounds solved = expected_steps(instance, {word}, exam.options.precision, fuel);
  // Few and short runs have few states, and their equations have no cycle.
  const bool is_short = all.fuel_used < fuel.limit() / 100;
  if (are_apart(counted, solved) || (is_short && !solved.upper))
    tally.fail({instance, "the expected steps of " + on_machine(Machine::multiset, word) + ", solved"}, "",
               to_text(counted), to_text(solved));
}

// Puts a loop in the way of each numeral. It makes enough garbage for every machine to collect, at a moment
// when the rest of the program is under way. Under D the paper's machines would not get through it.
Term with_detours(const Term& term) {
  static const Term detour = parse_term(R"(\v:nat. (fix \f:nat -> (nat -> nat) -> nat. \c:nat. \k:nat -> nat.
      let n = c in ifz n then k 0 else f (pred n) (\y:nat. ifz y then v else n)) 600 (\y:nat. y))");
  if (term.is(Kind::num)) return make::app(detour, term);
  if (term.is(Kind::diff) || term.is(Kind::sum)) return term;
  Term result = term;
  for (std::size_t i = 0; i < term.operands().size(); ++i)
    result = result.with_operand(i, deep([&] { return with_detours(term[i]); }));
  return result;
}

}  // namespace

void compare_some_sequences(Examination& exam, Tally& tally, const Term& instance) {
  const std::uint64_t brief = exam.fuel_share / 8;  // many of these runs never end
  const std::vector<Word> words = exam.words_to_try(instance);
  for (std::uint64_t seed = 0; seed < seeds_for(exam, instance); ++seed)
    for (const Word& word : words) {
      const Run paper = run_on(exam, instance, Machine::multiset, word, seed, brief);
      if (was_cut(paper)) continue;
      const bool has_value = paper.outcome == Outcome::value;
      for (const Machine machine : {Machine::env, Machine::det}) {
        if (machine == Machine::det && instance.contains(Kind::sum)) continue;
        const Run other = run_on(exam, instance, machine, word, seed, has_value ? exam.options.fuel : brief);
        if (has_value && was_cut(other)) return tally.out_of_fuel(" on " + on_machine(machine, word));
        if (outcome_text(other) != outcome_text(paper))
          return tally.fail(
              {instance, fmt::format("multiset against {}, with --seed {}", on_machine(machine, word), seed)},
              "", outcome_text(paper), outcome_text(other));
      }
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

void check_long_runs(Examination& exam, Tally& tally) {
  constexpr std::size_t largest = 500;
  const Term* instance = exam.fruitful_instance();
  if (!instance || instance->size() > largest) return;
  const Term slow = with_detours(*instance);
  const Run direct = run_on(exam, *instance, Machine::env, {}, 0, exam.fuel_share);
  if (slow == *instance || direct.outcome != Outcome::value) return;
  const bool by_det = !slow.contains(Kind::sum) && hash_value(slow) % 3 == 0;
  for (const Machine machine : {Machine::env, by_det ? Machine::det : Machine::multiset}) {
    if (machine != Machine::env && !exam.is_thorough()) return;
    const Run found =
        run_on(exam, slow, machine, direct.word, 0, std::min<std::uint64_t>(3 * exam.fuel_share, 100'000));
    if (was_cut(found)) return;
    tally.count(1, "runs");
    if (outcome_text(found) != outcome_text(direct))
      tally.fail({*instance, "a loop before each numeral, on " + on_machine(machine, direct.word), slow}, "",
                 outcome_text(direct), outcome_text(found));
  }
}

}  // namespace cohdiff::detail
