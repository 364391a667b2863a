// Runs the interpreter in growing rounds, and after each works out what is proved so far.
#include "semantics/interpretation/observation.hpp"

#include <algorithm>
#include <numeric>

#include "semantics/interpretation/interpreter.hpp"
#include "semantics/solver/solve.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail {
namespace {

constexpr std::size_t largest_window = 1000;

std::optional<Rational> plus(const std::optional<Rational>& a, const std::optional<Rational>& b) {
  return a && b ? std::optional(*a + *b) : std::nullopt;
}

class Observer {
 public:
  Observer(const Observation& observation, const DenoteOptions& options, Fuel& fuel)
      : observation_(observation),
        options_(options),
        fuel_(fuel),
        interpreter_(options.model, options.window, fuel_) {}

  Denotation run() {
    Denotation best = blank();
    best.status = Status::lower_bound;
    try {
      start();
      for (std::uint64_t budget = 2000; best.status != Status::exact;
           budget = std::min(3 * budget, 1 + fuel_.left() / 5 * 3)) {
        interpreter_.table.run_round(budget);
        if (interpreter_.table.is_settled()) return settled();
        const bool any_cut = interpreter_.table.write_equations();
        // An enclosure will do, but more rounds may still close the system and make it exact.
        if (best.status != Status::enclosed || !any_cut) best = solved(any_cut);
        if (!any_cut || (best.status == Status::enclosed && fuel_.used() > fuel_.limit() / 16)) break;
      }
    } catch (const OutOfFuel&) {
      if (best.status == Status::lower_bound) best.note = advice();
    }
    if (best.status == Status::lower_bound && best.note.empty())
      best.note =
          "the recursion's equations could not be enclosed closely enough: raise --fuel or --precision";
    return best;
  }

 private:
  void start() {
    ValueStore& values = interpreter_.values;
    Call root{values.delayed(observation_.term, {}),
              {},
              {static_cast<std::uint32_t>(options_.window.max_size),
               observation_.termination_only ? 0 : Demand::uncapped}};
    if (observation_.base)
      root.arguments = {values.perturbed(values.delayed(*observation_.base, {}),
                                         values.delayed(*observation_.direction, {}))};
    else
      root.arguments = interpreter_.generic_arguments(type(), 0);
    interpreter_.table.start(std::move(root));
  }

  Type type() const { return observation_.term.type(); }

  Denotation blank() const {
    Denotation denotation{options_.model, type(), options_.window};
    denotation.holds_all_sizes = !interpreter_.size_mattered;
    return denotation;
  }

  Denotation settled() {
    std::vector<Addend*> addends;
    for (Addend& addend : interpreter_.table.root_series().addends) addends.push_back(&addend);
    interpreter_.variables.sort_as_points(addends);
    Denotation result = blank();
    result.entries.reserve(addends.size());
    for (Addend* addend : addends)
      result.entries.push_back(
          {interpreter_.read_point(*addend, type().arity(), 0), addend->weight.factor(), {}});
    return result;
  }

  Denotation solved(bool any_cut) {
    Series leaves = interpreter_.table.root_series();
    std::vector<Bounds> bounds = solution(leaves.addends.size(), any_cut);
    Denotation result = blank();
    const auto missing = missing_coefficient(bounds.back());
    result.unlisted = missing;
    for (std::size_t i = 0; i < leaves.addends.size(); ++i)
      result.entries.push_back({interpreter_.read_point(leaves.addends[i], type().arity(), 0),
                                std::move(bounds[i].lower), plus(bounds[i].upper, missing)});
    std::ranges::sort(result.entries, {}, &Entry::point);
    if (type().is_ground() && options_.model == Model::pcoh) bound_by_mass(result);
    set_status(result, options_.precision);
    return result;
  }

  // For the root's leaves, then its cut weight.
  std::vector<Bounds> solution(std::size_t leaves, bool any_cut) {
    if (options_.model == Model::rel) {
      std::vector<Bounds> present(leaves, {1, Rational(1)});
      present.push_back({0, any_cut ? std::nullopt : std::optional(Rational(0))});
      return present;
    }
    std::vector<solver::Unknown> wanted(leaves + 1);
    std::iota(wanted.begin(), wanted.end(), 0);
    const Rational width = options_.precision / (2 * (1 + gain()));
    return solver::solve(interpreter_.semiring.system, wanted, width, fuel_);
  }

  // What follows a cut is a Pcoh morphism. On ground arguments its coefficients of degree K are at most K^K,
  // since it has mass at most 1 at the distributions m/K. At higher order there is no such simple bound.
  bool cut_is_bounded() const { return type().order() <= 1 && !observation_.base; }
  Rational gain() const {
    const std::size_t degree = type().is_ground() || !cut_is_bounded() ? 0 : options_.window.max_size;
    return pow(boost::multiprecision::mpz_int(degree), degree).convert_to<Rational>();
  }

  std::optional<Rational> missing_coefficient(const Bounds& cut) const {
    if (!cut.upper || (*cut.upper > 0 && !cut_is_bounded())) return std::nullopt;
    return *cut.upper * gain();
  }

  static void bound_by_mass(Denotation& ground) {
    Rational slack = 1;
    for (const Entry& entry : ground.entries) slack -= entry.coefficient;
    if (slack < 0) return;  // for the checker to report
    ground.unlisted = std::min(ground.unlisted.value_or(slack), slack);
    for (Entry& entry : ground.entries)
      entry.upper = std::min(entry.upper.value_or(1), entry.coefficient + slack);
  }

  std::string advice() const {
    if (type().is_ground() || observation_.base) return "fuel ran out: raise --fuel";
    return "fuel ran out: lower --max-size or --max-nat, or raise --fuel";
  }

  const Observation& observation_;
  const DenoteOptions& options_;
  Fuel& fuel_;
  Interpreter interpreter_;
};

}  // namespace

Denotation observe(const Observation& observation, const DenoteOptions& options) {
  if (options.window.max_size > largest_window)
    throw Error("the window's size is past the limit of 1,000: lower --max-size");
  if (options.window.max_nat >= std::uint64_t{1} << 53)
    throw Error("numerals must be below the limit of 2^53: lower --max-nat");
  if (options.precision <= 0) throw Error("--precision must be above 0");
  Fuel fuel(options.fuel);
  Denotation result = Observer(observation, options, fuel).run();
  result.fuel_used = fuel.used();
  return result;
}

void set_status(Denotation& denotation, const Rational& precision) {
  auto& entries = denotation.entries;
  auto& unlisted = denotation.unlisted;
  std::erase_if(entries, [&](const Entry& entry) {
    if (entry.coefficient > 0) return false;
    unlisted = unlisted && entry.upper ? std::max(unlisted, entry.upper) : std::nullopt;
    return true;
  });
  const auto all_within = [&](const Rational& width) {
    return Bounds{0, unlisted}.within(width) && std::ranges::all_of(entries, [&](const Entry& entry) {
             return Bounds{entry.coefficient, entry.upper}.within(width);
           });
  };
  denotation.status = all_within(0)           ? Status::exact
                      : all_within(precision) ? Status::enclosed
                                              : Status::lower_bound;
  if (denotation.status != Status::exact) return;
  unlisted.reset();
  for (Entry& entry : entries) entry.upper.reset();
}

}  // namespace cohdiff::detail
