// The driver: it lets the chart grow in rounds, and stops when what its system proves is good enough. It only
// chooses when to look, so no bound depends on it.
#include "semantics/interpretation/observation.hpp"

#include <algorithm>

#include "semantics/interpretation/plans.hpp"
#include "semantics/interpretation/rounds.hpp"
#include "syntax/parameters.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail {
namespace interpretation {
namespace {

// The first attempt tells calls apart by their closures. If their arguments vary, a second one takes turns
// with it, by recursion on coefficients. The cut does not bound what that one misses, so it must close.
// If its numerals grow, a third takes turns too, under a plan for its accumulators and its counter.
class Driver {
 public:
  Driver(const Observation& observation, const DenoteOptions& options)
      : observation_(observation),
        options_(options),
        parameters_(parameters_of(observation.term)),
        fuel_(std::make_shared<Fuel>(options.fuel)),
        rounds_(options.precision),
        plans_(observation, options, fuel_) {
    DenoteOptions by_closure = options;
    by_closure.without.push_back(Shortcut::coefficients);
    closures_ = std::make_shared<Attempt>(observation, by_closure, fuel_);
    best_ = {head_of(*closures_), std::make_shared<Finding>(closures_)};
  }

  Answer run() {
    while (!is_final_ && status() == Status::lower_bound && round()) continue;
    if (status() == Status::enclosed) try_to_close();
    if (status() == Status::lower_bound) try_plans(fuel_->left() / 2);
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
    Denotation head{options_.model, observation_.type(), options_.window, Status::lower_bound};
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
    // A round that was cut short shows too little of what grows.
    const bool is_telling = fuel_->used() - start > budget / 2 || !fixed_limit_.empty();
    if ((is_telling && plans_.suspect(closures_->evaluator.sites)) || plans_.has_counter())
      try_plans(
          std::min(8000 + (plans_.has_rising_counter() ? 8 : 1) * rounds_.work() / 2, fuel_->left() / 3));
    try_coefficients(std::min(2 * rounds_.work(), fuel_->left() / 4));
    if (is_final_ || status() != Status::lower_bound) return false;

    const bool has_new_leaves = closures_->leaves_found() > best_.finding->size();
    if (has_new_leaves && best_.finding->size() > 0)
      try_totals(std::min(20'000 + rounds_.work() / 4, fuel_->left() / 8));
    // A mere lower bound is worth having at first, and then only once the chart may well not close.
    const bool may_enclose = totals_ || (observation_.cut_bounds_the_rest() && options_.model == Model::pcoh);
    const bool is_time = may_enclose || (best_.finding->size() == 0 && rounds_.work() < 100'000) ||
                         fuel_->used() > fuel_->limit() / 16;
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
    try_plans(allowance);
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

  // With a counter solved, the cut may fall where that of the first attempt does not.
  void try_plans(std::uint64_t budget) {
    if (is_final_) return;
    plans_.work(budget);
    const std::shared_ptr<Attempt> planned = plans_.attempt();
    if (planned && planned->is_closed()) {
      if (plans_.has_rising_counter()) return conclude(planned);
      // The first attempt may yet close, with a system that is cheaper to solve.
      fuel_->suffices_for(fuel_->left() / 2, [&] { is_final_ = is_solved_ = solve(planned); });
      if (!is_final_) plans_.give_up();
    } else if (plans_.has_counter() && status() == Status::lower_bound &&
               observation_.cut_bounds_the_rest() && options_.model == Model::pcoh && !wants_formulas()) {
      fuel_->suffices_for(fuel_->left() / 4, [&] { solve(planned, Status::enclosed); });
    }
  }

  // Where there are infinitely many values, the chart of termination alone may still close.
  void try_totals(std::uint64_t budget) {
    if (totals_ || observation_.of != Observation::Of::values || observation_.has_window() ||
        options_.model != Model::pcoh || wants_formulas() ||
        std::ranges::count(options_.without, Shortcut::accumulators) > 0)
      return;
    DenoteOptions options = options_;
    options.fuel = budget;
    options.precision /= 16;
    const Observation termination{observation_.term, Observation::Of::termination,
                                  observation_.is_taylor_series};
    Denotation found = Driver(termination, options).run().whole();
    fuel_->suffices_for(budget, [&] { fuel_->spend(found.fuel_used); });
    if (found.status != Status::lower_bound) totals_ = std::move(found);
  }

  void conclude(const std::shared_ptr<Attempt>& closed) { is_final_ = true, is_solved_ = solve(closed); }

  // If the fuel does not suffice, what was proved before stands.
  bool solve(const std::shared_ptr<Attempt>& attempt, Status at_least = Status::lower_bound) {
    return fuel_->suffices_for(fuel_->left(), [&] {
      Answer found = solution(std::make_shared<Finding>(attempt), head_of(*attempt),
                              observation_.cut_bounds_the_rest(), options_.precision);
      if (totals_ && !found.finding->system.is_closed && found.head.status != Status::exact)
        bound_by_totals(found.head, *totals_, options_.precision);
      if (found.head.status <= std::min(status(), at_least)) best_ = std::move(found);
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
    if (!is_final_ && !plans_.obstacle().empty())
      head.note += "; its calls did not repeat, since " + plans_.obstacle();
  }

  const Observation& observation_;
  const DenoteOptions& options_;
  std::vector<std::string> parameters_;
  std::shared_ptr<Fuel> fuel_;
  Rounds rounds_;
  PlanSearch plans_;
  std::optional<Denotation> totals_;  // of termination alone, once they are enclosed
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
  if (found.head.note == past_largest_result && found.finding->size() == 0) throw PastLimit(found.head.note);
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
