// The three machines against the interpreter, and against each other.
#include <set>

#include "semantics/checker/examination.hpp"
#include "semantics/machines/krivine.hpp"

namespace cohdiff::detail {
namespace {

std::vector<Machine> paper_machines(const Term& term) {
  if (term.contains(Kind::sum)) return {Machine::multiset};
  return {Machine::multiset, Machine::det};
}

// All the words if they are few; otherwise those with a value, and some others.
std::set<Word> words_to_try(const Denotation& denotation, Random& random) {
  std::set<Word> words;
  for (const Entry& entry : denotation.entries) words.insert(entry.point.word());
  Word word(denotation.type.depth(), '0');
  for (int i = 0; i < 4; ++i) {
    words.insert(word);
    if (word.size() <= 2)
      next_word(word);
    else
      for (char& bit : word) bit = random.one_in(2) ? '1' : '0';
  }
  return words;
}

Denotation on_leaf(Denotation denotation, const Word& word) {
  std::erase_if(denotation.entries, [&](const Entry& entry) { return entry.point.word() != word; });
  return denotation;
}

Denotation as_denotation(const Distribution& distribution, const Denotation& like) {
  const bool whole = distribution.unexplored == 0;
  Denotation result{Model::pcoh, like.type, like.window, whole ? Status::exact : Status::lower_bound};
  for (const auto& [point, weight] : distribution.values)
    result.entries.push_back(
        {point, weight, whole ? std::nullopt : std::optional(weight + distribution.unexplored)});
  result.unlisted = distribution.unexplored;
  return result;
}

std::string on_machine(Machine machine, const std::optional<Word>& word) {
  return "the " + std::string(to_string(machine)) + " machine" +
         (word && !word->empty() ? " at the word " + *word : "");
}

Distribution outcomes(Examination& exam, const Term& instance, Machine machine,
                      const std::optional<Word>& word) {
  const std::uint64_t fuel =
      instance.contains(Kind::coin) ? exam.fuel_share : std::max(exam.fuel_share, exam.options.fuel / 4);
  return exam.subjects.enumerate(instance, {.machine = machine, .word = word, .fuel = fuel});
}

TermMultiset stood_for(const State& state, Closures& closures, Fuel& fuel) {
  TermMultiset terms{Type::nat()};
  for (const Term& term : terms_of(state, closures, fuel)) terms.add(1, term);
  return terms;
}

void follow_transitions(Examination& exam, Tally& tally, const Term& instance, Machine which,
                        const Word& word) {
  Fuel fuel(exam.fuel_share);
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
    const Denotation& denoted = exam.denotation(instance, Model::pcoh);
    const auto compare = [&](Machine machine, const std::optional<Word>& word) {
      if (tally.is_over()) return;
      const Distribution found = outcomes(exam, instance, machine, word);
      if (found.unexplored > 0)
        tally.undecided("no disagreement, but fuel ran out on " + on_machine(machine, word));
      tally.equal({instance, on_machine(machine, word)}, word ? on_leaf(denoted, *word) : denoted,
                  as_denotation(found, denoted));
    };
    compare(Machine::env, std::nullopt);
    for (const Word& word : words_to_try(denoted, exam.random))
      for (const Machine machine : paper_machines(instance)) compare(machine, word);
    if (tally.is_over()) return;
  }
}

void check_steps(Examination& exam, Tally& tally) {
  if (exam.term.contains(Kind::sum)) return;
  for (const Term& instance : exam.ground_instances()) {
    const Denotation& denoted = exam.denotation(instance, Model::pcoh);
    tally.count(0, "runs");
    if (denoted.entries.empty()) continue;
    const Word& word = denoted.entries[0].point.word();
    const Distribution det = outcomes(exam, instance, Machine::det, word);
    if (det.unexplored > 0) throw OutOfFuel();
    const Distribution multiset = outcomes(exam, instance, Machine::multiset, word);
    if (multiset.unexplored > 0) throw OutOfFuel();
    tally.count(1, "runs");
    if (multiset.steps != det.steps)
      return tally.fail({instance, "the steps of multiset against " + on_machine(Machine::det, word)}, "",
                        std::to_string(multiset.steps), std::to_string(det.steps));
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
