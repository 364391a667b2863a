#include "semantics/solver/newton.hpp"

#include <algorithm>

namespace cohdiff::solver {
namespace {

using enum Rounding;

// Beyond this a guess is hardly simple, and finding it would cost more than Newton's method.
constexpr std::size_t most_quotients = 128;

// Follows the continued fractions of both ends for as long as they agree.
Rational simplest_between(Rational low, Rational high, Arithmetic& arithmetic) {
  Vector quotients;
  Rational result;
  while (true) {
    arithmetic.spend(20 + static_cast<std::uint64_t>(length(low) + length(high)) / 64);
    Rational whole = floor_of(low);
    result = whole == low ? whole : whole + 1;
    if (result <= high || quotients.size() == most_quotients) break;
    low = 1 / (std::exchange(high, 1 / (low - whole)) - whole);
    quotients.push_back(std::move(whole));
  }
  for (; !quotients.empty(); quotients.pop_back()) result = quotients.back() + 1 / result;
  return result;
}

bool is_inductive(const HeadMap& map, const Vector& point) {
  const Vector image = map.image(point, up);
  for (std::size_t i = 0; i < point.size(); ++i)
    if (map.arithmetic().less(point[i], image[i])) return false;
  return true;
}

}  // namespace

// Let x <= u and G(u) <= u, and let J and g be G'(x) and G(x) rounded down. Convexity gives
// (I - J)(u - x) >= g - x. A vector v > 0 with Jv < v shows that I - J has a non-negative inverse, so every d
// with (I - J)d <= g - x has x + d <= u. The linear solver only suggests v and d; both conditions are
// checked.
std::optional<Vector> Newton::checked_step() {
  Arithmetic& arithmetic = map_.arithmetic();
  const std::size_t size = map_.size();
  auto [residual, jacobian] = map_.tangent(point_, down);
  for (std::size_t i = 0; i < size; ++i) residual[i] = arithmetic.subtract(residual[i], point_[i], down);
  auto solutions = solve_affine(jacobian, {residual, Vector(size, 1)}, down, arithmetic);
  if (!solutions) return std::nullopt;
  Vector& step = solutions->front();
  Vector& direction = solutions->back();

  Rational retreat;  // along v, far enough to make up for the solver's error
  for (std::size_t i = 0; i < size; ++i) {
    const Rational slack =
        arithmetic.subtract(direction[i], dot(jacobian[i], direction, up, arithmetic), down);
    if (direction[i].sign() <= 0 || slack.sign() <= 0) return std::nullopt;
    const Rational allowed = arithmetic.add(residual[i], dot(jacobian[i], step, down, arithmetic), down);
    const Rational excess = arithmetic.subtract(step[i], allowed, up);
    if (excess.sign() > 0) retreat = std::max(retreat, arithmetic.divide(excess, slack, up));
  }
  for (std::size_t i = 0; i < size; ++i)
    step[i] = arithmetic.subtract(step[i], arithmetic.multiply(retreat, direction[i], up), down);
  slack_direction_ = std::move(direction);
  return std::move(step);
}

bool Newton::advance() {
  Arithmetic& arithmetic = map_.arithmetic();
  const std::uint64_t spent_before = arithmetic.spent();
  std::optional<Vector> step;
  try {
    step = checked_step();
  } catch (const TooLong&) {
    return false;
  }
  if (!step) return false;

  Rational rise;
  Rational largest;
  for (std::size_t i = 0; i < point_.size(); ++i) {
    if (arithmetic.less(rise, (*step)[i])) rise = (*step)[i];
    if ((*step)[i].sign() > 0) point_[i] = arithmetic.add(point_[i], (*step)[i], down);
    if (arithmetic.less(largest, point_[i])) largest = point_[i];
  }
  const std::int64_t accuracy = arithmetic.accuracy();
  likely_error_ = power_of_two(magnitude(largest) - 2 * accuracy);
  if (map_.linear() || rise <= likely_error_) return false;
  likely_error_ = 2 * rise;

  // At a critical point a step gains one bit, so stop at the accuracy. Elsewhere further bits are cheap.
  const std::int64_t before = std::exchange(settled_bits_, magnitude(largest) - magnitude(rise));
  if (settled_bits_ >= accuracy && steps_ > 0 && settled_bits_ < before + 4) return false;
  // Fuel must remain for the next step, and then for an upper bound.
  return ++steps_ < 4 * accuracy + std::ssize(point_) &&
         arithmetic.can_spare(3 * (arithmetic.spent() - spent_before));
}

Vector simplest_guess(const Newton& newton, Arithmetic& arithmetic) {
  Vector guess;
  for (const Rational& low : newton.point())
    guess.push_back(simplest_between(low, arithmetic.add(low, newton.likely_error(), up), arithmetic));
  return guess;
}

std::optional<Vector> inductive_bound(const HeadMap& map, Vector start) {
  Arithmetic& arithmetic = map.arithmetic();
  Newton newton(map, std::move(start));
  while (newton.advance()) continue;
  const Vector& direction = newton.slack_direction();
  if (direction.empty()) return std::nullopt;

  Rational distance = arithmetic.divide(newton.likely_error(), std::ranges::max(direction), up);
  for (int attempt = 0; attempt < 6; ++attempt) {
    Vector candidate = newton.point();
    for (std::size_t i = 0; i < candidate.size(); ++i)
      candidate[i] = arithmetic.add(candidate[i], arithmetic.multiply(distance, direction[i], up), up);
    if (is_inductive(map, candidate)) return candidate;
    distance *= power_of_two(arithmetic.accuracy() / 4);
  }
  // A critical map has no slack in any direction: only the fixed point itself will do.
  if (map.linear()) return std::nullopt;
  Vector guess = simplest_guess(newton, arithmetic);
  return is_inductive(map, guess) ? std::optional(std::move(guess)) : std::nullopt;
}

}  // namespace cohdiff::solver
