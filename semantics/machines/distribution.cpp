#include "semantics/machines/distribution.hpp"

#include "semantics/machines/solving.hpp"
#include "semantics/machines/state_equations.hpp"
#include "semantics/solver/solve.hpp"
#include "semantics/support/probability.hpp"
#include "syntax/source.hpp"

namespace cohdiff {
namespace detail {
namespace {

// Explores in growing rounds, and solves after each until `read` is content or fuel runs out.
class StateSolver {
 public:
  using Unknown = solver::Unknown;

  explicit StateSolver(std::uint64_t limit) : fuel(limit) {}

  template <class Read>
  void solve(const Term& term, std::vector<Word> leaves, std::uint64_t cap, Read read,
             bool summarises_arguments = true) {
    try {
      if (Word word(term.type().depth(), '0'); leaves.empty()) do {
          fuel.spend(16 + word.size());
          leaves.push_back(word);
        } while (next_word(word));
      equations.emplace(fuel, summarises_arguments);
      runs.clear();
      for (const Word& leaf : leaves) runs.emplace_back(leaf, equations->start(term, leaf, cap));
      for (std::uint64_t round = 4000;; round *= 3) {
        const bool is_last = round > fuel.left() / 3;
        const bool is_whole = equations->explore(fuel.used() + std::min(round, fuel.left() / 3));
        if (read(is_whole) || is_whole || is_last) return;
      }
    } catch (const StateEquations::ArgumentInspected&) {
      solve(term, std::move(leaves), cap, read, false);
    } catch (const OutOfFuel&) {
      return;  // the last reading stands
    }
  }

  Fuel fuel;
  std::optional<StateEquations> equations;
  std::vector<std::pair<Word, std::size_t>> runs;
};

// Whatever the equations left out, the probabilities add up to at most 1.
void bound_by_total_mass(RunDistribution& distribution, const std::optional<Rational>& cut) {
  Rational slack = 1;
  for (const auto& [leaf, bounds] : distribution.values) slack -= bounds.lower;
  slack = std::max<Rational>(slack, 0);
  distribution.unexplored = std::min(cut.value_or(slack), slack);
  for (auto& [leaf, bounds] : distribution.values)
    bounds.upper =
        std::min<Rational>(bounds.upper.value_or(1) + distribution.unexplored, bounds.lower + slack);
}

// Of a law without end, the leaves that are within the precision together go unlisted.
void drop_the_tail(RunDistribution& distribution, const Rational& precision) {
  auto& values = distribution.values;
  if (distribution.unexplored == 0) return;
  while (values.size() > 1) {
    const auto last = std::prev(values.end());
    const Rational more = distribution.unexplored + last->second.upper.value_or(1);
    if (2 * more > precision) return;
    distribution.unexplored = more;
    values.erase(last);
  }
}

Bounds expectation(const Bounds& weighted, const Bounds& mass) {
  Bounds result{weighted.lower / std::min<Rational>(mass.upper.value_or(1), 1), {}};
  if (weighted.upper && mass.lower > 0) result.upper = *weighted.upper / mass.lower;
  return result;
}

}  // namespace

// No numeral matters here, so a law with infinitely many values still has finitely many states.
Bounds expected_steps(const Term& term, const std::vector<Word>& leaves, const Rational& precision,
                      Fuel& budget) {
  Bounds steps;
  StateSolver states(budget.left());
  states.solve(term, leaves, 0, [&](bool is_whole) {
    auto [system, first_cut, first_steps] = states.equations->written(true);
    solver::Polynomial weighted;
    solver::Polynomial mass;
    for (const auto& [leaf, run] : states.runs) {
      mass.push_back({1, {static_cast<solver::Unknown>(first_cut + run)}});
      for (const auto& [value, unknown] : states.equations->values(run)) {
        weighted.push_back({1, {first_steps + unknown}});
        mass.push_back({1, {unknown}});
      }
    }
    if (weighted.empty()) return false;
    const std::array wanted{system.define(weighted), system.define(mass)};
    std::vector<Bounds> found = solver::solve(system, wanted, precision * precision, states.fuel);
    if (!is_whole) found[0].upper.reset();
    steps = expectation(found[0], found[1]);
    return false;
  });
  budget.spend(std::min(states.fuel.used(), budget.left()));
  return steps;
}

RunDistribution from_sequences(const Distribution& sequences) {
  RunDistribution result{.unexplored = sequences.unexplored, .fuel_used = sequences.fuel_used};
  Rational mass;
  for (const auto& [leaf, weight] : sequences.values) {
    result.values[leaf] = {weight, weight + sequences.unexplored};
    mass += weight;
  }
  if (mass == 0) return result;
  result.steps =
      expectation({sequences.weighted_steps, sequences.weighted_steps}, {mass, mass + sequences.unexplored});
  if (sequences.unexplored > 0) result.steps->upper.reset();
  return result;
}

SolvedMachine solve_machine(const Term& term, std::vector<Word> leaves, const Rational& precision,
                            std::uint64_t fuel) {
  SolvedMachine best{{.unexplored = 1, .solved = true}};
  StateSolver states(fuel);
  states.solve(term, std::move(leaves), StateEquations::uncapped, [&](bool) {
    auto [system, first_cut, first_steps] = states.equations->written(false);
    std::vector<Point> points;
    std::vector<solver::Unknown> wanted;
    solver::Polynomial cut;
    for (const auto& [leaf, run] : states.runs) {
      cut.push_back({1, {static_cast<solver::Unknown>(first_cut + run)}});
      for (const auto& [value, unknown] : states.equations->values(run)) {
        points.emplace_back(std::vector<Multiset>(), leaf, value);
        wanted.push_back(unknown);
      }
    }
    wanted.push_back(system.define(cut));
    const std::vector<Bounds> found = solver::solve(system, wanted, precision / 2, states.fuel);
    // In advance, for all that is yet to be done with each bound: their total is as long as the longest.
    const auto length = [](const Bounds& bounds) { return limbs(bounds.lower); };
    const Rational& longest = std::ranges::max_element(found, {}, length)->lower;
    states.fuel.spend(found.size() * cost_of_arithmetic(longest, longest));
    best.system = std::move(system);
    best.distribution.values.clear();
    for (std::size_t i = 0; i < points.size(); ++i) best.distribution.values[points[i]] = found[i];
    bound_by_total_mass(best.distribution, found.back().upper);
    // An enclosure will do, but a few more rounds may close the system and make it exact.
    const Rational width = best.distribution.width();
    return width == 0 ||
           (width <= precision && states.fuel.used() > std::min<std::uint64_t>(fuel / 64, 100'000));
  });
  best.distribution.fuel_used = std::min(states.fuel.used(), fuel);
  return best;
}

}  // namespace detail

Rational RunDistribution::width() const {
  Rational widest = unexplored;
  for (const auto& [leaf, bounds] : values)
    widest = std::max<Rational>(widest, bounds.upper.value_or(1) - bounds.lower);
  return widest;
}

RunDistribution run_distribution(const Term& term, const RunOptions& options, const Rational& precision) {
  if (precision <= 0) throw Error("--precision must be above 0");
  Fuel budget(options.fuel.value_or(default_fuel(Machine::det)));
  const auto by_sequences = [&](std::uint64_t share) {
    RunOptions limited = options;
    limited.fuel = share;
    limited.stop_at_loops = true;
    RunDistribution found = detail::from_sequences(enumerate(term, limited));
    budget.spend(std::min(found.fuel_used, budget.left()));
    return found;
  };
  RunDistribution best = by_sequences(term.contains(Kind::coin) ? budget.left() / 32 : budget.left() / 4 * 3);
  if (best.width() > 0) {
    const auto leaves = options.word ? std::vector{*options.word} : std::vector<Word>();
    RunDistribution solved = detail::solve_machine(term, leaves, precision, budget.left() / 2).distribution;
    budget.spend(solved.fuel_used);
    if (solved.width() > precision && term.contains(Kind::coin)) best = by_sequences(budget.left() / 4 * 3);
    if (solved.width() <= std::max(best.width(), precision)) {
      best = std::move(solved);
      if (!best.values.empty()) best.steps = detail::expected_steps(term, leaves, precision, budget);
    }
  }
  detail::drop_the_tail(best, precision);
  best.machine = options.machine;
  best.out_of_fuel = best.width() > precision;
  best.fuel_used = budget.used();
  return best;
}

}  // namespace cohdiff
