// A proof, or else the search for a difference: where the proof failed, past the numerals that the terms
// mention, and through growing windows.
#include "semantics/checker/comparison/compare.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "semantics/checker/comparison/formula_comparison.hpp"
#include "semantics/checker/comparison/joining.hpp"
#include "semantics/checker/comparison/sampling.hpp"
#include "semantics/checker/comparison/sides.hpp"
#include "semantics/series/prover.hpp"
#include "semantics/support/labels.hpp"
#include "syntax/parameters.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace detail {
namespace {

constexpr std::size_t largest_size = 256;

bool covers(const Window& outer, const Window& inner) {
  return outer.max_nat >= inner.max_nat && outer.max_size >= inner.max_size;
}

Sides at_values(const Sides& sides, const ParameterValues& values) {
  return sides.mapped([&](const Term& side) { return with_parameters(side, values); });
}

std::string why_unproved(const series::ProofAttempt& attempt, bool is_order) {
  using enum series::ProofAttempt::Obstacle;
  if (attempt.obstacle == no_fuel) return "the prover ran out of fuel";
  if (attempt.obstacle == recursion) return "their recursions do not match";
  return is_order ? "their series are not in that order" : "their series differ";
}

class DifferenceSearch {
 public:
  DifferenceSearch(const Sides& sides, const CompareOptions& options)
      : sides_(sides), options_(options), budget_(options), numerals_(mentioned_numerals(sides)) {}

  Comparison run() {
    const bool one_window = sides_.left.type().is_ground() || (options_.max_nat && options_.max_size);
    try_proof();
    look(allowed({1, 2}), one_window ? budget_.left() / 8 * 7 : budget_.left() / 4);
    if (!is_over()) try_rewriting(options_.fuel / 16);
    if (!one_window && !(is_symbolic() && result_.windows.empty())) {
      result_.is_short = !look(allowed(Window()), budget_.left() / 2) && !is_over();
      follow_the_clue();
      pass_the_numerals();
      grow();
    }
    conclude();
    return result_;
  }

 private:
  bool is_symbolic() const { return sides_.left.has_parameters() || sides_.right.has_parameters(); }
  bool is_over() const {
    return result_.point || (at_every_point_ && result_.width == 0 && !result_.inside_only);
  }
  Window allowed(const Window& wanted) const {
    return {options_.max_nat.value_or(wanted.max_nat), options_.max_size.value_or(wanted.max_size)};
  }
  bool has_seen(const Window& window) const {
    return std::ranges::any_of(result_.windows, [&](const Window& seen) { return covers(seen, window); });
  }

  struct Agreement {
    bool holds_all_sizes;
  };

  void note_difference(const Difference& difference) {
    std::tie(result_.point, result_.left, result_.right) =
        std::tie(difference.point, difference.left, difference.right);
  }

  // None unless it is decided that the two agree. A difference is noted.
  std::optional<Agreement> agreement(const Sides& sides, const Window& window, std::uint64_t share) {
    if (is_symbolic()) return agreement_of(compare_formulas(sides, window, share, budget_));
    const auto [left, right] = budget_.denote(sides, window, share);
    if (const auto difference = budget_.difference(left, right)) note_difference(*difference);
    const auto width = options_.below ? largest_excess(left, right) : largest_gap(left, right);
    const bool decided = width && *width <= 2 * options_.precision;
    if (decided || result_.point)
      result_.compared =
          std::max<std::uint64_t>({result_.compared, left.entries.size(), right.entries.size()});
    if (result_.point || !decided) return std::nullopt;
    result_.width = std::max(result_.width, *width);
    const auto is_whole = [](const Denotation& d) { return d.status == Status::exact && d.holds_all_sizes; };
    return Agreement{is_whole(left) && is_whole(right)};
  }

  std::optional<Agreement> agreement_of(const FormulaVerdict& verdict) {
    using enum FormulaVerdict::Outcome;
    if (verdict.outcome == differ) note_difference(*verdict.difference), result_.samples = {verdict.values};
    if (verdict.outcome == differ || verdict.outcome == agree)
      result_.compared = std::max(result_.compared, verdict.compared);
    if (verdict.outcome != agree) return std::nullopt;
    result_.inside_only |= verdict.inside_only;
    return Agreement{verdict.holds_all_sizes};
  }

  bool look(Window window, std::uint64_t share) {
    if (is_over()) return false;
    if (has_seen(window)) return true;
    if (std::ranges::any_of(too_large_, [&](const Window& failed) { return covers(window, failed); }))
      return false;
    const std::optional<Agreement> agreed = agreement(sides_, window, share);
    if (!agreed) {
      if (!result_.windows.empty()) too_large_.push_back(window);
      return false;
    }
    if (sides_.left.type().is_ground()) return at_every_point_ = true;  // no window hides any part of it
    if (agreed->holds_all_sizes && !options_.max_size) window.max_size = every_size;
    std::erase_if(result_.windows, [&](const Window& seen) { return covers(window, seen); });
    result_.windows.push_back(window);
    return true;
  }

  void try_proof() {
    Fuel fuel(std::min<std::uint64_t>(options_.fuel / 4, 1'000'000 + options_.fuel / 32));
    attempt_ = prove(sides_.left, sides_.right,
                     options_.below ? series::Relation::below : series::Relation::equal, fuel);
    budget_.charge(std::min(fuel.used(), fuel.limit()));
    if (!attempt_) return;
    // A brief look by each of the other two methods, which share no rule with the prover.
    constexpr std::uint64_t brief = 20'000;
    agreement(sides_, {1, 2}, brief);
    try_rewriting(brief);
    if (result_.point) throw std::logic_error("a proof is contradicted at " + to_string(*result_.point));
    result_.proof = attempt_.proof;
    note_proof();
  }

  void try_rewriting(std::uint64_t share) {
    Fuel fuel(std::min(budget_.left(), share));
    fuel.suffices_for(fuel.left(),
                      [&] { result_.by_rewriting = rewriting_joins(sides_.left, sides_.right, fuel); });
    budget_.charge(fuel.used());
    if (result_.by_rewriting) note_proof();
  }

  void note_proof() {
    at_every_point_ = true;
    result_.inside_only = false;
    result_.width = 0;
  }

  // At the points whose multisets have only these numerals.
  bool agree_among(const std::vector<std::uint64_t>& numerals, std::size_t size, std::uint64_t share) {
    const Sides renamed = sides_.mapped([&](const Term& side) { return on_numerals(side, numerals); });
    const bool agreed = agreement(renamed, {numerals.size() - 1, size}, share).has_value();
    if (result_.point) result_.point = with_numerals(*result_.point, numerals);
    return agreed;
  }

  // Only a difference counts here: no agreement is claimed for these points.
  void follow_the_clue() {
    constexpr std::size_t most_numerals = 6;
    const auto& [mentioned, least_size] = attempt_.clue;
    if (is_over() || options_.max_nat || mentioned.empty() || least_size > largest_size) return;
    std::set<std::uint64_t> numerals(
        mentioned.nth(mentioned.size() - std::min(mentioned.size(), most_numerals)), mentioned.end());
    const unsigned parts = attempt_.obstacle == series::ProofAttempt::Obstacle::series_differ ? 4 : 16;
    const Comparison before = result_;
    for (int round = 0; round < 2 && !result_.point; ++round) {
      for (const std::size_t size : {least_size, least_size + 2, 2 * least_size + 4})
        if (!agree_among({numerals.begin(), numerals.end()}, options_.max_size.value_or(size),
                         budget_.left() / parts))
          break;
      for (const std::uint64_t n : std::set(numerals))
        numerals.insert(n + 1);  // so that two indices can differ
    }
    if (!result_.point) result_ = before;
  }

  void pass_the_numerals() {
    constexpr std::uint64_t few = 16;
    if (options_.max_nat || is_over()) return;
    if (numerals_.back() > few && sides_.left.type().order() == 1 &&
        agree_among(numerals_, allowed(Window()).max_size, budget_.left() / 2)) {
      result_.numerals = numerals_;
      return;
    }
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
    const Window largest{std::clamp<std::uint64_t>(4 * numerals_.back(), 1024, 1 << 20), largest_size};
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
      const Sides given = result_.samples.empty() ? sides_ : at_values(sides_, result_.samples[0]);
      result_.separation = find_observer(given, *result_.point, budget_);
      result_.out_of_fuel = !result_.separation && !options_.below;
      if (result_.out_of_fuel) result_.note = "no observer was confirmed: raise --fuel or lower --precision";
    } else if (at_every_point_) {
      result_.outcome = equal;
      result_.everywhere = !result_.inside_only;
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
    if (!result_.point && !result_.is_proved_equal())
      result_.no_proof = why_unproved(attempt_, options_.below);
    result_.fuel_used = budget_.used();
  }

  const Sides& sides_;
  const CompareOptions& options_;
  ComparisonBudget budget_;
  std::vector<std::uint64_t> numerals_;
  std::vector<Window> too_large_;
  series::ProofAttempt attempt_;
  bool at_every_point_ = false;
  Comparison result_;
};

// One set of values can show a difference. Agreement is claimed for those that were tried, as far as all
// reach.
Comparison compare_at_samples(const Sides& sides, CompareOptions options) {
  const auto samples = sample_parameters(sides.together(), 4);
  options.fuel /= samples.size();
  std::vector<Comparison> found;
  std::uint64_t fuel_used = 0;
  for (const ParameterValues& values : samples) {
    fuel_used += found.emplace_back(DifferenceSearch(at_values(sides, values), options).run()).fuel_used;
    found.back().samples = {values};
    if (found.back().point) break;
  }
  const auto strength = [](const Comparison& c) {
    return std::tuple(!c.point, c.outcome == Comparison::Outcome::equal, c.everywhere);
  };
  Comparison result = std::ranges::min(found, {}, strength);
  result.fuel_used = fuel_used;
  result.everywhere = result.by_rewriting = false;
  result.proof = Proof::none;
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

// By formulas if they decide it. Otherwise samples may show a difference, but they decide no order.
Comparison compare_symbolic(const Sides& sides, const CompareOptions& options) {
  using enum Comparison::Outcome;
  require_legal_values(sides.together());
  CompareOptions part = options;
  part.fuel = options.fuel / 2;
  Comparison by_formulas = DifferenceSearch(sides, part).run();
  if (by_formulas.outcome != undecided) return by_formulas;
  part.fuel = options.fuel - by_formulas.fuel_used;
  Comparison sampled = compare_at_samples(sides, part);
  sampled.fuel_used += by_formulas.fuel_used;
  if (!sampled.point) sampled.no_proof = by_formulas.no_proof;
  sampled.is_short = sampled.is_short || by_formulas.out_of_fuel;
  if (sampled.outcome == equal && options.below) {
    sampled.note =
        "the order was not decided for all values of the parameters; it holds " + reach_of(sampled);
    sampled.outcome = undecided;
  }
  return sampled;
}

std::string grounds_of(const Comparison& comparison) {
  if (comparison.proof != Proof::none) return fmt::format("proved by {}", to_string(comparison.proof));
  return comparison.by_rewriting ? "since rewriting joins the two sides"
                                 : "since they are ground and were computed exactly";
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
  std::string text = comparison.everywhere ? "everywhere"
                     : parts.empty()       ? "at every point"
                                           : fmt::format("for numerals {}", fmt::join(parts, ", "));
  if (comparison.width > 0) text += ", within " + detail::width_text(comparison.width);
  const std::string names = fmt::format("{}", fmt::join(comparison.parameters, ", "));
  if (comparison.inside_only)
    text += fmt::format(", wherever {} and each coin that varies are strictly between 0 and 1", names);
  else if (!comparison.parameters.empty() && comparison.samples.empty())
    text += fmt::format(", for every value of {}", names);
  for (const ParameterValues& values : comparison.samples)
    text += (&values == comparison.samples.data() ? ", tried only with " : "; ") +
            detail::parameters_text(values);
  if (comparison.is_proved_equal()) return text + ", " + detail::grounds_of(comparison);
  const bool says_why = comparison.outcome == Comparison::Outcome::equal && !comparison.no_proof.empty();
  return says_why ? text + "; not proved, since " + comparison.no_proof : text;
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
  const std::vector<std::string> parameters = parameters_of(sides.together());
  Comparison result = parameters.empty() ? detail::DifferenceSearch(sides, options).run()
                                         : detail::compare_symbolic(sides, options);
  result.parameters = parameters;
  result.context = options.context;
  return result;
}

}  // namespace cohdiff
