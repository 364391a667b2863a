#include "syntax/symbolic/cell.hpp"

#include <algorithm>

namespace cohdiff::detail {
namespace {

// Each monomial lies between its values at the two corners. This settles sums of many parameters.
std::optional<int> sign_by_corners(const ParameterCell& cell, const Monomials& polynomial, Fuel& fuel) {
  Rational least;
  Rational most;
  for (const auto& [exponents, coefficient] : polynomial) {
    const Rational at_low = coefficient * monomial_at(exponents, cell.low, fuel);
    const Rational at_high = coefficient * monomial_at(exponents, cell.high, fuel);
    least += std::min(at_low, at_high);
    most += std::max(at_low, at_high);
  }
  if (least == most) return least.sign();
  // The cell is open, so a monomial that varies never reaches its bounds.
  return least >= 0 ? std::optional(1) : most <= 0 ? std::optional(-1) : std::nullopt;
}

// The coefficients, in t, of (low + high·t)^power · (1 + t)^(degree - power).
std::vector<Rational> stretched_power(const Rational& low, const Rational& high, unsigned long power,
                                      unsigned long degree, Fuel& fuel) {
  const std::uint64_t words = degree * (msb(denominator(low) * denominator(high)) + 1) / 64;
  fuel.spend((degree + 1) * (degree + 1) * (2 + words));
  std::vector<Rational> product(degree + 1);
  product[0] = 1;
  for (unsigned long k = 0; k < degree; ++k)
    for (unsigned long i = k + 2; i-- > 0;) {
      if (k < power) product[i] *= low;
      if (i > 0) product[i] += k < power ? product[i - 1] * high : product[i - 1];
    }
  return product;
}

// Bernstein's test. Putting x = (low + high·t) / (1 + t) takes each t > 0 to the interval, and there a
// polynomial whose coefficients have one sign has that sign.
std::optional<int> sign_by_coefficients(const ParameterCell& cell, Monomials polynomial, Fuel& fuel) {
  for (std::size_t side = 0; side < cell.low.size(); ++side) {
    unsigned long degree = 0;
    for (const auto& term : polynomial) degree = std::max(degree, term.first[side]);
    if (degree == 0) continue;
    std::map<unsigned long, std::vector<Rational>> powers;
    Monomials stretched;
    for (const auto& [exponents, coefficient] : polynomial) {
      std::vector<Rational>& power = powers[exponents[side]];
      if (power.empty())
        power = stretched_power(cell.low[side], cell.high[side], exponents[side], degree, fuel);
      fuel.spend((degree + 1) * (6 + exponents.size() / 4 + msb(denominator(coefficient)) / 32));
      std::vector<unsigned long> at = exponents;
      for (at[side] = 0; at[side] <= degree; ++at[side]) stretched[at] += coefficient * power[at[side]];
    }
    polynomial = std::move(stretched);
  }
  const auto has = [&](int sign) {
    return std::ranges::any_of(polynomial, [&](const auto& term) { return term.second.sign() == sign; });
  };
  if (has(1) && has(-1)) return std::nullopt;
  return has(1) ? 1 : has(-1) ? -1 : 0;
}

}  // namespace

std::vector<Rational> ParameterCell::centre() const {
  std::vector<Rational> middle;
  for (std::size_t side = 0; side < low.size(); ++side) middle.push_back((low[side] + high[side]) / 2);
  return middle;
}

std::array<ParameterCell, 3> ParameterCell::split(std::size_t side) const {
  std::array parts{*this, *this, *this};
  parts[0].high[side] = parts[1].low[side] = parts[2].low[side] = parts[2].high[side] =
      (low[side] + high[side]) / 2;
  return parts;
}

std::optional<int> ParameterCell::sign_of(const Monomials& polynomial, Fuel& fuel) const {
  if (const std::optional<int> sign = sign_by_corners(*this, polynomial, fuel)) return sign;
  return sign_by_coefficients(*this, polynomial, fuel);
}

}  // namespace cohdiff::detail
