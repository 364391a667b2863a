// One evaluator and one chart for an observation, and the systems that they give.
#pragma once

#include "semantics/interpretation/observation.hpp"
#include "semantics/interpretation/recursion/chart.hpp"
#include "semantics/interpretation/recursion/subproblems.hpp"

namespace cohdiff::detail::interpretation {

class Attempt {
 public:
  Attempt(const Observation& observation, const DenoteOptions& options, std::shared_ptr<Fuel> shared_fuel,
          Sites sites = {});

  // Works for about so much fuel more. After OutOfFuel, what it has found is still there.
  void work(std::uint64_t budget, std::size_t most_leaves = SIZE_MAX);
  bool is_closed() const { return whole_ || (chart_ && chart_->is_closed()); }
  std::size_t leaves_found() const { return chart_ ? chart_->leaves_found() : 0; }

  const std::shared_ptr<Fuel> fuel;
  Semiring semiring;
  Evaluator evaluator;

 private:
  friend class Finding;
  void start();

  TailChains chains_{evaluator};
  SeparateCharts subproblems_{evaluator, chains_};
  Observation observation_;
  std::uint64_t shuffle_;
  std::uint32_t room_;
  Values arguments_;
  const Series* whole_ = nullptr;  // if the term made no call, and needs no chart
  std::optional<Chart> chart_;
};

// A system, with the points of its leaves.
class Finding {
 public:
  explicit Finding(std::shared_ptr<Attempt> by);

  // The leaves are in the order of their points.
  std::size_t size() const { return order_.size(); }
  Point point(std::size_t i) const;
  const Weight& weight(std::size_t i) const { return order_[i]->weight; }  // once it is solved exactly
  std::size_t position(std::size_t i) const { return order_[i] - system.leaves.addends.data(); }

  const std::shared_ptr<Attempt> attempt;  // which owns the weights
  System system;

 private:
  std::vector<const Addend*> order_;
};

// A denotation, and the system that it is the solution of.
struct Answer {
  Denotation head;
  std::shared_ptr<Finding> finding;
  bool leaves_are_entries = false;  // then `head` has none, and they are made when they are asked for

  DenotationView view() const;
  Denotation whole() && { return leaves_are_entries ? view().whole() : std::move(head); }
};

// The entries that a system proves, under this head. Throws OutOfFuel.
Answer solution(const std::shared_ptr<Finding>& finding, Denotation head, bool cut_bounds_the_rest,
                const Rational& precision);

// Tightens the bounds of a denotation with no window by those of its termination: the entries of each degree
// miss no more than they leave of that degree's total.
void bound_by_totals(Denotation& values, const Denotation& totals, const Rational& precision);

// The one driver. It gives the best that the fuel allows.
Answer answer(const Observation& observation, const DenoteOptions& options);

}  // namespace cohdiff::detail::interpretation
