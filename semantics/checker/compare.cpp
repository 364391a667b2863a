// The search for a difference: first past the numerals that the terms mention, then through growing windows.
#include "semantics/checker/compare.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "semantics/checker/joining.hpp"
#include "semantics/checker/sampling.hpp"
#include "semantics/checker/sides.hpp"
#include "semantics/export/labels.hpp"
#include "syntax/parameters.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace detail {
namespace {

bool covers(const Window& outer, const Window& inner) {
  return outer.max_nat >= inner.max_nat && outer.max_size >= inner.max_size;
}

class DifferenceSearch {
 public:
  DifferenceSearch(const Sides& sides, const CompareOptions& options)
      : sides_(sides), options_(options), budget_(options), numerals_(mentioned_numerals(sides)) {}

  Comparison run() {
    const bool one_window = sides_.left.type().is_ground() || (options_.max_nat && options_.max_size);
    look(allowed({1, 2}), one_window ? budget_.left() / 8 * 7 : budget_.left() / 4);
    if (!is_over()) try_rewriting();
    if (!one_window) {
      pass_the_numerals();
      grow();
    }
    conclude();
    return result_;
  }

 private:
  bool is_over() const { return result_.point || (result_.everywhere && result_.width == 0); }
  Window allowed(const Window& wanted) const {
    return {options_.max_nat.value_or(wanted.max_nat), options_.max_size.value_or(wanted.max_size)};
  }
  bool has_seen(const Window& window) const {
    return std::ranges::any_of(result_.windows, [&](const Window& seen) { return covers(seen, window); });
  }

  // Whether the bounds decide that the two agree. A difference is noted.
  bool agree(const Denotation& left, const Denotation& right) {
    if (const auto difference = budget_.difference(left, right)) {
      std::tie(result_.point, result_.left, result_.right) =
          std::tie(difference->point, difference->left, difference->right);
    }
    const auto width = options_.below ? largest_excess(left, right) : largest_gap(left, right);
    const bool decided = width && *width <= 2 * options_.precision;
    if (decided || result_.point)
      result_.compared =
          std::max<std::uint64_t>({result_.compared, left.entries.size(), right.entries.size()});
    if (result_.point || !decided) return false;
    result_.width = std::max(result_.width, *width);
    return true;
  }

  bool look(Window window, std::uint64_t share) {
    if (is_over()) return false;
    if (has_seen(window)) return true;
    if (std::ranges::any_of(too_large_, [&](const Window& failed) { return covers(window, failed); }))
      return false;
    const auto [left, right] = budget_.denote(sides_, window, share);
    if (!agree(left, right)) {
      if (!result_.windows.empty()) too_large_.push_back(window);
      return false;
    }
    if (left.type.is_ground()) return result_.everywhere = true;  // no window hides any part of a ground term
    const auto is_whole = [](const Denotation& d) { return d.status == Status::exact && d.holds_all_sizes; };
    if (is_whole(left) && is_whole(right) && !options_.max_size) window.max_size = every_size;
    std::erase_if(result_.windows, [&](const Window& seen) { return covers(window, seen); });
    result_.windows.push_back(window);
    return true;
  }

  void try_rewriting() {
    Fuel fuel(std::min(budget_.left(), options_.fuel / 16));
    try {
      result_.by_rewriting = rewriting_joins(sides_.left, sides_.right, fuel);
    } catch (const OutOfFuel&) {
      result_.by_rewriting = false;
    }
    budget_.charge(fuel.used());
    if (!result_.by_rewriting) return;
    result_.everywhere = true;
    result_.width = 0;
  }

  void pass_the_numerals() {
    constexpr std::uint64_t few = 16;
    const Window usual = allowed(Window());
    result_.is_short = !look(usual, budget_.left() / 2) && !is_over();
    if (options_.max_nat) return;
    if (!is_over() && numerals_.back() > few && sides_.left.type().order() == 1) {
      const Sides renamed = sides_.mapped([&](const Term& side) { return on_numerals(side, numerals_); });
      const auto [left, right] =
          budget_.denote(renamed, {numerals_.size() - 1, usual.max_size}, budget_.left() / 2);
      if (agree(left, right)) result_.numerals = numerals_;
      if (result_.point) result_.point = with_numerals(*result_.point, numerals_);
    }
    if (!result_.numerals.empty()) return;
    for (const std::size_t size : {1, 2, 4})
      if (!look(allowed({numerals_.back(), size}), budget_.left() / 3)) return;
  }

  // A window that is large both ways is out of reach, so several shapes grow in turn, the cheapest first.
  void grow() {
    struct Shape {
      Window window;
      bool numerals;
      bool sizes;
      std::uint64_t cost = 0;
    };
    std::vector<Shape> shapes{
        {{2, 2}, true, false}, {{2, 4}, true, false}, {{1, 4}, false, true}, {{2, 4}, true, true}};
    const Window largest{std::clamp<std::uint64_t>(4 * numerals_.back(), 1024, 1 << 20), 256};
    const std::uint64_t reserve = budget_.left() / 4 * 3;  // for the observer
    while (!shapes.empty() && !is_over() && budget_.left() > reserve) {
      const auto shape = std::ranges::min_element(shapes, {}, &Shape::cost);
      auto& [max_nat, max_size] = shape->window;
      if (shape->numerals) max_nat = shape->sizes ? max_nat + 1 + max_nat / 4 : 2 * max_nat;
      if (shape->sizes) max_size += shape->numerals ? 2 : std::max<std::size_t>(2, max_size / 8 * 4);
      const std::uint64_t before = budget_.used();
      const bool agreed = covers(largest, shape->window) &&
                          look(allowed(shape->window), (budget_.left() - reserve) / shapes.size());
      shape->cost = budget_.used() - before;
      if (!agreed) shapes.erase(shape);
    }
  }

  void conclude() {
    using enum Comparison::Outcome;
    std::ranges::sort(result_.windows, std::greater(), &Window::max_nat);
    const bool is_past_numerals =
        options_.max_nat || !result_.numerals.empty() || has_seen({numerals_.back(), 0});
    if (result_.point) {
      result_.outcome = different;
      result_.separation = find_observer(sides_, *result_.point, budget_);
      result_.out_of_fuel = !result_.separation && !options_.below;
      if (result_.out_of_fuel) result_.note = "no observer was confirmed: raise --fuel or lower --precision";
    } else if (result_.everywhere) {
      result_.outcome = equal;
      result_.windows.clear();
    } else if (result_.windows.empty() || !is_past_numerals) {
      result_.out_of_fuel = true;
      result_.note =
          result_.windows.empty()
              ? "no difference was found, but fuel ran out, leaving a lower bound: raise --fuel"
              : fmt::format("no difference {}, but fuel ran out before the numeral {}: raise --fuel",
                            reach_of(result_), numerals_.back());
    } else if (result_.compared == 0) {
      result_.note = "nothing to compare: both sides are zero " + reach_of(result_);
    } else {
      result_.outcome = equal;
    }
    result_.fuel_used = budget_.used();
  }

  const Sides& sides_;
  const CompareOptions& options_;
  ComparisonBudget budget_;
  std::vector<std::uint64_t> numerals_;
  std::vector<Window> too_large_;
  Comparison result_;
};

// One set of values can show a difference. Agreement is claimed for those that were tried, as far as all
// reach.
Comparison compare_at_samples(const Sides& sides, CompareOptions options) {
  if (sides.left == sides.right)
    return {.outcome = Comparison::Outcome::equal, .everywhere = true, .by_rewriting = true};
  const auto samples = sample_parameters(make::ifz(0, make::num(0), sides.left, sides.right), 4);
  options.fuel /= samples.size();
  std::vector<Comparison> found;
  std::uint64_t fuel_used = 0;
  for (const ParameterValues& values : samples) {
    const Sides given = sides.mapped([&](const Term& side) { return with_parameters(side, values); });
    fuel_used += found.emplace_back(DifferenceSearch(given, options).run()).fuel_used;
    found.back().samples = {values};
    if (found.back().point) break;
  }
  const auto strength = [](const Comparison& c) {
    return std::tuple(!c.point, c.outcome == Comparison::Outcome::equal, c.everywhere, c.by_rewriting);
  };
  Comparison result = std::ranges::min(found, {}, strength);
  result.fuel_used = fuel_used;
  if (result.outcome != Comparison::Outcome::equal) return result;
  result.samples.clear();
  for (const Comparison& other : found) {
    const auto has = [&](const Window& window) {
      return std::ranges::any_of(other.windows, [&](const Window& seen) { return covers(seen, window); });
    };
    if (!other.everywhere && (!std::ranges::all_of(result.windows, has) || other.numerals != result.numerals))
      continue;
    result.samples.push_back(other.samples[0]);
    result.width = std::max(result.width, other.width);
  }
  return result;
}

}  // namespace
}  // namespace detail

std::string_view to_string(Comparison::Outcome outcome) {
  using enum Comparison::Outcome;
  return outcome == equal ? "equal" : outcome == different ? "different" : "undecided";
}

std::string reach_of(const Comparison& comparison) {
  std::vector<std::string> parts;
  for (const auto& [max_nat, max_size] : comparison.windows)
    parts.push_back(fmt::format("up to {} at {}", max_nat,
                                max_size == every_size ? "every size" : fmt::format("size {}", max_size)));
  if (!comparison.numerals.empty())
    parts.push_back(fmt::format("among {{{}}}", fmt::join(comparison.numerals, ", ")));
  std::string text =
      comparison.everywhere ? "everywhere" : fmt::format("for numerals {}", fmt::join(parts, ", "));
  if (comparison.by_rewriting) text += ", since rewriting joins the two sides";
  if (comparison.width > 0) text += ", within " + detail::width_text(comparison.width);
  for (const ParameterValues& values : comparison.samples)
    text += (&values == comparison.samples.data() ? ", tried only with " : "; ") +
            detail::parameters_text(values);
  return text;
}

std::string difference_of(const Comparison& comparison) {
  return labelled(comparison.point.value(), comparison.context) +
         (comparison.samples.empty() ? "" : ", with " + detail::parameters_text(comparison.samples[0]));
}

Comparison compare(const Term& left, const Term& right, const CompareOptions& options) {
  if (left.type() != right.type())
    throw Error(fmt::format("the two sides must have one type, but the left has {} and the right has {}",
                            to_string(left.type()), to_string(right.type())));
  const detail::Sides sides{left, right};
  Comparison result = left.has_parameters() || right.has_parameters()
                          ? detail::compare_at_samples(sides, options)
                          : detail::DifferenceSearch(sides, options).run();
  result.context = options.context;
  return result;
}

}  // namespace cohdiff
