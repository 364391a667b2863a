// Generic arguments. A generic function is the sum, over the points p = (m1, ..., mk, leaf) of its type,
// of a formal variable X_p times the leaf times the coefficients of its own arguments to the powers m_i.
#include <algorithm>
#include <map>

#include "semantics/interpretation/interpreter.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail {

// The coefficient of one point in one argument: itself a series in the outer variables.
struct Interpreter::Coefficient {
  std::size_t position;
  Point point;
  Series series;
  std::uint32_t least_size;  // that one more copy takes of the window
};

struct Interpreter::Expansion {
  const Value& generic;
  Demand demand;
  std::vector<Coefficient> coefficients;
  std::vector<Multiset> chosen;
  Series result;
};

Values Interpreter::generic_arguments(Type type, Level level) {
  Values arguments;
  for (; !type.is_ground(); type = type.codomain())
    arguments.push_back(values.generic(type.domain(), ++level));
  return arguments;
}

Point Interpreter::read_point(Addend& addend, std::size_t arity, Level level, Probes kind) const {
  fuel.spend(2 + arity / 2);
  std::vector<Multiset> multisets(arity);
  auto& all = addend.monomial.variables;
  const auto is_bound_here = [&](Variable variable) { return variables.level(variable) > level; };
  for (const Variable variable : all)
    if (is_bound_here(variable))
      multisets[variables.level(variable) - level - 1].push_back(variables.point(variable));
  all.erase(std::remove_if(all.begin(), all.end(), is_bound_here), all.end());
  Point point(std::move(multisets), std::move(addend.word), addend.value);
  if (kind == Probes::generic) addend.monomial.size -= point.size();
  addend.word.clear();
  addend.value = 0;
  return point;
}

Series Interpreter::apply_generic(const Value& generic, const Arguments* arguments, Demand demand) {
  size_mattered |= demand.room == 0 || arguments;
  if (demand.room == 0) return {};
  fuel.spend(generic.type.arity());
  Expansion expansion{generic, demand, {}, std::vector<Multiset>(generic.type.arity()), {}};
  --demand.room;  // for X_p itself
  if (demand.room > 0) {
    std::size_t position = 0;
    const Demand inner{demand.room - 1, window_.max_nat + 1, demand.spent};
    for (const Arguments* link = arguments; link; link = link->rest, ++position) {
      const Values probes = generic_arguments(link->first->type, link->first->level);
      for (auto& [point, series] :
           coefficients_of(link->first, probes, inner, Probes::generic, expansion.result)) {
        const std::uint32_t least_size = 1 + point.size() + series.addends[0].monomial.size;
        expansion.coefficients.push_back({position, point, std::move(series), least_size});
      }
    }
  }
  std::ranges::stable_sort(expansion.coefficients, {}, &Coefficient::least_size);
  expand(expansion, 0, Series::numeral(0), demand.room);
  expansion.result.normalise(semiring);
  return std::move(expansion.result);
}

// Of the points whose numeral is below the cap. What is cut here is cut from the result.
Interpreter::Coefficients Interpreter::coefficients_of(const Value* argument, const Values& probes,
                                                       Demand demand, Probes kind, Series& result) {
  Series series = apply(argument, {probes.data(), probes.size()}, demand);
  if (series.cut) {
    result.add_cut(*series.cut, semiring);
    semiring.is_linear = false;  // coefficients are raised to powers
  }
  Coefficients by_point;
  for (Addend& addend : series.addends) {
    if (addend.value >= demand.cap) continue;
    const Point point = read_point(addend, probes.size(), argument->level, kind);
    by_point[point].addends.push_back(std::move(addend));
  }
  for (auto& coefficient : by_point) {
    fuel.spend(6);
    coefficient.second.normalise(semiring);
  }
  return by_point;
}

// Visits each choice of multisets once. `room` is what the chosen points leave for `product` and the rest.
void Interpreter::expand(Expansion& expansion, std::size_t from, const Series& product, std::uint32_t room) {
  emit_points(expansion, product, room);
  for (std::size_t i = from; i < expansion.coefficients.size(); ++i) {
    const Coefficient& next = expansion.coefficients[i];
    if (product.addends[0].monomial.size + next.least_size > room) return;
    const std::uint32_t left = room - 1 - next.point.size();
    Series larger;
    for (const Addend& a : product.addends)
      for (const Addend& b : next.series.addends) {  // in order of size
        if (a.monomial.size + b.monomial.size > left) break;
        add_product(larger, a, b);
      }
    if (larger.addends.empty()) continue;
    larger.normalise(semiring);
    expansion.chosen[next.position].push_back(next.point);
    deep([&] { expand(expansion, i, larger, left); });
    expansion.chosen[next.position].pop_back();
  }
}

void Interpreter::emit_points(Expansion& expansion, const Series& product, std::uint32_t room) {
  const Demand& demand = expansion.demand;
  Word word(expansion.generic.type.depth(), '0');
  std::vector<std::size_t> open_bits;
  for (std::size_t d = 0; d < word.size(); ++d)
    if (const auto bit = demand.word.at(d))
      word[d] = *bit ? '1' : '0';
    else
      open_bits.push_back(d);

  const std::uint32_t size = demand.room - room;
  Word choice(open_bits.size(), '0');
  do {
    for (std::size_t k = 0; k < choice.size(); ++k) word[open_bits[k]] = choice[k];
    for (std::uint64_t n = 0; n <= window_.max_nat; ++n) {
      fuel.spend(2 + (size + expansion.chosen.size()) / 2 + word.size() / 16);
      const Variable x = variables.of(expansion.generic.level, Point(expansion.chosen, word, n));
      const Addend leaf{std::min(n, demand.cap), {{x}, size}, word, {}};
      for (const Addend& factor : product.addends) add_product(expansion.result, factor, leaf);
    }
  } while (next_word(choice));
}

}  // namespace cohdiff::detail
