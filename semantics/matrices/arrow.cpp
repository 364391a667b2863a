// A morphism of models/ is computed backwards from some of its targets. So each construction lists the
// targets that its operands can reach, and leaves every coefficient to the products of matrices.
#include "semantics/matrices/arrow.hpp"

#include "models/differential.hpp"
#include "models/exponential.hpp"
#include "models/monoidal.hpp"
#include "models/summability.hpp"
#include "semantics/matrices/webs.hpp"
#include "semantics/support/probability.hpp"

namespace cohdiff::detail {
namespace {

namespace cat = category;
using cat::Element;

// In units of fuel, before the lengths of elements and numbers.
constexpr std::uint64_t cost_of_matrix = 100;
constexpr std::uint64_t cost_of_entry = 40;
constexpr std::uint64_t cost_of_product = 8;

cat::Elements targets_of(const Columns& columns) {
  cat::Elements targets;
  for (const auto& column : columns) targets.push_back(column.first);
  return targets;
}

cat::Object under_tags(cat::Object object, std::size_t count) {
  for (; count > 0; --count) object = cat::Object(object.operands()[0]);
  return object;
}

bool is_ground_object(const cat::Object& object) {
  return object.kind() == cat::Object::Kind::summable ? is_ground_object(object.operands()[0])
                                                      : object.kind() == cat::Object::Kind::atoms;
}

// Along the first operands. It is about how long it takes to compare two elements.
std::size_t height_of(const cat::Object& object) {
  std::size_t height = 0;
  for (const cat::Object* x = &object; !x->operands().empty(); x = x->operands().data()) ++height;
  return height;
}

// The element [0:a] + 1·m of !(X & Y).
Element once_and(const Element& a, const cat::Elements& m) {
  return Element::multiset(joined({Element::tagged(0, a)}, all_tagged(1, m)));
}

}  // namespace

cat::Morphism Arrow::morphism() const { return from_table(bang(context), target, columns); }
cat::Elements Arrow::support() const { return targets_of(*columns); }

Arrow Constructions::constant(const Object& context, const Object& target, const cat::Vector& value) {
  const auto columns = std::make_shared<Columns>();
  Arrow arrow{context, target, columns};
  for (const auto& [b, coefficient] : value) {
    if (coefficient.is_zero()) continue;
    fuel_.spend(cost_of_product + b.size() + limbs(coefficient));
    (*columns)[b].emplace(Element::multiset({}), target.model() == Model::rel ? 1 : coefficient);
    arrow.limbs = std::max(arrow.limbs, limbs(coefficient));
  }
  return arrow;
}

Arrow Constructions::projection(const Object& context, std::size_t index, Type type) {
  cat::Morphism f = dereliction(context);
  for (std::size_t k = 0; k <= index; ++k)
    f = with_projection(k == index ? 1 : 0, f.target().operands()[0], f.target().operands()[1]) * f;
  const auto [max_nat, max_size] = truncation_.contexts;
  if (max_size == 0) return computed(f, {}, {true, true, false});
  const Window members{max_nat, max_size - 1};
  const double cost = count_of_elements(type, members, fuel_) * cost_of_entry * (1 + double(index) / 2);
  if (cost > double(fuel_.left())) throw OutOfFuel();
  fuel_.spend(static_cast<std::uint64_t>(cost));
  return computed(f, web_of(f.target(), members).elements(), {true, true, type.is_ground()});
}

Arrow Constructions::cur(const Arrow& body, std::size_t depth, const Object& target) {
  const Object& context = body.context.operands()[0];
  const cat::Morphism curried = curry(body.morphism() * seely2(context, body.context.operands()[1]));
  const cat::Morphism tags_outside = zero_one(curried.target(), target, [depth](const Element& b) {
    const auto [word, pair] = split_word(b, depth);
    return cat::Elements{Element::pair(pair.first(), under_word(word, pair.second()))};
  });
  cat::Elements targets;
  for (const auto& [b, column] : *body.columns) {
    const auto [word, result] = split_word(b, depth);
    for (const auto& cell : column) {
      cat::Elements uses;
      for (const Element& use : cell.first.members())
        if (use.tag() == 1) uses.push_back(use.untagged());
      targets.push_back(under_word(word, Element::pair(Element::multiset(std::move(uses)), result)));
    }
  }
  return computed(tags_outside * curried, std::move(targets),
                  {body.coverage.window, false, body.coverage.all_sizes});
}

Arrow Constructions::ev(const Arrow& function, const Arrow& argument, std::size_t depth,
                        const Object& target) {
  Columns evaluation;
  for (const Element& point : function.support()) {
    fuel_.spend(cost_of_product + point.size());
    const auto [word, pair] = split_word(point, depth);
    const cat::Elements& m = pair.first().members();
    if (std::ranges::all_of(m, [&](const Element& a) { return argument.columns->contains(a); }))
      evaluation[under_word(word, pair.second())].emplace(once_and(point, m), 1);
  }
  return after_pair(std::move(evaluation), target, function, argument, coverage_of_call(function, argument));
}

// The iterates increase, so each is a lower bound, and one that repeats is the least upper bound.
Arrow Constructions::fix(const Arrow& functional, std::size_t depth, const Object& target) {
  Arrow iterate = constant(functional.context, target, {});
  for (std::uint64_t n = 0; n < truncation_.iterates; ++n) {
    Arrow next = rounded_down(ev(functional, iterate, depth, target));
    next.coverage = next.coverage & iterate.coverage;
    if (*next.columns == *iterate.columns && next.coverage == iterate.coverage) return next;
    iterate = std::move(next);
  }
  iterate.coverage = {false, false, false};
  return iterate;
}

Arrow Constructions::on_numerals(bool is_successor, const Arrow& operand, std::size_t depth) {
  const Object numerals = cat::naturals(operand.target.model());
  const cat::Morphism map = zero_one(numerals, numerals, [is_successor](const Element& b) {
    const std::uint64_t n = b.number();
    if (is_successor) return n == 0 ? cat::Elements{} : cat::Elements{Element::atom(n - 1)};
    return n == 0 ? cat::Elements{b, Element::atom(1)} : cat::Elements{Element::atom(n + 1)};
  });
  cat::Elements targets;
  for (const Element& a : operand.support()) {
    const auto [word, n] = split_word(a, depth);
    targets.push_back(under_word(word, Element::atom(n.number() + 1)));
    targets.push_back(under_word(word, Element::atom(std::max<std::uint64_t>(n.number(), 1) - 1)));
  }
  return computed(S(map, depth) * operand.morphism(), std::move(targets), operand.coverage);
}

Arrow Constructions::conditional(const Arrow& test, std::size_t depth, const Arrow& if_zero,
                                 const Arrow& otherwise, const Object& target) {
  const Arrow branches = paired(if_zero, otherwise);
  fuel_.spend(cost_of_product * test.columns->size() * branches.columns->size());
  Columns choice;
  for (const Element& a : test.support()) {
    const auto [word, n] = split_word(a, depth);
    for (const auto& [b, column] : *branches.columns)
      if (b.tag() == (n.number() == 0 ? 0 : 1))
        choice[under_word(word, b.untagged())].emplace(once_and(a, {b}), 1);
  }
  return after_pair(std::move(choice), target, test, branches, test.coverage & branches.coverage);
}

// The coalgebra of N sends n to every multiset [n, ..., n].
Arrow Constructions::let(const Arrow& bound, std::size_t depth, const Arrow& function,
                         std::size_t function_depth, const Object& target) {
  fuel_.spend(cost_of_product * bound.columns->size() * function.columns->size());
  Columns sharing;
  for (const Element& a : bound.support()) {
    const auto [outer, n] = split_word(a, depth);
    for (const auto& [point, column] : *function.columns) {
      const auto [inner, pair] = split_word(point, function_depth);
      if (const cat::Elements& m = pair.first().members(); m == cat::Elements(m.size(), n))
        sharing[under_word(outer + inner, pair.second())].emplace(once_and(a, {point}), 1);
    }
  }
  return after_pair(std::move(sharing), target, bound, function, coverage_of_call(function, bound));
}

Arrow Constructions::on_tags(const std::function<cat::Morphism(const Object&)>& map_at, std::size_t taken,
                             std::size_t given, std::size_t depth, const Arrow& operand) {
  fuel_.spend(operand.columns->size() * given * (depth + given));
  return computed(S(map_at(under_tags(operand.target, depth + taken)), depth) * operand.morphism(),
                  tag_images(operand.support(), depth, taken, given), operand.coverage);
}

// The internal D sends (m, b) to (m', r:b), with the coefficient that ∂ has from m' to r:m.
Arrow Constructions::differential(const Arrow& function, std::size_t depth, const Object& target) {
  const cat::Morphism d = partial(under_tags(function.target, depth).operands()[0].operands()[0]);
  cat::Elements multisets;
  for (const Element& point : function.support()) {
    fuel_.spend(cost_of_entry * (1 + point.size()));
    multisets.push_back(split_word(point, depth).second.first());
  }
  const cat::Matrix law =
      d.on(cat::Web(d.target(), joined(all_tagged(0, multisets), all_tagged(1, multisets))));
  const auto internal = std::make_shared<Columns>();
  for (const Element& point : function.support()) {
    const auto [word, pair] = split_word(point, depth);
    for (const unsigned r : {0U, 1U})
      for (const auto& [m, coefficient] : law.column(Element::tagged(r, pair.first())))
        (*internal)[Element::tagged(r, under_word(word, Element::pair(m, pair.second())))][point] =
            coefficient;
  }
  return computed(from_table(function.target, target, internal) * function.morphism(), targets_of(*internal),
                  function.coverage);
}

Arrow Constructions::sum(const Arrow& left, const Arrow& right) {
  return computed(left.morphism() + right.morphism(), joined(left.support(), right.support()),
                  left.coverage & right.coverage);
}

Arrow Constructions::computed(const cat::Morphism& f, cat::Elements targets, Coverage coverage) {
  const std::size_t height = height_of(f.source()) + height_of(f.target());
  fuel_.spend(cost_of_matrix + targets.size() * (cost_of_product + height));
  const cat::Matrix matrix = f.on(cat::Web(f.target(), std::move(targets)));
  const auto columns = std::make_shared<Columns>();
  Arrow arrow{f.source().operands()[0], f.target(), columns, coverage};
  for (const Element& b : matrix.target().elements()) {
    cat::Vector column = matrix.column(b);
    for (const auto& [a, coefficient] : column) {
      fuel_.spend(cost_of_entry + height + 4 * (a.size() + b.size() + limbs(coefficient)));
      arrow.limbs = std::max(arrow.limbs, limbs(coefficient));
    }
    if (!column.empty()) columns->emplace_hint(columns->end(), b, std::move(column));
  }
  if (is_ground_object(f.target())) arrow.coverage.all_targets = coverage.window;  // no target has a size
  return arrow;
}

// The Kleisli composite of ⟨left, right⟩ and a matrix from !(X & Y). This is where large contexts are cut.
Arrow Constructions::after_pair(Columns outer, const Object& target, const Arrow& left, const Arrow& right,
                                Coverage coverage) {
  bool was_cut = false;
  const cat::Morphism promoted =
      promotion_by_size(pairing(left.morphism(), right.morphism()), [&](std::size_t size) {
        fuel_.spend(cost_of_product + size + 2 * (left.limbs + right.limbs));
        const bool fits = size <= truncation_.contexts.max_size + truncation_.spare;
        was_cut = was_cut || !fits;
        return fits;
      });
  for (const auto& column : outer) fuel_.spend(cost_of_entry * column.second.size());
  const auto last = std::make_shared<const Columns>(std::move(outer));
  Arrow arrow = computed(from_table(promoted.target(), target, last) * promoted, targets_of(*last), coverage);
  arrow.coverage.all_sizes = coverage.all_sizes && !was_cut;
  return arrow;
}

Arrow Constructions::paired(const Arrow& left, const Arrow& right) {
  return computed(pairing(left.morphism(), right.morphism()),
                  joined(all_tagged(0, left.support()), all_tagged(1, right.support())),
                  left.coverage & right.coverage);
}

// A recursion that is not linear doubles the length of its numbers at each iterate.
Arrow Constructions::rounded_down(Arrow arrow) {
  constexpr std::size_t most_limbs = 6;
  if (arrow.limbs <= most_limbs) return arrow;
  using Integer = boost::multiprecision::mpz_int;
  const Integer unit = Integer(1) << 128;
  const auto columns = std::make_shared<Columns>(*arrow.columns);
  for (auto& column : *columns)
    for (auto& [a, coefficient] : column.second)
      if (limbs(coefficient) > most_limbs)
        coefficient =
            Rational(Integer(numerator(coefficient) * unit / denominator(coefficient))) / Rational(unit);
  arrow.columns = columns;
  return computed(arrow.morphism(), arrow.support(), {false, false, false});
}

// A call loses nothing if the function lists every multiset that it could ask for, or if it lacks only those
// with a numeral that its ground argument never gives.
Coverage Constructions::coverage_of_call(const Arrow& function, const Arrow& argument) const {
  const bool is_small =
      is_ground_object(argument.target) && std::ranges::all_of(argument.support(), [&](const Element& a) {
        return point_of(a).value() <= truncation_.contexts.max_nat;
      });
  const bool is_answered = argument.coverage.window && function.coverage.all_targets;
  const bool is_foreseen = argument.coverage.window && function.coverage.all_sizes && is_small;
  return {is_answered || is_foreseen, is_answered, is_foreseen && argument.coverage.all_sizes};
}

}  // namespace cohdiff::detail
