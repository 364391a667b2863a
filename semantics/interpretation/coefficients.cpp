// Fix on coefficients, as the paper defines it. The body is evaluated once, at generic arguments that range
// over the live points. A call reads the coefficients of its actual arguments, and puts them in for those
// variables.
#include "semantics/interpretation/interpreter.hpp"

namespace cohdiff::detail {

Series Interpreter::call_on_coefficients(const Value* fixpoint, Values arguments,
                                         const std::vector<std::size_t>& varying, Demand demand) {
  Series result;
  std::vector<Coefficients> actual;
  const LivePoints::Position function = live_->of_fix(*fixpoint->term);
  Level level = fixpoint->level;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (std::ranges::count(varying, i) > 0)
      actual.push_back(live_coefficients(arguments[i], live_->argument(function, i), demand, result));
    else
      level = std::max(level, arguments[i]->level);
  }
  for (std::size_t k = 0; k < varying.size(); ++k)
    arguments[varying[k]] =
        values.live(arguments[varying[k]]->type, level + 1 + k, live_->argument(function, varying[k]));

  Demand inner = demand.of_word({});
  inner.spent &= Demand::bit(level + 1) - 1;
  Series polynomial = call_by_closure(fixpoint, std::move(arguments), inner);
  if (polynomial.cut) result.add_cut(*polynomial.cut, semiring);
  for (Addend& addend : polynomial.addends) {
    const Point point = read_point(addend, varying.size(), level, Probes::live);
    addend.value = point.value();
    addend.word = point.word();
    add_instance(result, std::move(addend), point.args(), actual, demand);
  }
  result.normalise(semiring);
  return result;
}

// The arguments are read even while no point is live, since that is how points become so.
Series Interpreter::apply_live(const Value& generic, const Arguments* arguments, Demand demand) {
  Series result;
  std::vector<Coefficients> actual;
  for (const Arguments* link = arguments; link; link = link->rest)
    actual.push_back(
        live_coefficients(link->first, live_->argument(generic.number, actual.size()), demand, result));
  for (const Point& point : live_->points(generic.number))
    add_instance(result,
                 {std::min(point.value(), demand.cap), {{variables.of(generic.level, point)}}, point.word()},
                 point.args(), actual, demand);
  result.normalise(semiring);
  return result;
}

Interpreter::Coefficients Interpreter::live_coefficients(const Value* argument, LivePoints::Position position,
                                                         Demand demand, Series& result) {
  Values probes;
  for (Type type = argument->type; !type.is_ground(); type = type.codomain())
    probes.push_back(values.live(type.domain(), argument->level + 1 + probes.size(),
                                 live_->argument(position, probes.size())));
  Coefficients found =
      coefficients_of(argument, probes, {demand.room, Demand::uncapped, demand.spent}, Probes::live, result);
  for (const auto& coefficient : found) live_->note(position, coefficient.first);
  return found;
}

// Adds the leaf times, for each argument, the coefficients of the points in its multiset.
void Interpreter::add_instance(Series& sum, Addend leaf, const std::vector<Multiset>& powers,
                               const std::vector<Coefficients>& of, Demand demand) {
  fuel.spend(2);
  Series product{{std::move(leaf)}};
  for (std::size_t i = 0; i < powers.size(); ++i)
    for (const Point& point : powers[i]) {
      const auto coefficient = of[i].find(point);
      if (coefficient == of[i].end()) return;
      Series larger;
      for (const Addend& a : coefficient->second.addends)
        for (const Addend& b : product.addends) add_product(larger, a, b);
      product = restricted(std::move(larger), demand);
    }
  sum.addends.insert(sum.addends.end(), product.addends.begin(), product.addends.end());
}

}  // namespace cohdiff::detail
