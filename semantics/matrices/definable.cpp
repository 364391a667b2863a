// Above first order the unit ball is no simplex. But every closed term denotes an element of it, so the mass
// on any terms is a lower bound of the norm.
#include <algorithm>
#include <set>

#include "semantics/matrices/norm.hpp"
#include "semantics/support/probability.hpp"
#include "semantics/support/probes.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// The function that reads its first argument once, at a word, and gives a leaf or else that numeral at it.
Term reading_once(Type type, const Word& read_at, const Point& result, bool passes_it_on) {
  Term leaf = passes_it_on ? make::var(type.arity() - 1, Type::nat()) : make::num(result.value());
  for (std::size_t k = result.word().size(); k-- > 0;) leaf = make::inj(result.word()[k] == '1', 0, leaf);
  std::vector<Type> later;
  for (Type rest = type.codomain(); !rest.is_ground(); rest = rest.codomain()) later.push_back(rest.domain());
  for (; !later.empty(); later.pop_back()) leaf = make::lam("y", later.back(), leaf);
  return make::lam("x", type.domain(),
                   make::let(0, "n", at_word(read_at, make::var(0, type.domain())), leaf));
}

class ArgumentSearch {
 public:
  ArgumentSearch(const Denotation& denotation, const NormSettings& settings, NormReport& report)
      : denotation_(denotation), settings_(settings), report_(report), fuel_(settings.fuel) {
    for (Type type = denotation.type; !type.is_ground(); type = type.codomain())
      report.at.push_back({type.domain()});
  }

  void run() {
    try {
      for (const Entry* entry : heaviest_entries()) attempt(choices_for(entry->point));
      for (std::size_t position = 0; position < report_.at.size(); ++position)
        for (const Term& candidate : candidates_at(position)) {
          std::vector<TermMultiset> arguments = report_.at;
          arguments[position].summands = {{1, candidate}};
          attempt(std::move(arguments));
        }
    } catch (const OutOfFuel&) {
      report_.out_of_fuel = true;
    }
    report_.fuel_used = std::min(fuel_.used(), fuel_.limit());
  }

 private:
  using Coefficients = std::map<Point, Rational>;

  std::vector<const Entry*> heaviest_entries() const {
    std::vector<const Entry*> entries;
    for (const Entry& entry : denotation_.entries) entries.push_back(&entry);
    std::ranges::stable_sort(entries, std::greater(), &Entry::coefficient);
    entries.resize(std::min(entries.size(), settings_.candidates));
    return entries;
  }

  // The arguments on which the monomial of this point is not zero.
  std::vector<TermMultiset> choices_for(const Point& point) const {
    std::vector<TermMultiset> arguments;
    for (const Multiset& multiset : point.args()) {
      TermMultiset& choice = arguments.emplace_back(TermMultiset{report_.at[arguments.size()].type});
      for (const Point& element : std::set(multiset.begin(), multiset.end()))
        choice.add(Rational(std::ranges::count(multiset, element)) / multiset.size(),
                   producer_of(element, choice.type, even_odds));
    }
    return arguments;
  }

  // Terms that have the smallest points at which this argument is used, and if possible many more.
  std::vector<Term> candidates_at(std::size_t position) const {
    std::set<Point> used;
    for (const Entry& entry : denotation_.entries)
      used.insert(entry.point.args()[position].begin(), entry.point.args()[position].end());
    const Type type = report_.at[position].type;
    std::vector<Term> candidates;
    for (const Point& point : used) {
      if (candidates.size() >= settings_.candidates) break;
      candidates.push_back(producer_of(point, type, even_odds));
      if (point.size() != 1 || point.args()[0].size() != 1 || !type.domain().is_ground()) continue;
      for (const bool passes_it_on : {false, true})
        candidates.push_back(reading_once(type, point.args()[0][0].word(), point, passes_it_on));
    }
    return candidates;
  }

  Coefficients coefficients_of(const TermMultiset& choice) {
    Coefficients coefficients;
    for (const auto& [weight, term] : choice.summands) {
      if (!known_.contains(term)) {
        const auto& found = known_[term] = denote(term, {Model::pcoh, denotation_.window, fuel_.left()});
        fuel_.spend(found.fuel_used);
      }
      for (const Entry& entry : known_[term].entries) {
        fuel_.spend(4);
        coefficients[entry.point] += weight * entry.coefficient;
      }
    }
    return coefficients;
  }

  void attempt(std::vector<TermMultiset> arguments) {
    if (settings_.only_membership && report_.norm.lower > 1) return;
    std::vector<Coefficients> values;
    values.reserve(arguments.size());
    for (const TermMultiset& argument : arguments) values.push_back(coefficients_of(argument));
    Rational mass;
    for (const Entry& entry : denotation_.entries) {
      fuel_.spend(1 + limbs(mass) / 4);
      Rational product = entry.coefficient;
      for (std::size_t i = 0; i < values.size(); ++i)
        for (const Point& element : entry.point.args()[i]) {
          if (product.is_zero()) break;
          const auto found = values[i].find(element);
          product *= found == values[i].end() ? Rational() : found->second;
        }
      mass += product;
    }
    if (mass <= report_.norm.lower) return;
    report_.norm.lower = mass;
    report_.at = std::move(arguments);
  }

  const Denotation& denotation_;
  const NormSettings& settings_;
  NormReport& report_;
  Fuel fuel_;
  std::unordered_map<Term, Denotation> known_;
};

}  // namespace

void try_definable_arguments(const Denotation& denotation, const NormSettings& settings, NormReport& report) {
  ArgumentSearch(denotation, settings, report).run();
}

}  // namespace cohdiff::detail
