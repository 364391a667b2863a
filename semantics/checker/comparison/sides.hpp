// Two terms, denoted side by side out of one budget.
#pragma once

#include "semantics/checker/comparison/agreement.hpp"
#include "semantics/checker/comparison/compare.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {

struct Sides {
  Term left;
  Term right;

  // A term that holds both.
  Term together() const { return make::ifz(0, make::num(0), left, right); }
  Sides mapped(const auto& context) const { return {context(left), context(right)}; }
};

class ComparisonBudget {
 public:
  explicit ComparisonBudget(const CompareOptions& settings) : options(settings) {}

  std::uint64_t used() const { return used_; }
  std::uint64_t left() const { return options.fuel - used_; }
  void charge(std::uint64_t units) { used_ += std::min(units, left()); }

  // Spends at most `share`.
  std::pair<Denotation, Denotation> denote(const Sides& sides, const Window& window, std::uint64_t share) {
    constexpr std::uint64_t cost_of_starting = 20;
    const auto side = [&](const Term& term, std::uint64_t most) {
      Denotation result = cohdiff::denote(term, {Model::pcoh, window, most, options.precision});
      charge(std::min(result.fuel_used, most) + cost_of_starting);
      return result;
    };
    share = std::min(share, left());
    Denotation first = side(sides.left, share / 2);
    Denotation second = side(sides.right, share - std::min(first.fuel_used, share / 2));
    return {std::move(first), std::move(second)};
  }

  std::optional<Difference> difference(const Denotation& first, const Denotation& second) const {
    return options.below ? proved_excess(first, second) : proved_difference(first, second);
  }

  const CompareOptions& options;

 private:
  std::uint64_t used_ = 0;
};

// observer.cpp: a small context that separates two terms whose coefficients differ at the point.
std::optional<Separation> find_observer(const Sides& sides, const Point& point, ComparisonBudget& budget);

// numerals.cpp: the largest numerals that the terms mention, each with its neighbours, in order.
std::vector<std::uint64_t> mentioned_numerals(const Sides& sides);
// A function that has k in its multisets where the given one has numerals[k], and a point of it as one of
// that.
Term on_numerals(const Term& function, const std::vector<std::uint64_t>& numerals);
Point with_numerals(const Point& point, const std::vector<std::uint64_t>& numerals);

}  // namespace cohdiff::detail
