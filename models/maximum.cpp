#include "models/maximum.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cohdiff::detail {
namespace {

using Monomial = SimplexPolynomial::Monomial;

// A monomial is largest where each variable has its share of the degree in its simplex.
std::vector<std::pair<std::uint32_t, Rational>> peak_of(const Monomial& monomial,
                                                        const std::vector<std::uint32_t>& simplex_of) {
  std::vector<std::pair<std::uint32_t, Rational>> factors;
  for (auto first = monomial.begin(); first != monomial.end();) {
    const auto last = std::ranges::upper_bound(monomial, simplex_of[*first], {},
                                               [&](std::uint32_t variable) { return simplex_of[variable]; });
    for (const auto degree = last - first; first != last;) {
      const auto next = std::upper_bound(first, last, *first);
      factors.insert(factors.end(), next - first, {*first, Rational(next - first) / degree});
      first = next;
    }
  }
  return factors;
}

// Each term at its own peak: their sum is an upper bound, and the highest peak is a place to start.
Maximum termwise(const SimplexPolynomial& polynomial) {
  Maximum maximum{.at = std::vector<Rational>(polynomial.simplex_of.size())};
  Rational highest;
  const Monomial* best = nullptr;
  for (const auto& [monomial, coefficient] : polynomial.terms) {
    Rational height = coefficient;
    for (const auto& factor : peak_of(monomial, polynomial.simplex_of)) height *= factor.second;
    maximum.upper += height;
    if (height > highest) std::tie(highest, best) = std::pair(height, &monomial);
  }
  if (best)
    for (const auto& [variable, share] : peak_of(*best, polynomial.simplex_of)) maximum.at[variable] = share;
  maximum.lower = polynomial.at(maximum.at);
  return maximum;
}

// Baum and Eagon's step, which never descends: each variable takes its share of x·∂p/∂x in its simplex.
void ascend(const SimplexPolynomial& polynomial, const std::vector<double>& coefficients,
            std::vector<double>& x) {
  std::vector<double> shares(x.size());
  std::vector<double> totals(polynomial.simplex_of.back() + 1);
  auto coefficient = coefficients.begin();
  for (const auto& term : polynomial.terms) {
    double value = *coefficient++;
    for (const std::uint32_t variable : term.first) value *= x[variable];
    for (const std::uint32_t variable : term.first) {
      shares[variable] += value;
      totals[polynomial.simplex_of[variable]] += value;
    }
  }
  for (std::size_t i = 0; i < x.size(); ++i)
    if (const double total = totals[polynomial.simplex_of[i]]; std::isnormal(total)) x[i] = shares[i] / total;
}

// Rounds the running totals, so that each simplex still holds the result.
std::vector<Rational> rounded(const std::vector<double>& x, const std::vector<std::uint32_t>& simplex_of,
                              long parts) {
  std::vector<Rational> values;
  double total = 0;
  long given = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (i > 0 && simplex_of[i] != simplex_of[i - 1]) std::tie(total, given) = std::pair(0.0, 0L);
    total += x[i];
    const long due = std::clamp(std::lround(total * static_cast<double>(parts)), given, parts);
    values.push_back(Rational(due - std::exchange(given, due)) / parts);
  }
  return values;
}

}  // namespace

Rational SimplexPolynomial::at(const std::vector<Rational>& values) const {
  Rational sum;
  for (const auto& [monomial, coefficient] : terms) {
    if (std::ranges::any_of(monomial, [&](std::uint32_t variable) { return values[variable].is_zero(); }))
      continue;
    Rational product = coefficient;
    for (const std::uint32_t variable : monomial) product *= values[variable];
    sum += product;
  }
  return sum;
}

// Floating point only suggests places. Their values are computed exactly.
void climb(const SimplexPolynomial& polynomial, Maximum& maximum, const Afford& afford) {
  constexpr int steps = 200;
  std::uint64_t size = polynomial.simplex_of.size();
  if (size == 0) return;
  std::vector<double> coefficients;
  for (const auto& [monomial, coefficient] : polynomial.terms) {
    size += 1 + monomial.size();
    coefficients.push_back(Rational(coefficient / maximum.upper).convert_to<double>());
  }
  std::vector<double> x;
  std::vector<double> counts(polynomial.simplex_of.back() + 1);
  for (const std::uint32_t simplex : polynomial.simplex_of) ++counts[simplex];
  for (const std::uint32_t simplex : polynomial.simplex_of) x.push_back(1 / counts[simplex]);
  for (int step = 0; step < steps && afford(1 + size / 32); ++step) ascend(polynomial, coefficients, x);
  for (const long parts : {12L, 840L, 720'720L}) {
    if (!afford(size)) return;
    std::vector<Rational> values = rounded(x, polynomial.simplex_of, parts);
    if (Rational value = polynomial.at(values); value > maximum.lower)
      maximum = {std::move(value), std::move(values), maximum.upper};
  }
}

Maximum maximise(const SimplexPolynomial& polynomial, const IsSettled& is_settled, const Afford& afford) {
  Maximum maximum = termwise(polynomial);
  if (is_settled(maximum.lower, maximum.upper)) return maximum;
  climb(polynomial, maximum, afford);
  if (!is_settled(maximum.lower, maximum.upper)) subdivide(polynomial, maximum, is_settled, afford);
  return maximum;
}

}  // namespace cohdiff::detail
