// How long the driver lets a chart grow before it looks again. No bound depends on it.
#pragma once

#include <algorithm>
#include <cmath>

#include "semantics/solver/arithmetic.hpp"

namespace cohdiff::detail::interpretation {

// Where the cut weight falls geometrically, the rounds aim at the work that gives the precision.
class Rounds {
 public:
  explicit Rounds(const Rational& precision) : goal_(logarithm(precision) - 2) {}

  std::uint64_t work() const { return static_cast<std::uint64_t>(work_); }
  void worked(std::uint64_t fuel) { work_ += static_cast<double>(fuel); }
  std::uint64_t cost_of_solving(std::uint64_t more = 0) const {
    return static_cast<std::uint64_t>(solving_per_unit_ * (work_ + static_cast<double>(more)));
  }

  // For a counter of fair coins, the first look is due at one leaf for each bit of the precision.
  std::size_t most_leaves() const {
    return work_ > 0 ? SIZE_MAX : static_cast<std::size_t>(std::max(2 - goal_, 8.0));
  }

  void solved(std::uint64_t fuel, const std::optional<Rational>& gap) {
    solving_per_unit_ = 1.2 * static_cast<double>(fuel) / std::max(work_, 1.0);
    const double level = gap && *gap > 0 ? logarithm(*gap) : 0;
    const double fall = last_level_ - level;
    enough_ = fall > 0.01 ? 1.05 * (work_ + (work_ - last_work_) * (level - goal_) / fall) : 0;
    last_level_ = level;
    last_work_ = work_;
  }

  std::uint64_t next_budget(std::uint64_t left) const {
    const double affordable =
        (static_cast<double>(left) - solving_per_unit_ * work_) / (1 + solving_per_unit_);
    double budget = std::max(2000.0, 5 * work_);
    if (enough_ > 0 && affordable > work_ / 8)
      budget = std::min({std::max(enough_ - work_, work_ / 2), 2 * budget, affordable});
    return static_cast<std::uint64_t>(std::min(budget, static_cast<double>(left)));
  }

  // Unless an enclosure is in sight, most of the fuel is kept for closing the chart, and without new leaves
  // its system is seldom solved at all.
  bool is_worth_solving(std::uint64_t left, bool has_new_leaves) const {
    if (enough_ > 0) return cost_of_solving() < left;
    return cost_of_solving() < left / 16 && (has_new_leaves || work_ > 100 * last_work_);
  }

 private:
  static double logarithm(const Rational& positive) {
    const std::int64_t whole = solver::magnitude(positive);
    return static_cast<double>(whole) +
           std::log2(static_cast<double>(positive / solver::power_of_two(whole)));
  }

  double goal_;
  double work_ = 0;
  double solving_per_unit_ = 0;  // of work
  double last_level_ = 0;
  double last_work_ = 0;
  double enough_ = 0;
};

}  // namespace cohdiff::detail::interpretation
