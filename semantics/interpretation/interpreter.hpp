// The interpretation of terms, in either model. It never calls the differential, the rewriter or a machine:
// that they agree with it is evidence only while it is independent of them.
#pragma once

#include "semantics/interpretation/table.hpp"

namespace cohdiff::detail {

class Interpreter {
 public:
  Interpreter(Model model, Window window, Fuel& fuel);

  // A value applied to all its arguments.
  Series apply(const Value* function, const Arguments* arguments, Demand demand);
  Series apply(const Value* function, std::span<const Value* const> arguments, Demand demand);
  // M (fix M) applied to arguments, given the closure of fix M.
  Series unfold(const Value* fixpoint, std::span<const Value* const> arguments, Demand demand);

  // Generic arguments for a function of this type, with the levels that follow `level`.
  Values generic_arguments(Type type, Level level);
  // Takes the variables of those arguments out of an addend, as the point that they and its leaf spell.
  Point read_point(Addend& addend, std::size_t arity, Level level) const;

  Fuel& fuel;
  Semiring semiring;
  PointVariables variables;
  ValueStore values;
  CallTable table;
  bool size_mattered = false;  // whether the window's size has ever left anything out

 private:
  // interpreter.cpp
  Series evaluate(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series by_rule(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series on_word(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series conditional(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series derivative(const Term& term, const Scope& scope, const Arguments* arguments, Demand demand);
  Series toss(const Term& coin, Demand demand);
  bool is_only_returned(const Term& term, unsigned variable);

  // application.cpp
  Series force(const Value* closure, Demand demand);
  Series apply_tangent(const Value& tangent, const Arguments* arguments, Demand demand);
  Series apply_perturbed(const Value& perturbed, Demand demand);
  Series restricted(const Series& series, Demand demand);
  Series call(const Value* fixpoint, const Arguments* arguments, Demand demand);
  const Value* by_meaning(const Value* argument, Demand demand);

  // generic.cpp
  struct Coefficient;
  struct Expansion;
  Series apply_generic(const Value& generic, const Arguments* arguments, Demand demand);
  void collect_coefficients(Expansion& expansion, std::size_t position, const Value* argument, Demand demand);
  void expand(Expansion& expansion, std::size_t from, const Series& product, std::uint32_t room);
  void emit_points(Expansion& expansion, const Series& product, std::uint32_t room);

  // Adds the product of two addends, with the leaf of the second under the word of the first.
  void add_product(Series& sum, const Addend& first, const Addend& second);

  struct Forced {
    Series series;
    std::uint64_t valid_during;  // the evaluation that it belongs to, or 0 for ever
  };
  struct Meaning {
    const Value* value;
    std::uint64_t valid_during;  // the round of a failure to find it, or 0
  };
  template <class T>
  using Memo = boost::unordered_flat_map<std::pair<const Value*, Demand>, T>;

  Window window_;
  Memo<std::unique_ptr<Forced>> forced_;
  Memo<Meaning> meanings_;
  boost::unordered_flat_map<const char*, Series> coins_;
};

}  // namespace cohdiff::detail
