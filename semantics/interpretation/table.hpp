// Recursion by tabling. Each distinct call is unfolded once, and again when what it read has grown. What
// depends on settled calls alone is settled. The rest gives a polynomial system.
#pragma once

#include <functional>
#include <set>

#include "semantics/interpretation/calls.hpp"

namespace cohdiff::detail {

class Interpreter;

class CallTable {
 public:
  explicit CallTable(Interpreter& interpreter);

  // For the interpreter.

  // The series of a recursive call. If that is not settled, the leaves found so far.
  Series result(Call call, bool may_jump);
  // Evaluates something that may never be needed. Gives nothing if it is not settled or costs too much.
  std::optional<Series> speculate(const std::function<Series()>& evaluate);
  bool should_give_up() const { return fuel_.used() > give_up_at_; }
  // The nearest call of this fix among those that led to the evaluation under way.
  const Call* enclosing(const Term& fix) const;
  std::uint64_t evaluation() const { return evaluation_; }

  bool provisional = false;  // whether the evaluation under way has read an unsettled call

  // For the driver.

  void start(Call root);
  // Evaluates calls for about this much fuel, or until there is nothing new.
  void run_round(std::uint64_t budget);
  bool is_settled() const { return root().is_settled; }
  bool is_closed() const {
    return is_settled() || (exploring_.empty() && outdated_.empty() && withheld_.empty());
  }
  Addends& root_leaves() { return root().leaves.addends; }

  // The equations of all that the root needs and is not settled, and the unknown of the root's cut weight:
  // that of the evaluations which were not followed to their end.
  solver::Unknown write_equations(Equations& all);

  bool solves_loops = true;  // by following jumps; otherwise each call has its own equations

 private:
  struct Hash {
    using is_transparent = void;
    std::size_t operator()(const Call& call) const;
    std::size_t operator()(const Step* step) const { return (*this)(step->call); }
  };
  struct Equal {
    using is_transparent = void;
    bool operator()(const Call& call, const Step* step) const { return call == step->call; }
    bool operator()(const Step* left, const Step* right) const { return left == right; }
  };

  // table.cpp
  Growing& root() const { return *root_; }
  Step& step_for(Call call);
  Growing& whole(Step& step);
  Series read(Flow& flow);
  void evaluate(Step& step);
  Series unfolded(Step& step);
  void record(Step& step, Series series, bool is_news);
  void settle(Step& step, Series series);

  // scheduling.cpp
  void need(Growing& growing);
  void schedule(Growing& growing);
  void announce(Growing& grown);
  void explore_until(std::uint64_t deadline);
  void update_all();
  void wake_readers(Flow& flow);
  std::uint32_t visible_leaves(Growing& source);
  void withhold(Flow& flow);
  void raise_quota(std::uint32_t quota);
  bool is_paused(const Flow& flow) const;

  // flow.cpp
  Flow& flow_of(Step& step);
  void explore(Flow& flow, std::uint64_t deadline);
  Growing& source_for(Flow& flow, std::uint32_t state, Step& step);
  void follow(Flow& flow, std::uint32_t state);
  void update(Flow& flow);
  void conclude(Flow& flow, std::uint32_t leaves_before);
  void settle(Flow& flow, const std::vector<Weight>& weights);
  std::optional<std::vector<Weight>> weights_of(Flow& flow);

  // equations.cpp
  solver::Unknown write_reaching(Flow& flow, Equations& equations,
                                 const std::function<solver::Unknown(std::uint32_t)>& leaf);
  void write_rest(const Growing& source, std::uint32_t seen, solver::Unknown to,
                  std::optional<solver::Unknown> times, Equations& equations);
  void write_masses(const Flow& flow, solver::System& system) const;

  Interpreter& interpreter_;
  Semiring& semiring_;
  Fuel& fuel_;
  std::deque<Step> steps_;
  std::deque<Flow> flows_;
  boost::unordered_flat_set<Step*, Hash, Equal> index_;
  std::vector<Growing*> needed_;
  Growing* root_ = nullptr;

  std::deque<Flow*> exploring_;
  std::set<std::pair<std::uint32_t, Growing*>> outdated_;
  std::vector<Flow*> withheld_;
  std::uint32_t quota_ = 8;  // of leaves that readers see of an unsettled call
  std::uint32_t created_ = 0;
  std::uint64_t round_ = 0;

  Step* current_ = nullptr;
  Step* reader_ = nullptr;  // the same, unless a speculation has begun since
  bool reads_news_ = false;
  std::uint64_t evaluation_ = 0;
  std::uint64_t evaluations_ = 0;

  static constexpr std::uint64_t never = UINT64_MAX;
  std::uint64_t give_up_at_ = never;     // for the speculation under way
  std::uint64_t attempt_until_ = never;  // for making calls in place
  std::uint64_t may_waste_ = 0;
  unsigned attempt_depth_ = 0;
};

}  // namespace cohdiff::detail
