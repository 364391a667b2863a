// Numbers for people. Decimals come from exact arithmetic, and bounds are rounded outwards to stay true.
#pragma once

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff {

std::string grouped(std::uint64_t number);                           // 12,345
std::string counted(std::uint64_t number, std::string_view plural);  // 1 entry, 2 entries

// A decimal that says how far to trust it: `0.25`, `≈ 0.333333`, `0.29289 .. 0.29290` or `≥ 0.5`.
std::string decimal(const Bounds& bounds);
// The fraction, with its decimal beside it.
std::string fraction_and_decimal(const Bounds& bounds);
// That, or the formula, or `infinite`.
std::string to_string(const Coefficient& coefficient);

namespace detail {

enum class Towards { down, nearest, up };

struct Decimal {
  std::string text;
  bool exact;
};

// To so many significant digits. An integer is written in full.
Decimal to_decimal(const Rational& number, long digits, Towards rounding);

}  // namespace detail
}  // namespace cohdiff
