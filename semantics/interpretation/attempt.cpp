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
}

void Attempt::start() {
  arguments_ = evaluator.generic_arguments(observation_.term.type(), 0);
  using enum Observation::Of;
  const bool is_planned = evaluator.sites.has_plan();
  Demand demand{room_, observation_.of == termination ? 0 : Demand::uncapped};
  if (observation_.of == moments && is_planned && evaluator.takes(Shortcut::accumulators)) demand.blur = {0};
  GoalId root = evaluator.resolved(
      evaluator.call_of(evaluator.values.delayed(observation_.term, {}), arguments_, demand));
  if (observation_.of != values)
    root = evaluator.goals.of({observation_.of == moments ? Frame::Op::moments : Frame::Op::forget}, root);
  else if (is_planned)
    root = evaluator.goals.of({Frame::Op::exact}, root);
  else if (const Series* series = evaluator.expansion(root); !series->waits())
    return void(whole_ = series);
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
