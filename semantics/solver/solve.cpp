#include "semantics/solver/solve.hpp"

#include <algorithm>

#include "semantics/solver/enclosure.hpp"

namespace cohdiff::solver {
namespace {

// Doublings of the accuracy in a row that may fail to halve any gap before refinement gives up.
constexpr int patience = 3;
// Enough for eight critical components on top of each other, as each halves the correct bits.
constexpr std::int64_t greatest_accuracy_factor = 256;

// Watches the gaps between the wanted bounds from one round to the next.
class Progress {
 public:
  enum class Verdict { finished, improved, stalled };

  Progress(std::span<const Unknown> wanted, Rational goal)
      : wanted_(wanted), goal_(std::move(goal)), gaps_(wanted.size()) {}

  Verdict review(const Enclosure& enclosure, Arithmetic& arithmetic) {
    bool finished = true;
    bool improved = false;
    for (std::size_t i = 0; i < wanted_.size(); ++i) {
      if (enclosure.settled(wanted_[i])) continue;
      const Bounds& bounds = enclosure.bounds(wanted_[i]);
      if (!bounds.upper) {
        finished = false;
        continue;
      }
      arithmetic.spend(8 + static_cast<std::uint64_t>(length(bounds.lower) + length(*bounds.upper)) / 32);
      Rational gap = *bounds.upper - bounds.lower;
      if (gap <= goal_) continue;
      finished = false;
      std::optional<Rational>& best = gaps_[i];
      if (best && 2 * gap > *best) continue;
      best = std::move(gap);
      improved = true;
    }
    if (finished) return Verdict::finished;
    return improved ? Verdict::improved : Verdict::stalled;
  }

 private:
  std::span<const Unknown> wanted_;
  Rational goal_;
  std::vector<std::optional<Rational>> gaps_;
};

void refine(Enclosure& enclosure, std::span<const Unknown> wanted, const Rational& width,
            Arithmetic& arithmetic) {
  using enum Progress::Verdict;
  Progress progress(wanted, width / 2);  // the other half is for shortening
  const std::int64_t greatest_accuracy =
      greatest_accuracy_factor * std::max(arithmetic.accuracy(), -magnitude(width));

  enclosure.tighten_upper_bounds();
  for (int round = 0, stalls = 0;; ++round) {
    const auto verdict = progress.review(enclosure, arithmetic);
    stalls = verdict == stalled && round > 0 ? stalls + 1 : 0;
    if (verdict == finished || stalls == patience || !arithmetic.can_spare(0)) return;
    if (arithmetic.accuracy() >= greatest_accuracy) return;
    if (round > 0 || !enclosure.complete_subdistributions()) arithmetic.double_accuracy();
    enclosure.tighten_lower_bounds();
    enclosure.tighten_upper_bounds();
  }
}

// Rounds outwards to decimals. Small values keep more places, so that their ratios still mean something.
Bounds shortened(const Bounds& bounds, const Rational& width) {
  if (bounds.exact() || width.sign() <= 0) return bounds;
  const Rational tolerance = std::min<Rational>(width, 1);
  const Rational spacing = tolerance * std::clamp<Rational>(bounds.lower, tolerance, 1) / 4;
  const auto places = static_cast<unsigned>((1 - magnitude(spacing)) * 30103 / 100000 + 1);  // log10(2)
  const Rational scale(pow(boost::multiprecision::mpz_int(10), places));

  const auto shorter = [](const Rational& a, const Rational& b) { return length(b) < length(a) ? b : a; };
  Bounds result{shorter(bounds.lower, floor_of(bounds.lower * scale) / scale), std::nullopt};
  if (bounds.upper) result.upper = shorter(*bounds.upper, -floor_of(-*bounds.upper * scale) / scale);
  return bounds.within(width) && !result.within(width) ? bounds : result;
}

}  // namespace

std::vector<Bounds> solve(const System& system, std::span<const Unknown> wanted, const Rational& width,
                          Fuel& fuel) {
  return solution_of(system, wanted, width, Exactness::wanted, fuel).bounds;
}

std::vector<Bounds> rough_bounds(const System& system, std::span<const Unknown> wanted, Fuel& fuel) {
  Arithmetic arithmetic(fuel);
  Enclosure enclosure(system, arithmetic);
  enclosure.include(wanted);
  enclosure.tighten_lower_bounds();
  enclosure.tighten_upper_bounds();
  std::vector<Bounds> bounds;
  for (const Unknown unknown : wanted) bounds.push_back(enclosure.bounds(unknown));
  return bounds;
}

Solution solution_of(const System& system, std::span<const Unknown> wanted, const Rational& width,
                     Exactness exactness, Fuel& fuel) {
  Arithmetic arithmetic(fuel);
  Enclosure enclosure(system, arithmetic);
  if (exactness == Exactness::unneeded)
    enclosure.round_beyond(512 - 2 * std::min<std::int64_t>(magnitude(width), 0));
  enclosure.include(wanted);
  enclosure.tighten_lower_bounds();
  for (const Unknown unknown : wanted)  // for the shortened copy that is returned
    arithmetic.spend(4 + static_cast<std::uint64_t>(length(enclosure.bounds(unknown).lower) +
                                                    (enclosure.settled(unknown) ? 0 : 100 * length(width))) /
                             200);

  if (!std::ranges::all_of(wanted, [&](Unknown unknown) { return enclosure.settled(unknown); })) {
    arithmetic.keep_reserve();
    try {
      refine(enclosure, wanted, width, arithmetic);
    } catch (const OutOfFuel&) {
      // The bounds so far stand.
    }
  }

  Solution result{.operations = arithmetic.operations()};
  for (const Unknown unknown : wanted) {
    result.bounds.push_back(shortened(enclosure.bounds(unknown), width));
    result.is_infinite.push_back(enclosure.settled(unknown) && !result.bounds.back().upper);
  }
  return result;
}

}  // namespace cohdiff::solver
