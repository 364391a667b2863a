#include "semantics/interpretation/attempt.hpp"

#include <algorithm>

#include "semantics/solver/solve.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail {
namespace {

std::optional<Rational> plus(const std::optional<Rational>& a, const std::optional<Rational>& b) {
  return a && b ? std::optional(*a + *b) : std::nullopt;
}

void bound_by_mass(Denotation& ground) {
  Rational slack = 1;
  for (const Entry& entry : ground.entries) slack -= entry.coefficient;
  if (slack < 0) return;  // for the checker to report
  ground.unlisted = std::min(ground.unlisted.value_or(slack), slack);
  for (Entry& entry : ground.entries)
    entry.upper = std::min(entry.upper.value_or(1), entry.coefficient + slack);
}

}  // namespace

void require_valid(const DenoteOptions& options) {
  if (options.window.max_size > 1000)
    throw Error("the window's size is past the limit of 1,000: lower --max-size");
  if (options.window.max_nat >= std::uint64_t{1} << 53)
    throw Error("numerals must be below the limit of 2^53: lower --max-nat");
  if (options.precision <= 0) throw Error("--precision must be above 0");
}

Attempt::Attempt(const Observation& observation, const DenoteOptions& options, Purse& purse,
                 bool solves_loops, LivePoints* live)
    : observation_(observation),
      type_(observation.termination_only ? observation.term.type().with_depth(0) : observation.term.type()),
      options_(options),
      purse_(purse),
      interpreter_(options.model, options.window, observation.parameters(), fuel_, live) {
  interpreter_.table.solves_loops = solves_loops;
}

void Attempt::paying(std::uint64_t limit, const std::function<void()>& work) {
  const auto settle_up = [&] {
    purse_.used += std::exchange(fuel_, Fuel()).used();
    purse_.operations += std::exchange(interpreter_.semiring.operations, 0);
  };
  fuel_ = Fuel(std::min(limit, purse_.left()));
  try {
    work();
  } catch (...) {
    settle_up();
    throw;
  }
  settle_up();
}

void Attempt::explore(std::uint64_t budget, std::uint64_t limit) {
  paying(limit, [&] {
    if (!std::exchange(has_started_, true)) {
      ValueStore& values = interpreter_.values;
      Call root{values.delayed(observation_.term, {}),
                {},
                {static_cast<std::uint32_t>(options_.window.max_size),
                 observation_.termination_only ? 0 : Demand::uncapped}};
      if (observation_.base)
        root.arguments = {values.perturbed(values.delayed(*observation_.base, {}),
                                           values.delayed(*observation_.direction, {}))};
      else
        root.arguments = interpreter_.generic_arguments(type_, 0);
      interpreter_.table.start(std::move(root));
    }
    interpreter_.table.run_round(budget);
  });
}

Denotation Attempt::blank() const {
  Denotation denotation{options_.model, type_, options_.window};
  denotation.holds_all_sizes = !interpreter_.size_mattered;
  return denotation;
}

// Once the root is settled nothing else needs its leaves, so they are taken.
Series Attempt::root_series() {
  Series root;
  if (interpreter_.table.is_settled())
    std::swap(root.addends, interpreter_.table.root_leaves());
  else
    root.addends = interpreter_.table.root_leaves();
  fuel_.spend(root.addends.size());
  if (!observation_.termination_only) return root;
  for (Addend& addend : root.addends) addend.word.clear();
  root.normalise(interpreter_.semiring);
  return root;
}

Listing Attempt::result() {
  Listing listing;
  if (interpreter_.table.is_settled() || options_.model == Model::rel)
    paying(UINT64_MAX, [&] { listing = settled(); });
  else
    with_equations([&](const Written& written, Semiring& semiring, Fuel&) {
      listing = semiring.field ? solved_symbolically(written) : solved(written);
    });
  if (interpreter_.semiring.field) listing.parameters = interpreter_.semiring.field->parameters();
  return listing;
}

// In Rel the leaves found so far are all there is to know.
Listing Attempt::settled() {
  struct Kept {
    std::shared_ptr<Attempt> attempt;  // which owns the weights
    Series root;
    std::vector<Addend*> order;
  };
  const auto kept = std::make_shared<Kept>(Kept{shared_from_this(), root_series(), {}});
  for (Addend& addend : kept->root.addends) kept->order.push_back(&addend);
  interpreter_.variables.sort_as_points(kept->order);
  Listing listing{blank(), kept->order.size(), [kept, is_exact = is_closed()](std::size_t i) {
                    Addend addend = *kept->order[i];
                    const Interpreter& interpreter = kept->attempt->interpreter_;
                    Row row{interpreter.read_point(addend, kept->attempt->type_.arity(), 0)};
                    if (interpreter.semiring.field && interpreter.semiring.model == Model::pcoh)
                      row.formula = interpreter.semiring.function_of(addend.weight).text();
                    else
                      row.bounds.lower = addend.weight.factor();
                    if (is_exact) row.bounds.upper = row.bounds.lower;
                    return row;
                  }};
  if (!is_closed()) listing.head.status = Status::lower_bound;
  return listing;
}

void Attempt::with_equations(const std::function<void(Written&, Semiring&, Fuel&)>& work) {
  paying(UINT64_MAX, [&] {
    Series root = root_series();
    std::vector<Addend*> order;
    for (Addend& addend : root.addends) order.push_back(&addend);
    interpreter_.variables.sort_as_points(order);
    Written written;
    const solver::Unknown cut = interpreter_.table.write_equations(written.equations);
    for (Addend* addend : order) {
      written.wanted.push_back(written.equations.system.define());
      written.equations.add(written.wanted.back(), addend->weight);
      written.points.push_back(interpreter_.read_point(*addend, type_.arity(), 0));
    }
    written.wanted.push_back(cut);
    work(written, interpreter_.semiring, fuel_);
  });
}

// What follows a cut is a Pcoh morphism. On ground arguments its coefficients of degree K are at most K^K,
// since it has mass at most 1 at the distributions m/K. At higher order there is no such simple bound.
Rational Attempt::gain() const {
  const std::size_t degree = type_.is_ground() || !cut_is_bounded() ? 0 : options_.window.max_size;
  return pow(boost::multiprecision::mpz_int(degree), degree).convert_to<Rational>();
}

Listing Attempt::solved(const Written& written) {
  auto [bounds, is_infinite, operations] =
      solution_of(written.equations.system, written.wanted, options_.precision / (2 * (1 + gain())),
                  is_closed() ? solver::Exactness::wanted : solver::Exactness::unneeded, fuel_);
  purse_.operations += operations;
  Denotation result = blank();
  if (const auto& cut = bounds.back().upper; cut && (*cut == 0 || cut_is_bounded()))
    result.unlisted = *cut * gain();
  for (std::size_t i = 0; i < written.points.size(); ++i) {
    if (is_infinite[i]) result.infinite.push_back(written.points[i]);
    result.entries.push_back(
        {written.points[i], std::move(bounds[i].lower), plus(bounds[i].upper, result.unlisted)});
  }
  if (type_.is_ground()) bound_by_mass(result);
  set_status(result, options_.precision);
  return listing_of(std::move(result));
}

Listing Attempt::solved_symbolically(const Written& written) {
  const auto& field = *interpreter_.semiring.field;
  const auto functions =
      solve_symbolically(written.equations.system, written.equations.inputs,
                         std::span(written.wanted).first(written.points.size()), field, fuel_);
  if (!functions)
    throw Error("this recursion branches, so its probabilities need not be fractions in " +
                field.parameters()[0] + ": give it a value with --set, or ask denote for its --equations");
  std::vector<Row> rows;
  for (std::size_t i = 0; i < functions->size(); ++i)
    rows.push_back({written.points[i], {}, (*functions)[i].text()});
  return listing_of(blank(), std::move(rows));
}

std::shared_ptr<Attempt> CoefficientSearch::closed_within(std::uint64_t budget) {
  const std::uint64_t end = purse_.used + std::min(budget, purse_.left());
  try {
    for (std::uint64_t round = 2000; purse_.used < end;) {
      live_.commit();
      auto attempt = std::make_shared<Attempt>(observation_, options_, purse_, solves_loops_, &live_);
      attempt->explore(round, end - purse_.used);
      while (!attempt->is_closed() && !live_.has_grown())
        attempt->explore(round *= 2, end - std::min(end, purse_.used));
      if (!live_.has_grown()) return attempt;
      purse_.used += 20;
    }
  } catch (const OutOfFuel&) {  // the points that became live are kept for the next time
    return nullptr;
  }
  return nullptr;
}

}  // namespace cohdiff::detail
