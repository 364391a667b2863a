// The interpretation of terms, in either model. It never calls the differential, the rewriter or a machine:
// that they agree with it is evidence only while it is independent of them.
#pragma once

#include <map>

#include "semantics/interpretation/live_points.hpp"
#include "semantics/interpretation/table.hpp"

namespace cohdiff::detail {

class Interpreter {
 public:
  // With live points, a recursion whose arguments vary is solved on their coefficients.
  Interpreter(Model model, Window window, const std::vector<std::string>& parameters, Fuel& fuel,
              LivePoints* live = nullptr);

  // A value applied to all its arguments.
  Series apply(const Value* function, const Arguments* arguments, Demand demand);
  Series apply(const Value* function, std::span<const Value* const> arguments, Demand demand);
  // M (fix M) applied to arguments, given the closure of fix M.
  Series unfold(const Value* fixpoint, std::span<const Value* const> arguments, Demand demand);

  // Generic arguments for a function of this type, with the levels that follow `level`.
  Values generic_arguments(Type type, Level level);
  // Takes the variables of those arguments out of an addend, as the point that they and its leaf spell.
  enum class Probes { generic, live };  // live points take no room in the window
  Point read_point(Addend& addend, std::size_t arity, Level level, Probes kind = Probes::generic) const;

  Fuel& fuel;
  Semiring semiring;
  PointVariables variables;
  ValueStore values;
  CallTable table;
  bool size_mattered = false;   // whether the window's size has ever left anything out
  bool arguments_vary = false;  // whether live points would have been of use

 private:
  friend class Network;

  // interpreter.cpp: the rules.
  Series by_rule(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series on_word(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series branch(const Term& term, std::uint64_t numeral, const Scope& scope, const Arguments* arguments,
                Demand demand);
  Series derivative(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series toss(const Term& coin, Demand demand);

  // strategy.cpp: where a rule is not applied as it stands.
  Series evaluate(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series by_strategy(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Demand on_first_operand(const Term& term, Demand demand);
  bool is_only_returned(const Term& term, unsigned variable);

  // sequence.cpp, network.cpp
  class Sequence;
  Series in_sequence(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  std::optional<Series> as_network(const Term& term, const Scope& scope, const Arguments* arguments,
                                   Demand demand);

  // application.cpp
  Series force(const Value* closure, Demand demand);
  Series apply_tangent(const Value& tangent, const Arguments* arguments, Demand demand);
  Series apply_perturbed(const Value& perturbed, Demand demand);
  Series restricted(Series result, Demand demand);
  Series call(const Value* fixpoint, const Arguments* arguments, Demand demand);
  std::vector<std::size_t> varying(const Value* fixpoint, const Values& arguments) const;
  Series call_by_closure(const Value* fixpoint, Values arguments, Demand demand);
  const Value* by_meaning(const Value* argument, Demand demand);

  // generic.cpp
  struct Coefficient;
  struct Expansion;
  using Coefficients = std::map<Point, Series>;
  Series apply_generic(const Value& generic, const Arguments* arguments, Demand demand);
  Coefficients coefficients_of(const Value* argument, const Values& probes, Demand demand, Probes kind,
                               Series& result);
  void expand(Expansion& expansion, std::size_t from, const Series& product, std::uint32_t room);
  void emit_points(Expansion& expansion, const Series& product, std::uint32_t room);

  // coefficients.cpp
  Series call_on_coefficients(const Value* fixpoint, Values arguments,
                              const std::vector<std::size_t>& varying, Demand demand);
  Series apply_live(const Value& generic, const Arguments* arguments, Demand demand);
  Coefficients live_coefficients(const Value* argument, LivePoints::Position position, Demand demand,
                                 Series& result);
  void add_instance(Series& sum, Addend leaf, const std::vector<Multiset>& powers,
                    const std::vector<Coefficients>& of, Demand demand);

  // Adds the product of two addends, with the leaf of the second under the word of the first.
  void add_product(Series& sum, const Addend& first, const Addend& second);

  // Adds each addend of `first` times the series that follows it, which `next` gives from its numeral.
  template <class Next>
  void add_bound(Series& sum, const Series& first, Demand demand, Next next) {
    if (first.cut) sum.add_cut(*first.cut, semiring);
    Series rest;
    std::optional<std::pair<std::uint64_t, Demand>> rest_is_for;  // neighbours often continue alike
    for (const Addend& leaf : first.addends) {
      const std::pair key(leaf.value, demand.after(leaf));
      if (std::exchange(rest_is_for, key) != key) rest = next(key.first, key.second);
      for (const Addend& addend : rest.addends) add_product(sum, leaf, addend);
      if (rest.cut) sum.add_cut(semiring.times(leaf.weight, *rest.cut), semiring);
    }
  }

  template <class Next>
  Series bind(const Series& first, Demand demand, Next next) {
    if (first.is_numeral()) return next(first.addends[0].value, demand);
    Series sum;
    add_bound(sum, first, demand, next);
    sum.normalise(semiring);
    return sum;
  }

  struct Forced {
    Series series;
    std::uint64_t valid_during;  // the evaluation that it belongs to, or 0 for ever
  };
  template <class T>
  using Memo = boost::unordered_flat_map<std::pair<const Value*, Demand>, T>;

  Window window_;
  LivePoints* live_;
  Memo<std::unique_ptr<Forced>> forced_;
  Memo<const Value*> meanings_;
  boost::unordered_flat_map<const char*, Series> coins_;
  boost::unordered_flat_map<const Term::Node*, bool> is_network_;
};

}  // namespace cohdiff::detail
