#include "semantics/checker/examination.hpp"

#include <deque>
#include <set>
#include <unordered_set>

#include "syntax/typing.hpp"

namespace cohdiff::detail {

Examination::Examination(const Term& subject, const CheckOptions& settings, const Subjects& parts)
    : term(subject),
      options(settings),
      subjects(parts),
      random(hash_value(subject)),
      fuel_share(settings.fuel),
      budget(budget_of(settings)) {}

void Examination::calibrate() {
  const Denotation& pcoh = own(Model::pcoh);
  own_cost_ = pcoh.fuel_used;
  is_non_zero = !pcoh.entries.empty();
  const std::uint64_t like_own = pcoh.status == Status::lower_bound ? 0 : 4 * own_cost_;
  fuel_share = std::min(options.fuel, std::max({options.fuel / 20, std::uint64_t{10'000}, like_own}));
  // Nothing can pass now, and the lower bounds that could show a failure come cheaply or not at all.
  if (pcoh.status == Status::lower_bound) fuel_share /= 4;
}

void Examination::charge(std::uint64_t units) {
  spent += units;
  if (spent > budget) throw OutOfFuel();
}

const Denotation& Examination::denotation(const Term& closed, Model model) {
  constexpr std::uint64_t cost_of_starting = 20;
  auto& known = denotations_[model == Model::rel ? 1 : 0];
  if (const auto found = known.find(closed); found != known.end()) return found->second;
  charge(cost_of_starting);
  const Denotation& result = known[closed] = subjects.denote(closed, denote_options(model));
  spent += std::min(result.fuel_used, fuel_share);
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

std::span<const Model> Examination::models() {
  const bool pcoh_alone =
      own(Model::pcoh).status == Status::enclosed && own(Model::rel).status != Status::exact;
  return std::span(both_models).first(pcoh_alone ? 1 : 2);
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
  charge(0);
  const std::uint64_t fuel = std::max(4 * fuel_share, options.fuel);
  const SolvedMachine& result = solved_[instance] =
      solve_machine(instance, words_to_try(instance), options.precision, fuel);
  spent += result.distribution.fuel_used;
  return result;
}

std::size_t Examination::affordable(std::size_t most) const {
  return std::clamp<std::size_t>(options.fuel / 4 / (own_cost_ + 1), std::min<std::size_t>(2, most), most);
}

const std::vector<Term>& Examination::ground_instances() {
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

const Term* Examination::fruitful_instance() {
  const std::vector<Term>& instances = ground_instances();
  const auto found = std::find_if(instances.rbegin(), instances.rend(), [&](const Term& instance) {
    return !denotation(instance, Model::pcoh).entries.empty();
  });
  return found == instances.rend() ? nullptr : &*found;
}

std::vector<Term> Examination::numeral_instances() {
  const std::size_t most = affordable(27);
  std::vector<Term> instances{term};
  for (Type type = term.type(); !type.is_ground(); type = type.codomain()) {
    std::vector<Term> inputs;
    Word word(type.domain().depth(), '0');
    do
      for (std::uint64_t n = 0; n <= options.window.max_nat && inputs.size() < most; ++n)
        inputs.push_back(leaf_term(word, n));
    while (inputs.size() < most && next_word(word));

    // Where there are too many combinations, a seeded sample of them.
    std::vector<Term> applied;
    const std::size_t total = instances.size() * inputs.size();
    for (std::size_t k = 0; k < total; ++k)
      if (random.below(total - k) < most - applied.size())
        applied.push_back(make::app(instances[k / inputs.size()], inputs[k % inputs.size()]));
    instances = std::move(applied);
  }
  return instances;
}

std::vector<Term> Examination::closed_subterms(Kind kind, std::size_t most) const {
  std::vector<Term> found;
  std::unordered_set<const Term::Node*> seen;
  for (std::deque<const Term*> queue{&term}; !queue.empty() && found.size() < most; queue.pop_front()) {
    const Term& part = *queue.front();
    if (!part.contains(kind) || !seen.insert(part.identity()).second) continue;
    if (part.is(kind) && part.is_closed() && std::ranges::count(found, part) == 0) found.push_back(part);
    for (const Term& operand : part.operands()) queue.push_back(&operand);
  }
  return found;
}

}  // namespace cohdiff::detail
