#include "semantics/interpretation/attempt.hpp"

#include "syntax/parameters.hpp"

namespace cohdiff::detail::interpretation {

Attempt::Attempt(const Observation& observation, const DenoteOptions& options,
                 std::shared_ptr<Fuel> shared_fuel, Sites sites)
    : fuel(std::move(shared_fuel)),
      semiring(options.model, parameters_of(observation.term), *fuel),
      evaluator(semiring, options.window, options.without,
                std::bind_front(&SeparateCharts::solution, &subproblems_), *fuel),
      observation_(observation),
      shuffle_(options.shuffle),
      room_(options.window.max_size) {
  evaluator.sites = std::move(sites);
  if (observation.of == Observation::Of::uses || observation.of == Observation::Of::moments)
    evaluator.share_calls_between_orders();
}

void Attempt::start() {
  using enum Observation::Of;
  using Op = Frame::Op;
  const Observation::Of of = observation_.of;
  const bool is_planned = evaluator.sites.has_plan();
  if (of != uses) arguments_ = evaluator.generic_arguments(observation_.term.type(), 0);
  Demand demand{room_, of == termination || of == uses ? 0 : Demand::uncapped};
  // Nothing tests the final numeral, so no plan is needed for that. But a point must be spelled exactly.
  if (of == moments && evaluator.takes(Shortcut::accumulators) && !evaluator.takes(Shortcut::coefficients))
    demand.blur = {.from = 0, .marks_units = true};
  GoalId root =
      evaluator.resolved(evaluator.call_of(evaluator.values.delayed(observation_.term, {}),
                                           of == uses ? Values{evaluator.marked_use()} : arguments_, demand));
  if (of != values || is_planned)
    root = evaluator.goals.of({of == values ? Op::exact : of == moments ? Op::moments : Op::forget}, root);
  else if (const Series* series = evaluator.expansion(root); !series->waits())
    return void(whole_ = series);
  if (of == uses) root = evaluator.goals.of({Op::token, 0}, root);
  chart_.emplace(
      evaluator, root, [this](GoalId call) { return chains_.expansion(call, fuel->used() + 1000); },
      shuffle_);
}

void Attempt::work(std::uint64_t budget, std::size_t most_leaves) {
  const std::uint64_t end = fuel->used() + budget;
  if (!whole_ && !chart_) start();
  if (chart_) chart_->work_until(end, most_leaves);
}

Finding::Finding(std::shared_ptr<Attempt> by)
    : attempt(std::move(by)),
      system(attempt->chart_ ? attempt->chart_->system() : System{.is_closed = attempt->is_closed()}) {
  const Series& leaves = attempt->whole_ ? *attempt->whole_ : system.leaves;
  for (const Addend& leaf : leaves.addends) order_.push_back(&leaf);
  attempt->evaluator.variables.sort_as_points(order_);
}

Point Finding::point(std::size_t i) const {
  Addend leaf = *order_[i];
  return attempt->evaluator.read_point(leaf, attempt->arguments_);
}

}  // namespace cohdiff::detail::interpretation
