#include "models/monoidal.hpp"

#include <array>

namespace cohdiff::category {
namespace {

// The two factors that the pairs of a window mention.
std::array<Web, 2> factor_webs(const Web& window) {
  std::array<Elements, 2> factors;
  for (const Element& pair : window.elements()) {
    factors[0].push_back(pair.first());
    factors[1].push_back(pair.second());
  }
  const std::vector<Object>& of = window.object().operands();
  return {Web(of[0], std::move(factors[0])), Web(of[1], std::move(factors[1]))};
}

Web side_web(unsigned i, const Web& window) {
  Elements side;
  for (const Element& element : window.elements())
    if (element.tag() == i) side.push_back(element.untagged());
  return {window.object().operands()[i], std::move(side)};
}

}  // namespace

Morphism tensor(const Morphism& f, const Morphism& g) {
  const Object source = tensor(f.source(), g.source());
  return {source, tensor(f.target(), g.target()), [source, f, g](const Web& window) {
            const std::array<Web, 2> factors = factor_webs(window);
            const Matrix left = f.on(factors[0]);
            const Matrix right = g.on(factors[1]);
            return Matrix(source, window, [&](const Element& b) {
              const Vector seconds = right.column(b.second());
              Vector column;
              for (const auto& [a0, s] : left.column(b.first()))
                for (const auto& [a1, t] : seconds) column.emplace(Element::pair(a0, a1), s * t);
              return column;
            });
          }};
}

Morphism left_unitor(const Object& x) {
  return detail::zero_one(tensor(unit(x.model()), x), x,
                          [](const Element& a) { return Elements{Element::pair(detail::star(), a)}; });
}

Morphism right_unitor(const Object& x) { return left_unitor(x) * symmetry(x, unit(x.model())); }

Morphism associator(const Object& x, const Object& y, const Object& z) {
  return detail::zero_one(tensor(tensor(x, y), z), tensor(x, tensor(y, z)), [](const Element& abc) {
    const Element& bc = abc.second();
    return Elements{Element::pair(Element::pair(abc.first(), bc.first()), bc.second())};
  });
}

Morphism symmetry(const Object& x, const Object& y) {
  return detail::zero_one(tensor(x, y), tensor(y, x),
                          [](const Element& ba) { return Elements{Element::pair(ba.second(), ba.first())}; });
}

Morphism curry(const Morphism& f) {
  detail::require_kind(f.source(), Object::Kind::tensor, "Z ⊗ X");
  const Object z = f.source().operands()[0];
  return {z, lolli(f.source().operands()[1], f.target()), [z, f](const Web& window) {
            std::map<Element, Vector> columns;
            for (Entry& entry : f.on(factor_webs(window)[1]).entries())
              columns[Element::pair(entry.source.second(), entry.target)].emplace(
                  entry.source.first(), std::move(entry.coefficient));
            return Matrix(z, window, [&](const Element& ab) { return std::move(columns[ab]); });
          }};
}

Morphism ev(const Web& arguments, const Object& y) {
  const Object& x = arguments.object();
  return detail::zero_one(tensor(lolli(x, y), x), y, [arguments](const Element& b) {
    Elements sources;
    for (const Element& a : arguments.elements()) sources.push_back(Element::pair(Element::pair(a, b), a));
    return sources;
  });
}

Morphism with(const Morphism& f, const Morphism& g) {
  return pairing(f * with_projection(0, f.source(), g.source()),
                 g * with_projection(1, f.source(), g.source()));
}

Morphism pairing(const Morphism& f, const Morphism& g) {
  detail::require_same(f.source(), g.source(), "pair");
  return {f.source(), with(f.target(), g.target()), [f, g](const Web& window) {
            const std::array sides{f.on(side_web(0, window)), g.on(side_web(1, window))};
            return Matrix(f.source(), window,
                          [&](const Element& b) { return sides[b.tag()].column(b.untagged()); });
          }};
}

Morphism with_projection(unsigned i, const Object& x0, const Object& x1) {
  detail::require_bit(i);
  return detail::zero_one(with(x0, x1), i == 0 ? x0 : x1,
                          [i](const Element& a) { return Elements{Element::tagged(i, a)}; });
}

}  // namespace cohdiff::category
