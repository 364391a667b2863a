#include "semantics/checker/checks/examination.hpp"

#include <boost/range/adaptor/reversed.hpp>
#include <deque>
#include <set>
#include <unordered_set>

#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {

namespace {

constexpr std::size_t usual_instances = 27;

}  // namespace

Examination::Examination(const Term& subject, const CheckOptions& settings, const Portion& portion,
                         const Subjects& parts)
    : term(subject), options(settings), subjects(parts), fuel(portion), random(hash_value(subject)) {}

void Examination::open(std::size_t later_checks) {
  if (!std::exchange(is_calibrated_, true)) {
    const Denotation& pcoh = own(Model::pcoh);
    is_non_zero = !pcoh.entries.empty();
    fuel.calibrate(pcoh);
  }
  fuel.open(later_checks);
}

const Denotation& Examination::denotation(const Term& closed, Model model) {
  auto& known = denotations_[model == Model::rel ? 1 : 0];
  if (const auto found = known.find(closed); found != known.end()) return found->second;
  return known.emplace(closed, denoted_with(closed, denote_options(Effort::usual, model))).first->second;
}

Denotation Examination::denotation(const Term& closed, Model model, const Window& window) {
  if (window == options.window) return denotation(closed, model);
  return denoted_with(closed, {model, window, fuel.grant(Effort::usual), options.precision});
}

Denotation Examination::denoted_with(const Term& closed, const DenoteOptions& settings) {
  constexpr std::uint64_t cost_of_starting = 20;
  Denotation result = subjects.denote(closed, settings);
  fuel.charge(cost_of_starting + std::min(result.fuel_used, settings.fuel));
  return result;
}

Denotation Examination::denotation(const TermMultiset& terms, Model model) {
  if (terms.summands.size() == 1 && terms.summands[0].weight == 1)
    return denotation(terms.summands[0].term, model);
  Denotation sum{model, terms.type, options.window};
  std::map<Point, Rational> coefficients;
  Rational slack;
  for (const auto& [weight, summand] : terms.summands) {
    const Denotation& part = denotation(summand, model);
    sum.status = std::max(sum.status, part.status);
    slack += weight * width_of(part);
    for (const Entry& entry : part.entries) coefficients[entry.point] += weight * entry.coefficient;
  }
  for (const auto& [point, coefficient] : coefficients)
    sum.entries.push_back({point, model == Model::rel ? 1 : coefficient, {}});
  return sum.status == Status::enclosed ? widened(sum, slack) : sum;
}

bool Examination::is_endless() {
  return own(Model::pcoh).status == Status::enclosed && own(Model::rel).status != Status::exact;
}

std::span<const Model> Examination::models(Tally& tally) {
  if (!is_endless()) return both_models;
  tally.reduce("in Pcoh alone");
  return std::span(both_models).first(1);
}

void Examination::made_in(const Window& window, Tally& tally) const {
  const bool has_fewer_numerals = window.max_nat < options.window.max_nat;
  const bool has_smaller_size = window.max_size < options.window.max_size;
  if ((has_fewer_numerals && options.fixed_max_nat) || (has_smaller_size && options.fixed_max_size))
    tally.undecided("no disagreement with " + flags_of(window) +
                    ", but the window asked for is out of its reach");
  else if (has_fewer_numerals || has_smaller_size)
    tally.reduce("with " + flags_of(window));
}

// All the words if they are few; otherwise those with a value, and some others.
std::vector<Word> Examination::words_to_try(const Term& instance) {
  std::set<Word> words;
  for (const Entry& entry : denotation(instance, Model::pcoh).entries) words.insert(entry.point.word());
  Random bits(hash_value(instance));
  Word word(instance.type().depth(), '0');
  for (int i = 0; i < 4; ++i) {
    words.insert(word);
    if (word.size() <= 2)
      next_word(word);
    else
      for (char& bit : word) bit = bits.one_in(2) ? '1' : '0';
  }
  return {words.begin(), words.end()};
}

const SolvedMachine& Examination::solved(const Term& instance) {
  if (const auto found = solved_.find(instance); found != solved_.end()) return found->second;
  const std::vector<Word> words = words_to_try(instance);
  SolvedMachine result = solve_machine(instance, words, options.precision, fuel.grant(Effort::utmost));
  fuel.charge(result.distribution.fuel_used);
  return solved_[instance] = std::move(result);
}

const std::vector<Term>& Examination::ground_instances(Tally& tally) {
  const std::vector<Term>& found = instances();
  extent("ground instances", usual_instances).of(instances_available_, tally);
  if (found.empty()) tally.rely_on(own(Model::pcoh));
  return found;
}

const std::vector<Term>& Examination::instances() {
  if (instances_) return *instances_;
  std::vector<Term> instances = term.type().order() > 1 ? std::vector<Term>() : numeral_instances();
  const auto has_value = [&](const Term& instance) {
    return !denotation(instance, Model::pcoh).entries.empty();
  };
  const std::vector<Entry>& entries = own(Model::pcoh).entries;
  if (!term.type().is_ground() && !entries.empty() && std::ranges::none_of(instances, has_value))
    instances.push_back(applied_to_choices(term, entries[random.below(entries.size())].point, even_odds));
  return instances_.emplace(std::move(instances));
}

const Term* Examination::fruitful_instance(Tally& tally) {
  for (const Term& instance : boost::adaptors::reverse(instances()))
    if (!denotation(instance, Model::pcoh).entries.empty()) return &instance;
  tally.rely_on(own(Model::pcoh));
  for (const Term& instance : instances()) tally.rely_on(denotation(instance, Model::pcoh));
  return nullptr;
}

std::vector<Term> Examination::numeral_instances() {
  const std::size_t most = fuel.affordable(usual_instances);
  std::vector<Term> instances{term};
  for (Type type = term.type(); !type.is_ground(); type = type.codomain()) {
    std::vector<Term> inputs;
    Word word(type.domain().depth(), '0');
    do
      for (std::uint64_t n = 0; n <= options.window.max_nat && inputs.size() <= most; ++n)
        inputs.push_back(leaf_term(word, n));
    while (inputs.size() <= most && next_word(word));

    // Where there are too many combinations, a seeded sample of them.
    std::vector<Term> applied;
    const std::size_t total = instances.size() * inputs.size();
    instances_available_ = std::max(instances_available_, total);
    for (std::size_t k = 0; k < total; ++k)
      if (random.below(total - k) < most - applied.size())
        applied.push_back(make::app(instances[k / inputs.size()], inputs[k % inputs.size()]));
    instances = std::move(applied);
  }
  return instances;
}

std::vector<Term> Examination::closed_subterms(Kind kind, const Extent& extent, Tally& tally) const {
  std::vector<Term> found;
  bool has_room = true;
  for_each_part(term, [&](const Term& part) {
    if (has_room && part.is(kind) && part.is_closed() && std::ranges::count(found, part) == 0) {
      has_room = extent.allows(found.size(), tally);
      if (has_room) found.push_back(part);
    }
    return has_room && part.contains_closed(kind);
  });
  return found;
}

}  // namespace cohdiff::detail
