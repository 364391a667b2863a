#include "semantics/checker/comparison/agreement.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace cohdiff::detail {

std::optional<Difference> proved_excess(const Denotation& left, const Denotation& right) {
  if (left.entries == right.entries) return std::nullopt;
  for (const Entry& entry : left.entries)
    if (Difference at{entry.point, left.bounds(entry), right.at(entry.point)}; exceeds(at.left, at.right))
      return at;
  return std::nullopt;
}

std::optional<Difference> proved_difference(const Denotation& left, const Denotation& right) {
  auto above = proved_excess(left, right);
  auto below = proved_excess(right, left);
  if (!below || (above && above->point < below->point)) return above;
  std::swap(below->left, below->right);
  return below;
}

std::optional<Rational> largest_excess(const Denotation& left, const Denotation& right) {
  if (left.status == Status::exact && left.entries == right.entries) return 0;
  std::optional<Rational> largest = left.status == Status::exact ? Rational(0) : left.unlisted;
  for (const Entry& entry : left.entries) {
    const std::optional<Rational> upper = left.bounds(entry).upper;
    if (!largest || !upper) return std::nullopt;
    largest = std::max<Rational>(*largest, *upper - right.at(entry.point).lower);
  }
  return largest;
}

std::optional<Rational> largest_gap(const Denotation& left, const Denotation& right) {
  const auto above = largest_excess(left, right);
  const auto below = largest_excess(right, left);
  return above && below ? std::max(above, below) : std::nullopt;
}

Rational width_of(const Denotation& denotation) { return largest_excess(denotation, denotation).value_or(0); }

Denotation widened(Denotation lower, const Rational& slack) {
  lower.status = slack > 0 ? Status::enclosed : Status::exact;
  lower.unlisted = slack > 0 ? std::optional(slack) : std::nullopt;
  for (Entry& entry : lower.entries)
    entry.upper = slack > 0 ? std::optional(entry.coefficient + slack) : std::nullopt;
  return lower;
}

std::string to_text(const Bounds& bounds) {
  if (bounds.exact()) return bounds.lower.str();
  return bounds.upper ? "between " + bounds.lower.str() + " and " + bounds.upper->str()
                      : "at least " + bounds.lower.str();
}

std::string width_text(const Rational& width) {
  constexpr int most_places = 300;
  int places = 0;
  Rational scaled = width;
  for (; scaled <= Rational(9, 10) && places < most_places; ++places) scaled *= 10;
  const boost::multiprecision::mpz_int digit =
      (numerator(scaled) + denominator(scaled) - 1) / denominator(scaled);
  return places == 0 ? digit.str() : fmt::format("{}e-{}", digit.str(), places);
}

}  // namespace cohdiff::detail
