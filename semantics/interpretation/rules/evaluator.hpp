// The interpretation of terms, in either model. Evaluation stops at each recursive call, and returns an
// addend that waits for it. So whatever it returns is an identity between series, which holds for ever.
//
// It never calls the differential, the rewriter or a machine: that they agree with it is evidence only while
// it is independent of them.
#pragma once

#include <map>

#include "semantics/interpretation/rules/goal.hpp"
#include "semantics/interpretation/rules/shortcuts/shortcut.hpp"
#include "semantics/interpretation/rules/shortcuts/sites.hpp"

namespace cohdiff::detail::interpretation {

// All that a shortcut may ask about recursion: the exact and whole series of a call, or else nothing.
enum class Effort { slight, great };
using Subproblems = std::function<const Series*(GoalId call, Effort effort)>;

class Network;

class Evaluator {
 public:
  Evaluator(Semiring& semiring, Window window, const std::vector<Shortcut>& without, Subproblems subproblems,
            Fuel& fuel);

  bool takes(Shortcut shortcut) const { return (without_ >> static_cast<unsigned>(shortcut) & 1) == 0; }

  GoalId call_of(const Value* function, Values arguments, Demand demand);
  // A call, evaluated as far as the calls that it makes. Nothing, if that is under way.
  const Series* expansion(GoalId call);
  // The one addend of its expansion, if all that it does is add to the result of another call.
  const Addend* tail_call(GoalId call);
  // The call that this one only stands for, or else this one.
  GoalId resolved(GoalId call);
  // What a goal's frames make of one leaf of its innermost call.
  Series resume(GoalId goal, const Addend& leaf);
  Series through(const Frame& frame, Series series);
  // A leaf as frames see it: one that stands for an exit of a counter waits for that exit.
  Addend waiting_at_exit(Addend leaf) const;

  // Generic arguments for a function of this type, with the levels that follow `level`.
  Values generic_arguments(Type type, Level level);
  // Takes the variables of those arguments out of an addend, as the point that they and its leaf spell.
  Point read_point(Addend& addend, const Values& probes) const;

  // shortcuts/one_chain.cpp
  const Value* marked_use();
  void share_calls_between_orders();

  Fuel& fuel;
  Semiring& semiring;
  PointVariables variables;
  ValueStore values;
  GoalStore goals;
  Sites sites;
  // No evaluation reads these.
  bool size_mattered = false;   // whether the window's size has ever left anything out
  bool arguments_vary = false;  // whether recursion on coefficients might be of use

 private:
  using Op = Frame::Op;
  friend class Network;

  // constructs.cpp
  Series by_rule(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series branch(const Term& term, Numeral numeral, const Scope& scope, const Arguments* arguments,
                Demand demand, bool is_one_of_many);
  Series derivative(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series toss(const Term& coin, Demand demand);
  static bool edit_by_rule(const Term& term, Addend& leaf, Demand demand);

  // application.cpp
  Series evaluate(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series enter(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series apply(const Value* function, const Arguments* arguments, Demand demand);
  Series force(const Value* closure, Demand demand);
  Series expand_call(const Frame& call);
  const Series* whole(GoalId call);
  Series apply_fix(const Value* function, const Arguments* arguments, Demand demand);
  Series apply_tangent(const Value& tangent, const Arguments* arguments, Demand demand);

  // frames.cpp
  bool edit(const Frame& frame, Addend& leaf);
  Series following(const Frame& frame, Numeral numeral, Demand demand);
  Series plus(Numeral amount, Series series, Demand demand);
  Frame branch_frame(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Addend suspended(const Frame& frame, Addend waiting);
  // Adds the product of two addends, with the leaf of the second under the word of the first.
  void add_product(Series& sum, const Addend& first, const Addend& second);

  // Each leaf of `first` times the series that `next` gives from its numeral. What waits gets the frame.
  template <class MakeFrame, class Next>
  Series bind(const Series& first, Demand demand, MakeFrame make_frame, Next next) {
    if (first.is_numeral()) return next(first.addends[0].value, demand);
    Series sum;
    Series rest;
    std::optional<std::pair<Numeral, Demand>> rest_is_for;  // neighbours often continue alike
    for (const Addend& leaf : first.addends) {
      if (leaf.goal) {
        sum.addends.push_back(suspended(make_frame(), leaf));
        continue;
      }
      const std::pair key(leaf.value, demand.after(leaf));
      if (std::exchange(rest_is_for, key) != key) rest = next(key.first, key.second);
      for (const Addend& addend : rest.addends) add_product(sum, leaf, addend);
    }
    sum.normalise(semiring);
    return sum;
  }
  // The same where nothing waits.
  template <class Next>
  Series bind(const Series& leaves, Demand demand, Next next) {
    return bind(
        leaves, demand, [] { return Frame(); }, next);
  }

  // generic.cpp
  struct Coefficient;
  struct Choice;
  Series apply_generic(const Value& generic, const Arguments* arguments, Demand demand);
  void add_coefficients(Choice& choice, std::size_t position, const Series& argument, const Values& probes);
  void choose(Choice& choice, std::size_t from, const Series& product, std::uint32_t room);
  void emit_points(Choice& choice, const Series& product, std::uint32_t room);
  Series collect(const Frame& frame, const Point* point, Demand demand);
  const Value* spelled(const Value* argument, std::uint32_t position);
  Series apply_spelled(const Value& spelled, Demand demand);

  // shortcuts/pruning.cpp
  Demand pruned(Demand demand) const { return takes(Shortcut::pruning) ? demand : Demand{demand.room}; }
  Demand on_first_operand(const Term& term, Demand demand);
  bool is_only_returned(const Term& term, unsigned variable);

  // shortcuts/sharing.cpp
  bool is_shared(const Term& term, const Term& rest, const Scope& scope, bool is_one_of_many);

  // shortcuts/network.cpp
  std::optional<Series> as_network(const Term& term, const Scope& scope, const Arguments* arguments,
                                   Demand demand);
  Series resume_network(const Frame& frame, Numeral numeral, Demand demand);

  // shortcuts/arguments.cpp
  const Value* by_series(const Value* argument, Demand demand);

  // shortcuts/coefficients.cpp
  void note_arguments(const Value& fix, const Values& arguments);
  const Value* as_seen_by_its_body(const Frame& call);
  Series call_on_coefficients(const Value& recursive, Values arguments, Demand demand);
  Series apply_live(const Value& formal, const Arguments* arguments, Demand demand);
  Series substituted(Series points, const Values& actual, const Values& formal, Demand demand);
  Series instance(const Point& point, const Values& actual, Demand demand);
  const Value* live(Type type, Level level, std::pair<const Term::Node*, std::uint64_t> owner,
                    std::size_t index);

  // shortcuts/arithmetic.cpp
  std::optional<Series> as_arithmetic(const Value* fix, const Arguments* arguments, Demand demand);
  Demand on_operand(const Value* operation, const Value* operand, Demand demand) const;
  Series with_operand(const Frame& frame, Numeral numeral, Demand demand);

  // shortcuts/accumulators.cpp
  Series blurred(Addend addend, Blur blur, Demand demand);
  Series with_blurred_shifts(Series series, Demand demand);
  std::optional<Series> blurred_at(Position position, Numeral numeral, Demand demand);
  std::optional<Series> with_blurred_argument(const Value* fix, Values arguments, Demand demand);
  void drop_unread(const Value& fix, Values& arguments);
  Series either_of(Series first, Series second, Site site);
  Series moments_of(const Addend& leaf);

  // shortcuts/counters.cpp
  std::optional<Series> let_as_passage(const Term& let, Numeral numeral, const Scope& scope,
                                       const Arguments* arguments, Demand demand);
  std::optional<Series> fix_as_passage(const Value* fix, const Values& arguments, Demand demand);
  std::optional<Series> as_passage(Position position, Numeral counter,
                                   const std::function<GoalId(const Value*)>& call_with);
  Numeral above_level(std::uint64_t offset) const {
    return Numeral::level_plus(offset, sites.plan().counter.period);
  }
  Series at_level(GoalId passage, Numeral level, std::uint64_t drop);
  Series from_above(GoalId passage, Numeral level, std::uint64_t height);
  Series in_two_halves(const Frame& descent);
  GoalId lowered(GoalId passage, Numeral level, std::uint64_t drop);
  Series leave_level(const Frame& frame, Addend leaf);
  Addend exit_leaf(const Frame& exit);

  Window window_;
  unsigned without_ = 0;
  std::uint64_t unheeded_tokens_ = 0;  // which a call does not ask to be spared
  Subproblems solution_of_;
  std::size_t longest_series_;                            // one must not fill the memory
  std::vector<std::shared_ptr<const Network>> networks_;  // each as it stood when it came to wait

  // Memos of pure functions.
  boost::unordered_flat_map<GoalId, std::unique_ptr<const Series>> expansions_;  // null while under way
  boost::unordered_flat_map<GoalId, const Value*> meanings_;
  boost::unordered_flat_map<const char*, Series> coins_;
  boost::unordered_flat_map<const Term::Node*, bool> is_wide_;
  boost::unordered_flat_map<const Term*, std::vector<unsigned>> forgotten_;
  boost::unordered_flat_map<const Term::Node*, std::vector<std::size_t>> unread_;
  std::map<std::tuple<const Term::Node*, std::uint64_t, std::size_t>, std::uint32_t> positions_;

  boost::unordered_flat_map<std::pair<const Term::Node*, std::size_t>, Values> arguments_seen_;
};

}  // namespace cohdiff::detail::interpretation
