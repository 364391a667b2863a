// The numerals of the interpreter. Most are exact. Where calls would not repeat otherwise, one is known only
// in part, and whatever is said of it then holds for every value that it may have.
#pragma once

#include <array>
#include <compare>
#include <optional>
#include <tuple>

#include "syntax/fuel.hpp"
#include "syntax/operations.hpp"

namespace cohdiff::detail::interpretation {

// A place in the program at which a numeral may be blurred. These are numbered from 1.
using Site = std::uint8_t;
inline constexpr Site the_counter = 0;

// An evaluation needs to know more of a numeral than its site has kept. The attempt is then given up.
struct Undecided {
  Site site;
  bool lacks_marks = false;
  std::uint64_t returned = 0;  // the least value of the numeral, if it is the final result
};

struct TooLarge : OutOfRoom {
  TooLarge() : OutOfRoom(past_largest_result) {}
};

// It is `least`, plus the counter's level v if it has that, plus its excess: the units that blurring took
// away.
struct Numeral {
  enum class Excess : std::uint8_t {
    none,
    marked,  // `marks` says how often each of the two marked units occurs in it
    unmarked,
  };

  Numeral(std::uint64_t number = 0) : least(number) {}
  static Numeral level_plus(std::uint64_t offset, std::uint8_t period);
  static Numeral at_least(std::uint64_t least, Site site);

  bool is_exact() const { return excess == Excess::none && !has_level; }
  std::uint64_t exact() const { return is_exact() ? least : throw Undecided{site}; }
  bool is_decided_by_ifz() const { return least > 0 || is_exact(); }
  bool is_zero() const { return is_decided_by_ifz() ? least == 0 : throw Undecided{site}; }
  Numeral at_level(const Numeral& level) const;  // with that in place of v
  // The same as far as the cap.
  Numeral capped(std::uint64_t cap) const { return least >= cap ? cap : *this; }

  // libc++ has <=> for an array only from version 17.
  auto fields() const { return std::tie(least, marks[0], marks[1], site, period, excess, has_level); }
  std::strong_ordering operator<=>(const Numeral& other) const { return fields() <=> other.fields(); }
  bool operator==(const Numeral&) const = default;
  friend std::size_t hash_value(const Numeral& n) {
    return n.least +
           (std::size_t{n.site} << 48 | std::size_t{n.marks[0]} << 40 | std::size_t{n.marks[1]} << 32);
  }

  std::uint64_t least;
  std::array<std::uint16_t, 2> marks{};
  Site site = the_counter;  // where to keep more, if this is not enough
  std::uint8_t period = 0;  // it divides the level and the excess
  Excess excess = Excess::none;
  bool has_level = false;
};

Numeral inexact_sum(const Numeral& x, const Numeral& y);
// Each throws TooLarge past the largest result.
inline Numeral operator+(const Numeral& x, const Numeral& y) {
  if (x.least + y.least > largest_result) throw TooLarge();
  return x.is_exact() && y.is_exact() ? x.least + y.least : inexact_sum(x, y);
}
Numeral operator*(const Numeral& x, const Numeral& y);
Numeral operator-(const Numeral& x, const Numeral& y);  // it stops at 0

// Nothing, for a division by 0.
std::optional<Numeral> result_of(Operation operation, const Numeral& x, const Numeral& y);

}  // namespace cohdiff::detail::interpretation
