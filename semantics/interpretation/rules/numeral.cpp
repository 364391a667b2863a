#include "semantics/interpretation/rules/numeral.hpp"

#include <numeric>

namespace cohdiff::detail::interpretation {
namespace {

using Excess = Numeral::Excess;

Numeral unknown(std::uint64_t least, const Numeral& x, const Numeral& y) {
  return Numeral::at_least(least, std::max(x.site, y.site));
}

// Whether the two differ by the difference of their least values.
bool rise_together(const Numeral& x, const Numeral& y) {
  return x.excess == Excess::none && y.excess == Excess::none && x.has_level == y.has_level;
}

bool is_below(const Numeral& x, const Numeral& y) { return x.is_exact() && x.least < y.least; }

}  // namespace

Numeral Numeral::level_plus(std::uint64_t offset, std::uint8_t period) {
  Numeral result = offset;
  result.period = period;
  result.has_level = true;
  return result;
}

Numeral Numeral::at_least(std::uint64_t least, Site site) {
  Numeral result = least;
  result.site = site;
  result.period = 1;
  result.excess = Excess::unmarked;
  return result;
}

Numeral Numeral::at_level(const Numeral& level) const {
  if (!has_level) return *this;
  Numeral rest = excess == Excess::none ? Numeral(least) : *this;
  rest.has_level = false;
  return rest + level;
}

Numeral inexact_sum(const Numeral& x, const Numeral& y) {
  Numeral sum = unknown(x.least + y.least, x, y);
  sum.period = std::gcd(x.period, y.period);
  std::array<std::uint16_t, 2> marks{};
  if (x.excess == Excess::unmarked || y.excess == Excess::unmarked || (x.has_level && y.has_level) ||
      __builtin_add_overflow(x.marks[0], y.marks[0], marks.data()) ||
      __builtin_add_overflow(x.marks[1], y.marks[1], &marks[1]))
    return sum;
  sum.marks = marks;
  sum.excess = std::max(x.excess, y.excess);
  sum.has_level = x.has_level || y.has_level;
  return sum;
}

Numeral operator*(const Numeral& x, const Numeral& y) {
  if (y.is_exact() && !x.is_exact()) return y * x;
  Numeral product = y;
  if (__builtin_mul_overflow(x.least, y.least, &product.least) || product.least > largest_result)
    throw TooLarge();
  if (y.is_exact() || x == 1) return product;
  if (x == 0) return 0;
  if (x.is_exact() && !y.has_level && !__builtin_mul_overflow(x.least, y.marks[0], product.marks.data()) &&
      !__builtin_mul_overflow(x.least, y.marks[1], &product.marks[1]))
    return product;
  Numeral rough = unknown(product.least, x, y);
  rough.period = std::gcd(x.period, y.period);
  return rough;
}

Numeral operator-(const Numeral& x, const Numeral& y) {
  if (rise_together(x, y) || (x.is_exact() && x.least <= y.least))
    return x.least - std::min(x.least, y.least);
  if (!y.is_exact() || x.least < y.least) return unknown(0, x, y);
  Numeral difference = x;
  difference.least -= y.least;
  return difference;
}

std::optional<Numeral> result_of(Operation operation, const Numeral& x, const Numeral& y) {
  switch (operation) {
    case Operation::add: return x + y;
    case Operation::sub: return x - y;
    case Operation::mul: return x * y;
    case Operation::eq:
      if (rise_together(x, y)) return x.least == y.least ? 0 : 1;
      return is_below(x, y) || is_below(y, x) ? 1 : unknown(0, x, y);
    case Operation::div:
      if (y.is_zero()) return std::nullopt;
      if (!y.is_exact()) return is_below(x, y) ? 0 : unknown(0, x, y);
      return x.is_exact() ? x.least / y.least : unknown(x.least / y.least, x, y);
    case Operation::mod:
      if (y.is_zero()) return std::nullopt;
      if (y.is_exact() && x.period % y.least == 0) return x.least % y.least;
      return is_below(x, y) ? x : unknown(0, x, y);
  }
  __builtin_unreachable();
}

}  // namespace cohdiff::detail::interpretation
