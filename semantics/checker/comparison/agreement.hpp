// What two denotations, which may be inexact, prove about each other.
#pragma once

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff::detail {

struct Difference {
  Point point;
  Bounds left;
  Bounds right;
};

inline bool exceeds(const Bounds& a, const Bounds& b) { return b.upper && a.lower > *b.upper; }
inline bool are_apart(const Bounds& a, const Bounds& b) { return exceeds(a, b) || exceeds(b, a); }

// The first point at which the bounds put left above right. Even a lower bound can show one.
std::optional<Difference> proved_excess(const Denotation& left, const Denotation& right);
// The same in either direction.
std::optional<Difference> proved_difference(const Denotation& left, const Denotation& right);

// The most by which a true coefficient of left can be above that of right, if the bounds limit it.
std::optional<Rational> largest_excess(const Denotation& left, const Denotation& right);
// The same in either direction. Two enclosures that overlap agree within this width.
std::optional<Rational> largest_gap(const Denotation& left, const Denotation& right);

// The widest of the bounds of a denotation that is exact or enclosed.
Rational width_of(const Denotation& denotation);
// The enclosure that allows each point, listed or not, so much more than its lower bound.
Denotation widened(Denotation lower, const Rational& slack);

std::string to_text(const Bounds& bounds);
// One digit, rounded up, as in `3e-13`.
std::string width_text(const Rational& width);

}  // namespace cohdiff::detail
