// The driver: it lets the chart grow in rounds, and stops when what its system proves is good enough. It only
// chooses when to look, so no bound depends on it.
#include "semantics/interpretation/observation.hpp"

#include <algorithm>
#include <set>

#include "semantics/interpretation/solution.hpp"
#include "syntax/parameters.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail {
namespace interpretation {
namespace {

// Where the cut weight falls geometrically, the rounds aim at the work that gives the precision.
class Rounds {
 public:
  explicit Rounds(const Rational& precision) : goal_(logarithm(precision) - 2) {}

  std::uint64_t work() const { return static_cast<std::uint64_t>(work_); }
  void worked(std::uint64_t fuel) { work_ += static_cast<double>(fuel); }
  std::uint64_t cost_of_solving(std::uint64_t more = 0) const {
    return static_cast<std::uint64_t>(solving_per_unit_ * (work_ + static_cast<double>(more)));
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
  double goal_;
  double work_ = 0;
  double solving_per_unit_ = 0;  // of work
  double last_level_ = 0;
  double last_work_ = 0;
  double enough_ = 0;
};

// The first attempt tells calls apart by their closures. If their arguments vary, a second one takes turns
// with it, by recursion on coefficients. The cut does not bound what that one misses, so it must close.
class Driver {
 public:
  Driver(const Observation& observation, const DenoteOptions& options)
      : observation_(observation),
        options_(options),
        parameters_(observation.parameters()),
        fuel_(std::make_shared<Fuel>(options.fuel)),
        rounds_(options.precision) {
    DenoteOptions by_closure = options;
    by_closure.without.push_back(Shortcut::coefficients);
    closures_ = std::make_shared<Attempt>(observation, by_closure, parameters_, fuel_);
    best_ = {{head_of(*closures_)}, std::make_shared<const Finding>(closures_)};
  }

  Answer run() {
    while (!is_final_ && status() == Status::lower_bound && round()) continue;
    if (status() == Status::enclosed) try_to_close();
    if (status() == Status::lower_bound) try_coefficients(fuel_->left() / 4 * 3);
    Denotation& head = best_.listing.head;
    if (status() == Status::lower_bound) explain_lower_bound(head);
    head.fuel_used = fuel_->used();
    head.operations =
        closures_->semiring.operations + (coefficients_ ? coefficients_->semiring.operations : 0);
    best_.listing.parameters = parameters_;
    return std::move(best_);
  }

 private:
  Status status() const { return best_.listing.head.status; }
  bool wants_formulas() const { return options_.model == Model::pcoh && !parameters_.empty(); }

  Denotation head_of(const Attempt& attempt) const {
    const Type type = observation_.term.type();
    Denotation head{options_.model, observation_.termination_only ? type.with_depth(0) : type,
                    options_.window, Status::lower_bound};
    head.holds_all_sizes = !attempt.evaluator.size_mattered;
    return head;
  }

  // False once the fuel allows no other.
  bool round() {
    const std::uint64_t start = fuel_->used();
    const std::uint64_t budget = rounds_.next_budget(fuel_->left());
    const std::uint64_t reserve = std::min(
        fuel_->left(), std::clamp(rounds_.cost_of_solving(budget), fuel_->limit() / 32, fuel_->limit() / 8));
    const bool goes_on = fuel_->suffices_for(fuel_->left() - reserve, [&] { closures_->work(budget); });
    rounds_.worked(fuel_->used() - start);
    if (closures_->is_closed()) return conclude(closures_), false;
    try_coefficients(std::min(2 * rounds_.work(), fuel_->left() / 4));
    if (is_final_) return false;

    const bool has_new_leaves = closures_->leaves_found() > best_.finding->size();
    // A mere lower bound is worth having at first, and then only once the chart may well not close.
    const bool may_enclose = cut_is_bounded(observation_) && options_.model == Model::pcoh;
    const bool is_time = may_enclose || best_.finding->size() == 0 || fuel_->used() > fuel_->limit() / 16;
    if (wants_formulas() ? has_new_leaves && best_.finding->size() == 0
        : goes_on        ? is_time && rounds_.is_worth_solving(fuel_->left(), has_new_leaves)
                         : has_new_leaves && rounds_.cost_of_solving() < fuel_->left()) {
      const std::uint64_t before = fuel_->used();
      solve(closures_);
      rounds_.solved(fuel_->used() - before, best_.listing.head.unlisted);
    }
    return goes_on;
  }

  // An enclosure will do, but a little more work may still close a chart and make it exact.
  void try_to_close() {
    const std::uint64_t allowance = std::min<std::uint64_t>(options_.fuel / 32, 1'250'000);
    try_coefficients(allowance);
    if (is_final_) return;
    fuel_->suffices_for(2 * allowance, [&] { closures_->work(allowance); });
    if (closures_->is_closed()) conclude(closures_);
  }

  void try_coefficients(std::uint64_t budget) {
    if (is_final_ || !closures_->evaluator.arguments_vary ||
        std::ranges::count(options_.without, Shortcut::coefficients) > 0)
      return;
    if (!coefficients_) coefficients_ = std::make_shared<Attempt>(observation_, options_, parameters_, fuel_);
    fuel_->suffices_for(budget + budget / 4, [&] { coefficients_->work(budget); });
    if (coefficients_->is_closed()) conclude(coefficients_);
  }

  void conclude(const std::shared_ptr<Attempt>& closed) { is_final_ = true, is_solved_ = solve(closed); }

  // If the fuel does not suffice, what was proved before stands.
  bool solve(const std::shared_ptr<Attempt>& attempt) {
    return fuel_->suffices_for(fuel_->left(), [&] {
      Answer found{{head_of(*attempt)}, std::make_shared<const Finding>(attempt)};
      if (!wants_formulas())
        found.listing =
            numbers_of(found.finding, head_of(*attempt), cut_is_bounded(observation_), options_.precision);
      if (found.listing.head.status <= status()) best_ = std::move(found);
    });
  }

  void explain_lower_bound(Denotation& head) const {
    head.stopped_by = is_solved_ && fuel_->left() > fuel_->limit() / 4 ? "--precision" : "--fuel";
    head.note =
        is_solved_
            ? "the recursion's equations could not be enclosed closely enough: raise --fuel or --precision"
        : observation_.has_window() ? "fuel ran out: lower --max-size or --max-nat, or raise --fuel"
                                    : "fuel ran out: raise --fuel";
  }

  const Observation& observation_;
  const DenoteOptions& options_;
  std::vector<std::string> parameters_;
  std::shared_ptr<Fuel> fuel_;
  Rounds rounds_;
  std::shared_ptr<Attempt> closures_;
  std::shared_ptr<Attempt> coefficients_;
  Answer best_;
  bool is_final_ = false;   // a chart has closed
  bool is_solved_ = false;  // and so has the work on its system
};

}  // namespace

Answer answer(const Observation& observation, const DenoteOptions& options) {
  if (options.window.max_size > 1000)
    throw Error("the window's size is past the limit of 1,000: lower --max-size");
  if (options.window.max_nat >= std::uint64_t{1} << 53)
    throw Error("numerals must be below the limit of 2^53: lower --max-nat");
  if (options.precision <= 0) throw Error("--precision must be above 0");
  return Driver(observation, options).run();
}

}  // namespace interpretation

std::vector<std::string> Observation::parameters() const {
  std::set<std::string> names;
  for (const Term* part : {&term, base, direction})
    for (std::string& name : part ? parameters_of(*part) : std::vector<std::string>())
      names.insert(std::move(name));
  return {names.begin(), names.end()};
}

Listing observe(const Observation& observation, const DenoteOptions& options) {
  interpretation::Answer found = interpretation::answer(observation, options);
  Listing& listing = found.listing;
  Fuel& fuel = *found.finding->attempt->fuel;
  if (options.model == Model::pcoh && !listing.parameters.empty()) {
    const auto solve = [&] {
      listing.head.note = listing.head.stopped_by = "";
      Listing formulas = formulas_of(found.finding, listing.head);
      formulas.parameters = listing.parameters;
      listing = std::move(formulas);
      listing.head.fuel_used = fuel.used();
    };
    if (!found.finding->system.is_closed || !fuel.suffices_for(fuel.left(), solve))
      throw Error(
          std::string(
              "the calls of this program do not close within the fuel, so it has no formulas: give its "
              "probabilities values with --set, or ") +
          (observation.has_window() ? "lower --max-size or --max-nat, or " : "") + "raise --fuel");
  }
  fuel.set_limit(Fuel::unlimited);  // rows are made later, by whoever writes them
  return std::move(listing);
}

}  // namespace cohdiff::detail
