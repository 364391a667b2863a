// The driver: it lets the chart grow in rounds, and stops when what its system proves is good enough. It only
// chooses when to look, so no bound depends on it.
#include "semantics/interpretation/observation.hpp"

#include <algorithm>
#include <cmath>

#include "semantics/interpretation/attempt.hpp"
#include "semantics/solver/arithmetic.hpp"
#include "syntax/parameters.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail {
namespace interpretation {
namespace {

double logarithm(const Rational& positive) {
  const std::int64_t whole = solver::magnitude(positive);
  return static_cast<double>(whole) + std::log2(static_cast<double>(positive / solver::power_of_two(whole)));
}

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
        parameters_(parameters_of(observation.term)),
        fuel_(std::make_shared<Fuel>(options.fuel)),
        rounds_(options.precision) {
    DenoteOptions by_closure = options;
    by_closure.without.push_back(Shortcut::coefficients);
    closures_ = std::make_shared<Attempt>(observation, by_closure, fuel_);
    best_ = {head_of(*closures_), std::make_shared<Finding>(closures_)};
  }

  Answer run() {
    while (!is_final_ && status() == Status::lower_bound && round()) continue;
    if (status() == Status::enclosed) try_to_close();
    if (status() == Status::lower_bound) try_coefficients(fuel_->left() / 4 * 3);
    Denotation& head = best_.head;
    if (status() == Status::lower_bound) explain_lower_bound(head);
    head.fuel_used = fuel_->used();
    head.operations =
        closures_->semiring.operations + (coefficients_ ? coefficients_->semiring.operations : 0);
    fuel_->set_limit(Fuel::unlimited);  // entries are made later, by whoever writes them
    return std::move(best_);
  }

 private:
  Status status() const { return best_.head.status; }
  bool wants_formulas() const { return best_.head.has_formulas(); }

  Denotation head_of(const Attempt& attempt) const {
    const Type type = observation_.term.type();
    Denotation head{options_.model, observation_.termination_only ? type.with_depth(0) : type,
                    options_.window, Status::lower_bound};
    head.holds_all_sizes = !attempt.evaluator.size_mattered;
    head.context = options_.context;
    head.parameters = parameters_;
    return head;
  }

  // False once the fuel allows no other.
  bool round() {
    const std::uint64_t start = fuel_->used();
    const std::uint64_t budget = rounds_.next_budget(fuel_->left());
    const std::uint64_t reserve = std::min(
        fuel_->left(), std::clamp(rounds_.cost_of_solving(budget), fuel_->limit() / 32, fuel_->limit() / 8));
    const bool goes_on = fuel_->suffices_for(fuel_->left() - reserve, [&] {
      try {
        closures_->work(budget, rounds_.most_leaves());
      } catch (const OutOfRoom& limit) {
        fixed_limit_ = limit.what();
        throw;
      }
    });
    rounds_.worked(fuel_->used() - start);
    if (closures_->is_closed()) return conclude(closures_), false;
    try_coefficients(std::min(2 * rounds_.work(), fuel_->left() / 4));
    if (is_final_) return false;

    const bool has_new_leaves = closures_->leaves_found() > best_.finding->size();
    // A mere lower bound is worth having at first, and then only once the chart may well not close.
    const bool may_enclose = observation_.cut_bounds_the_rest() && options_.model == Model::pcoh;
    const bool is_time = may_enclose || best_.finding->size() == 0 || fuel_->used() > fuel_->limit() / 16;
    if (wants_formulas() ? has_new_leaves && best_.finding->size() == 0
        : goes_on        ? is_time && rounds_.is_worth_solving(fuel_->left(), has_new_leaves)
                         : has_new_leaves && rounds_.cost_of_solving() < fuel_->left()) {
      const std::uint64_t before = fuel_->used();
      solve(closures_);
      rounds_.solved(fuel_->used() - before, best_.head.unlisted);
    }
    return goes_on;
  }

  // An enclosure will do, but a little more work may still close a chart and make it exact.
  void try_to_close() {
    const std::uint64_t allowance = std::clamp<std::uint64_t>(options_.fuel / 32, 2000, 1'250'000);
    try_coefficients(allowance);
    if (is_final_) return;
    fuel_->suffices_for(2 * allowance, [&] { closures_->work(allowance); });
    if (closures_->is_closed()) conclude(closures_);
  }

  void try_coefficients(std::uint64_t budget) {
    if (is_final_ || !closures_->evaluator.arguments_vary ||
        std::ranges::count(options_.without, Shortcut::coefficients) > 0)
      return;
    if (!coefficients_) coefficients_ = std::make_shared<Attempt>(observation_, options_, fuel_);
    fuel_->suffices_for(budget + budget / 4, [&] { coefficients_->work(budget); });
    if (coefficients_->is_closed()) conclude(coefficients_);
  }

  void conclude(const std::shared_ptr<Attempt>& closed) { is_final_ = true, is_solved_ = solve(closed); }

  // If the fuel does not suffice, what was proved before stands.
  bool solve(const std::shared_ptr<Attempt>& attempt) {
    return fuel_->suffices_for(fuel_->left(), [&] {
      Answer found = solution(std::make_shared<Finding>(attempt), head_of(*attempt),
                              observation_.cut_bounds_the_rest(), options_.precision);
      if (found.head.status <= status()) best_ = std::move(found);
    });
  }

  void explain_lower_bound(Denotation& head) const {
    if (!fixed_limit_.empty()) return void(head.note = fixed_limit_);
    head.stopped_by = is_solved_ && fuel_->left() > fuel_->limit() / 4 ? "--precision" : "--fuel";
    const std::string advice =
        observation_.has_window() ? "lower --max-size or --max-nat, or raise --fuel" : "raise --fuel";
    if (wants_formulas() && is_solved_)
      head.note = "this recursion branches, so its probabilities need not be fractions in " + parameters_[0] +
                  ": give it a value with --set, or ask denote for its --equations";
    else if (wants_formulas())
      head.note =
          "the calls of this program do not close within the fuel, so it has no formulas: give its "
          "probabilities values with --set, or " +
          advice;
    else if (is_solved_)
      head.note =
          "the recursion's equations could not be enclosed closely enough: raise --fuel or --precision";
    else
      head.note = "fuel ran out: " + advice;
  }

  const Observation& observation_;
  const DenoteOptions& options_;
  std::vector<std::string> parameters_;
  std::shared_ptr<Fuel> fuel_;
  Rounds rounds_;
  std::shared_ptr<Attempt> closures_;
  std::shared_ptr<Attempt> coefficients_;
  Answer best_;
  std::string fixed_limit_;  // that stopped the work, if one did
  bool is_final_ = false;    // a chart has closed
  bool is_solved_ = false;   // and so has the work on its system
};

}  // namespace

Answer answer(const Observation& observation, const DenoteOptions& options) {
  if (options.window.max_size > 1000)
    throw Error("the window's size is past the limit of 1,000: lower --max-size");
  if (options.window.max_nat >= std::uint64_t{1} << 53)
    throw Error("numerals must be below the limit of 2^53: lower --max-nat");
  if (options.precision <= 0) throw Error("--precision must be above 0");
  require_legal_values(observation.term);
  return Driver(observation, options).run();
}

static Answer usable_answer(const Observation& observation, const DenoteOptions& options) {
  if (options.model == Model::pcoh && !options.symbolic) require_no_parameters(observation.term);
  Answer found = answer(observation, options);
  if (found.head.has_formulas() && found.head.status != Status::exact) throw NoFormulas(found.head.note);
  return found;
}

}  // namespace interpretation

Denotation observe(const Observation& observation, const DenoteOptions& options) {
  return interpretation::usable_answer(observation, options).whole();
}

}  // namespace cohdiff::detail

void cohdiff::stream_denotation(const Term& term, const DenoteOptions& options,
                                const std::function<void(const DenotationView&)>& use) {
  use(detail::interpretation::usable_answer({term}, options).view());
}
