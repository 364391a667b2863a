#include "semantics/checker/examination.hpp"

#include <boost/range/adaptor/reversed.hpp>
#include <deque>
#include <unordered_set>

#include "syntax/typing.hpp"

namespace cohdiff::detail {

Examination::Examination(const Term& subject, const CheckOptions& settings, const Subjects& parts)
    : term(subject),
      options(settings),
      subjects(parts),
      random(hash_value(subject)),
      fuel_share(settings.fuel) {
  const Denotation& pcoh = own(Model::pcoh);
  own_cost_ = pcoh.fuel_used;
  const std::uint64_t like_own = pcoh.status == Status::exact ? 4 * own_cost_ : 0;
  fuel_share = std::min(options.fuel, std::max({options.fuel / 20, std::uint64_t{10'000}, like_own}));
}

const Denotation& Examination::denotation(const Term& closed, Model model) {
  auto& known = denotations_[model == Model::rel ? 1 : 0];
  if (const auto found = known.find(closed); found != known.end()) return found->second;
  return known[closed] = subjects.denote(closed, {model, options.window, fuel_share, options.precision});
}

Denotation Examination::denotation(const TermMultiset& terms, Model model) {
  if (terms.summands.size() == 1 && terms.summands[0].weight == 1)
    return denotation(terms.summands[0].term, model);
  Denotation sum{model, terms.type, options.window};
  std::map<Point, Rational> coefficients;
  for (const auto& [weight, summand] : terms.summands) {
    const Denotation& part = denotation(summand, model);
    if (part.status != Status::exact) sum.status = Status::lower_bound;
    for (const Entry& entry : part.entries) coefficients[entry.point] += weight * entry.coefficient;
  }
  for (const auto& [point, coefficient] : coefficients)
    sum.entries.push_back({point, model == Model::rel ? 1 : coefficient, {}});
  return sum;
}

std::size_t Examination::affordable(std::size_t most) const {
  return std::clamp<std::size_t>(options.fuel / 4 / (own_cost_ + 1), std::min<std::size_t>(2, most), most);
}

Term leaf_term(const Word& word, std::uint64_t value) {
  Term term = make::num(value);
  for (const char bit : boost::adaptors::reverse(word)) term = make::inj(bit == '1', 0, term);
  return term;
}

const std::vector<Term>& Examination::ground_instances() {
  if (instances_) return *instances_;
  if (term.type().order() > 1) return instances_.emplace();
  constexpr std::size_t most = 27;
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
  return instances_.emplace(std::move(instances));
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
