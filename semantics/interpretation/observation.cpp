// Runs the interpreter in growing rounds, and stops when what is proved is good enough.
#include "semantics/interpretation/observation.hpp"

#include <algorithm>
#include <cmath>

#include "semantics/interpretation/attempt.hpp"
#include "syntax/parameters.hpp"

namespace cohdiff::detail {
namespace {

double log_of(const Rational& positive) {
  const auto of_integer = [](mpz_srcptr integer) {
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, integer);
    return std::log2(mantissa) + static_cast<double>(exponent);
  };
  return of_integer(mpq_numref(positive.backend().data())) -
         of_integer(mpq_denref(positive.backend().data()));
}

// Plans the rounds. Where the cut weight falls geometrically, it aims at the work that gives the precision.
// It only chooses when to look: no bound depends on it.
class Pace {
 public:
  explicit Pace(const Rational& precision) : goal_(log_of(precision) - 2) {}

  std::uint64_t work() const { return work_; }
  void worked(std::uint64_t fuel) { work_ += fuel; }

  void solved(std::uint64_t fuel, const std::optional<Rational>& gap) {
    const auto now = static_cast<double>(work_);
    cost_of_solving_ = 1.2 * static_cast<double>(fuel) / std::max(now, 1.0);
    const double level = gap && *gap > 0 ? log_of(*gap) : 0;
    const double fall = last_level_ - level;
    enough_ = fall > 0.01 ? 1.05 * (now + (now - last_work_) * (level - goal_) / fall) : 0;
    last_level_ = level;
    last_work_ = now;
  }

  std::uint64_t next_budget(std::uint64_t left) const {
    const auto now = static_cast<double>(work_);
    const double affordable = (static_cast<double>(left) - cost_of_solving_ * now) / (1 + cost_of_solving_);
    double budget = std::max(2000.0, 5 * now);
    if (enough_ > 0 && affordable > now / 8)
      budget = std::min({std::max(enough_ - now, now / 2), 2 * budget, affordable});
    return static_cast<std::uint64_t>(std::min(budget, static_cast<double>(left)));
  }

  // Unless an enclosure is in sight, most of the fuel is kept for closing the system, and without new leaves
  // it is seldom solved at all.
  bool is_worth_solving(std::uint64_t left, bool has_new_leaves) const {
    const auto now = static_cast<double>(work_);
    if (enough_ > 0) return cost_of_solving_ * now < static_cast<double>(left);
    return cost_of_solving_ * now < static_cast<double>(left) / 16 &&
           (has_new_leaves || now > 100 * last_work_);
  }

 private:
  double goal_;
  std::uint64_t work_ = 0;
  double cost_of_solving_ = 0;  // for each unit of work
  double last_level_ = 0;
  double last_work_ = 0;
  double enough_ = 0;
};

class Observer {
 public:
  Observer(const Observation& observation, const DenoteOptions& options)
      : observation_(observation),
        options_(options),
        purse_{options.fuel},
        pace_(options.precision),
        by_closure_(std::make_shared<Attempt>(observation, options, purse_, true)),
        by_coefficients_(observation, options, purse_, true),
        wants_formulas_(options.model == Model::pcoh && !observation.parameters().empty()) {
    best_.head = by_closure_->blank();
    best_.head.status = Status::lower_bound;
  }

  Listing run() {
    try {
      while (!is_final_ && best_.head.status == Status::lower_bound) round();
      if (!is_final_ && best_.head.status == Status::enclosed) try_to_close();
    } catch (const OutOfFuel&) {
      if (best_.head.status == Status::lower_bound) try_coefficients(purse_.left() / 2);
    }
    if (best_.head.status == Status::lower_bound) explain_lower_bound();
    best_.head.fuel_used = purse_.used;
    best_.head.operations = purse_.operations;
    return std::move(best_);
  }

 private:
  void round() {
    const std::uint64_t start = purse_.used;
    by_closure_->explore(pace_.next_budget(purse_.left()),
                         purse_.left() / 8 * (by_closure_->arguments_vary() ? 7 : 8) + 8);
    pace_.worked(purse_.used - start);
    if (by_closure_->is_closed()) return conclude(*by_closure_);
    try_coefficients(std::min(2 * pace_.work(), purse_.left() / 4));
    if (is_final_ || wants_formulas_ ||
        !pace_.is_worth_solving(purse_.left(), by_closure_->leaves() > best_.size))
      return;
    // A mere lower bound is worth having at first, and then only once the system may well not close.
    const bool may_enclose = by_closure_->cut_is_bounded() && options_.model == Model::pcoh;
    if (!may_enclose && start > 0 && purse_.used < purse_.limit / 16) return;
    const std::uint64_t before = purse_.used;
    best_ = by_closure_->result();
    pace_.solved(purse_.used - before, best_.head.unlisted);
  }

  // An enclosure will do, but a little more work may still close the system and make it exact.
  void try_to_close() {
    const std::uint64_t allowance = std::min<std::uint64_t>(options_.fuel / 32, 1'250'000);
    try_coefficients(allowance);
    if (is_final_) return;
    by_closure_->explore(allowance, 2 * allowance);
    if (by_closure_->is_closed()) conclude(*by_closure_);
  }

  void try_coefficients(std::uint64_t budget) {
    if (!by_closure_->arguments_vary() || is_final_) return;
    try {
      if (const auto closed = by_coefficients_.closed_within(budget)) conclude(*closed);
    } catch (const OutOfFuel&) {
      return;  // what is proved so far stands
    }
  }

  void conclude(Attempt& closed) {
    Listing result = closed.result();
    if (result.head.status <= best_.head.status) best_ = std::move(result);
    is_final_ = true;
  }

  void explain_lower_bound() {
    Denotation& head = best_.head;
    const bool has_window = !head.type.is_ground() && !observation_.base;
    if (wants_formulas_)
      throw Error(
          std::string(
              "the calls of this program do not close within the fuel, so it has no formulas: give its "
              "probabilities values with --set, or ") +
          (has_window ? "lower --max-size or --max-nat, or " : "") + "raise --fuel");
    best_.parameters = observation_.parameters();
    head.stopped_by = is_final_ && purse_.left() > purse_.limit / 4 ? "--precision" : "--fuel";
    head.note =
        is_final_
            ? "the recursion's equations could not be enclosed closely enough: raise --fuel or --precision"
        : has_window ? "fuel ran out: lower --max-size or --max-nat, or raise --fuel"
                     : "fuel ran out: raise --fuel";
  }

  const Observation& observation_;
  const DenoteOptions& options_;
  Purse purse_;
  Pace pace_;
  std::shared_ptr<Attempt> by_closure_;
  CoefficientSearch by_coefficients_;
  bool wants_formulas_;
  Listing best_;
  bool is_final_ = false;  // it comes from a closed system
};

}  // namespace

std::vector<std::string> Observation::parameters() const {
  std::set<std::string> names;
  for (const Term* part : {&term, base, direction})
    for (std::string& name : part ? parameters_of(*part) : std::vector<std::string>())
      names.insert(std::move(name));
  return {names.begin(), names.end()};
}

Listing observe(const Observation& observation, const DenoteOptions& options) {
  require_valid(options);
  return Observer(observation, options).run();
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
