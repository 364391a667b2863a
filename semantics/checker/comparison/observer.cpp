// An observer applies its subject to arguments and tests the result. Plain arguments are tried first, since a
// person will read it. The choices of probes.hpp then separate at almost any odds.
#include <algorithm>

#include "semantics/checker/comparison/sides.hpp"
#include "semantics/checker/generator/shrink.hpp"
#include "semantics/support/probes.hpp"
#include "semantics/support/random.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

using ArgumentTuple = std::vector<Term>;

// Functions that give back their last argument, as it is or changed by one.
void add_passing_functions(Type type, std::vector<Term>& found) {
  if (type.is_ground()) return;
  if (type.arity() > 1) {
    std::vector<Term> inner;
    add_passing_functions(type.codomain(), inner);
    for (const Term& term : inner) found.push_back(make::lam("y", type.domain(), term));
  } else if (const Type ground = type.domain(); ground == type.codomain()) {
    const Term x = make::var(0, ground);
    for (const Term& body : {x, make::succ(ground.depth(), x), make::pred(ground.depth(), x)})
      found.push_back(make::lam("x", ground, body));
  }
}

std::vector<Term> plain_arguments(const Multiset& points, Type type) {
  std::vector<Term> found;
  for (const Point& point : points) {
    found.push_back(constant_function(type, leaf_term(point.word(), point.value())));
    found.push_back(producer_of(point, type, even_odds));
  }
  if (points.empty()) found.push_back(constant_function(type, leaf_term(Word(type.depth(), '0'), 0)));
  add_passing_functions(type, found);
  if (type == Type::nat() && !points.empty() && points.back().value() <= 1)
    found.push_back(make::coin("1/2"));
  found.push_back(choice_of(points, type, even_odds));
  std::vector<Term> distinct;
  for (const Term& term : found)
    if (std::ranges::count(distinct, term) == 0) distinct.push_back(term);
  return distinct;
}

// The shortest combinations of them. A coin or a zero reads harder than its size says.
std::vector<ArgumentTuple> plain_tuples(const Point& point, Type type) {
  constexpr std::size_t most = 48;
  const auto length = [](const ArgumentTuple& tuple) {
    std::size_t total = 0;
    for (const Term& term : tuple)
      total += term.size() + (term.contains(Kind::coin) ? 2 : 0) + (term.contains(Kind::zero) ? 2 : 0);
    return total;
  };
  std::vector<ArgumentTuple> tuples(1);
  for (const Multiset& multiset : point.args()) {
    std::vector<ArgumentTuple> longer;
    for (const Term& argument : plain_arguments(multiset, type.domain()))
      for (const ArgumentTuple& tuple : tuples) longer.emplace_back(tuple).push_back(argument);
    std::ranges::stable_sort(longer, {}, length);
    longer.resize(std::min(longer.size(), most));
    tuples = std::move(longer);
    type = type.codomain();
  }
  return tuples;
}

class ObserverSearch {
 public:
  ObserverSearch(const Sides& sides, const Point& point, ComparisonBudget& budget)
      : sides_(sides), point_(point), budget_(budget), subject_(make::var(0, sides.left.type())) {}

  std::optional<Separation> run() {
    const std::uint64_t reserve = budget_.left() / 2;
    for (const ArgumentTuple& tuple : plain_tuples(point_, subject_.type())) {
      Term applied = subject_;
      for (const Term& argument : tuple) applied = make::app(applied, argument);
      if (auto found = testing(applied)) return found;
      if (budget_.left() < reserve) break;
    }
    constexpr unsigned trials = 40;
    for (unsigned trial = 0; trial < trials && budget_.left() > 0; ++trial) {
      Random random(trial);
      const auto odds = [&](std::size_t remaining) {
        if (trial < 2) return even_odds(remaining + trial);
        const unsigned parts = 2 + random.below(1 + trial / 2);
        return Rational(1 + random.below(parts - 1), parts);
      };
      if (auto found = testing(applied_to_choices(subject_, point_, odds))) return simplified(*found);
    }
    return loose_;
  }

 private:
  Term closed(const Term& body) const {
    const char* name = !budget_.options.context.empty() ? "side" : subject_.type().is_ground() ? "m" : "f";
    return make::lam(name, subject_.type(), body);
  }

  std::pair<Denotation, Denotation> observed_by(const Term& observer) {
    const Sides observed = sides_.mapped([&](const Term& side) { return make::app(observer, side); });
    return budget_.denote(observed, {}, budget_.left() / 3);
  }

  std::optional<Separation> confirmed(const Term& observer) {
    const auto [left, right] = observed_by(observer);
    const Point zero({}, "", 0);
    const Separation found{observer, left.at(zero), right.at(zero)};
    const bool separates =
        budget_.options.below ? exceeds(found.left, found.right) : are_apart(found.left, found.right);
    const bool is_tight = left.status != Status::lower_bound && right.status != Status::lower_bound;
    if (separates && !is_tight && !loose_) loose_ = found;
    return separates && is_tight ? std::optional(found) : std::nullopt;
  }

  // The simplest test of a ground term, made from the subject, that separates.
  std::optional<Separation> testing(const Term& ground) {
    using namespace make;
    const auto [left, right] = observed_by(closed(ground));
    const auto difference = budget_.difference(left, right);
    if (!difference) return std::nullopt;
    const Term leaf = at_word(difference->point.word(), ground);
    const std::uint64_t value = difference->point.value();
    std::vector<Term> tests{leaf, pred(0, leaf), let(0, "n", leaf, num(0)), ifz(0, leaf, num(1), num(0))};
    if (value > 2 && value <= 6) {
      Term lowered = leaf;
      for (std::uint64_t k = 0; k < value; ++k) lowered = pred(0, lowered);
      tests.push_back(lowered);
    }
    tests.push_back(if_equal(leaf, value, num(0)));
    for (const Term& test : tests)
      if (auto found = confirmed(closed(test))) return found;
    return std::nullopt;
  }

  Separation simplified(Separation best) {
    constexpr std::size_t largest_to_shrink = 300;
    if (best.observer.size() > largest_to_shrink) return best;
    const Type type = best.observer.type();
    const std::uint64_t reserve = budget_.left() / 4 * 3;
    shrink(best.observer, [&](const Term& smaller) {
      const auto found =
          smaller.type() == type && budget_.left() > reserve ? confirmed(smaller) : std::nullopt;
      if (found) best = *found;
      return found.has_value();
    });
    return best;
  }

  const Sides& sides_;
  const Point& point_;
  ComparisonBudget& budget_;
  Term subject_;
  std::optional<Separation> loose_;  // the first that separated, though fuel left its probabilities wide
};

}  // namespace

std::optional<Separation> find_observer(const Sides& sides, const Point& point, ComparisonBudget& budget) {
  return ObserverSearch(sides, point, budget).run();
}

}  // namespace cohdiff::detail
