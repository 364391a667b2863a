#include "models/exponential.hpp"

#include <array>

namespace cohdiff::category {
namespace {

// A vector over multisets is a polynomial: the multiset m stands for the monomial x^m.
Vector polynomial_one() { return {{Element::multiset({}), 1}}; }

Vector polynomial_product(const Vector& left, const Vector& right, const KeepMultiset& keep = {},
                          const detail::KeepSize& keep_size = {}) {
  Vector product;
  for (const auto& [m, s] : left)
    for (const auto& [n, t] : right) {
      if (keep_size && !keep_size(m.size() + n.size())) break;  // the later ones are no smaller
      const Element sum = Element::multiset(detail::joined(m.members(), n.members()));
      if (keep && !keep(sum)) continue;
      const auto [cell, is_new] = product.try_emplace(sum);
      cell->second = is_new ? (s == 1 ? t : s * t) : cell->second + s * t;
    }
  return product;
}

// Adds to `choices` each way r to draw `left` more members from the cells of a column, with the weight
// t^r times the multinomial coefficient of r.
void add_multinomial_terms(Vector& choices, Vector::const_iterator cell, Vector::const_iterator end,
                           std::size_t left, const Elements& chosen, const Rational& weight) {
  if (left == 0) choices.emplace(Element::multiset(chosen), weight);
  for (; left > 0 && cell != end; ++cell) {
    Rational factor = 1;  // binomial(left, count) times t(a, b)^count
    for (std::size_t count = 1; count <= left; ++count) {
      factor = factor * cell->second * (left - count + 1) / count;
      add_multinomial_terms(choices, std::next(cell), end, left - count,
                            detail::joined(chosen, Elements(count, cell->first)), weight * factor);
    }
  }
}

// (!t)(m, p) sums over the transports r from m to p. A transport is one draw of p(b) members for each b.
Vector pcoh_bang_column(const Matrix& t, const Element& p) {
  Vector column = polynomial_one();
  for (const auto& [b, multiplicity] : detail::multiplicities(p)) {
    const Vector cells = t.column(b);
    Vector choices;
    add_multinomial_terms(choices, cells.begin(), cells.end(), multiplicity, {}, 1);
    column = polynomial_product(column, choices);
  }
  return column;
}

// [a1, ..., ak] is related to [b1, ..., bk] when each ai is related to bi.
Vector rel_bang_column(const Matrix& relation, const Element& p) {
  Vector related = polynomial_one();
  for (const Element& b : p.members()) {
    Vector longer;
    for (const auto& cell : relation.column(b))
      for (const auto& shorter : related)
        longer.emplace(Element::multiset(detail::joined(shorter.first.members(), {cell.first})), 1);
    related = std::move(longer);
  }
  return related;
}

// The members of the multisets of a window on !X.
Web member_web(const Web& window) {
  Elements members;
  for (const Element& multiset : window.elements())
    members.insert(members.end(), multiset.members().begin(), multiset.members().end());
  return {window.object().operands()[0], std::move(members)};
}

Morphism promoted(const Morphism& f, const KeepMultiset& keep, const detail::KeepSize& keep_size) {
  detail::require_kind(f.source(), Object::Kind::bang, "!X");
  return {f.source(), bang(f.target()), [f, keep, keep_size](const Web& window) {
            const Matrix t = f.on(member_web(window));
            std::vector<Vector> columns;
            for (const Element& b : t.target().elements()) columns.push_back(t.column(b));
            return Matrix(f.source(), window, [&](const Element& p) {
              Vector column = polynomial_one();
              for (const Element& b : p.members())
                column = polynomial_product(column, columns[t.target().index_of(b)], keep, keep_size);
              return column;
            });
          }};
}

}  // namespace

Morphism bang(const Morphism& f) {
  const Object source = bang(f.source());
  const auto column_of = f.model() == Model::pcoh ? pcoh_bang_column : rel_bang_column;
  return {source, bang(f.target()), [source, column_of, f](const Web& window) {
            const Matrix t = f.on(member_web(window));
            return Matrix(source, window, [&](const Element& p) { return column_of(t, p); });
          }};
}

Morphism dereliction(const Object& x) {
  return detail::zero_one(bang(x), x, [](const Element& a) { return Elements{Element::multiset({a})}; });
}

Morphism digging(const Object& x) {
  return detail::zero_one(bang(x), bang(bang(x)), [](const Element& parts) {
    Elements sum;
    for (const Element& part : parts.members()) sum = detail::joined(std::move(sum), part.members());
    return Elements{Element::multiset(std::move(sum))};
  });
}

Morphism seely0(Model model) {
  return from_entries(unit(model), bang(top(model)), {{detail::star(), Element::multiset({}), 1}});
}

Morphism seely0_inverse(Model model) {
  return from_entries(bang(top(model)), unit(model), {{Element::multiset({}), detail::star(), 1}});
}

Morphism seely2(const Object& x, const Object& y) {
  return detail::zero_one(tensor(bang(x), bang(y)), bang(with(x, y)), [](const Element& mixed) {
    std::array<Elements, 2> sides;
    for (const Element& member : mixed.members()) sides[member.tag()].push_back(member.untagged());
    return Elements{Element::pair(Element::multiset(sides[0]), Element::multiset(sides[1]))};
  });
}

Morphism seely2_inverse(const Object& x, const Object& y) {
  return detail::zero_one(bang(with(x, y)), tensor(bang(x), bang(y)), [](const Element& sides) {
    return Elements{Element::multiset(detail::joined(detail::all_tagged(0, sides.first().members()),
                                                     detail::all_tagged(1, sides.second().members())))};
  });
}

Morphism promotion(const Morphism& f, const KeepMultiset& keep) { return promoted(f, keep, {}); }

Morphism kleisli_compose(const Morphism& g, const Morphism& f, const KeepMultiset& keep) {
  return g * promotion(f, keep);
}

Vector evaluate_kleisli(const Morphism& f, const Vector& x, const Web& window) {
  detail::require_kind(f.source(), Object::Kind::bang, "!X");
  // A vector is a constant: a Kleisli morphism from ⊤.
  const Morphism constant = detail::from_unit(f.source().operands()[0], x) * seely0_inverse(f.model());
  return detail::as_vector(kleisli_compose(f, constant).on(window));
}

}  // namespace cohdiff::category

cohdiff::category::Morphism cohdiff::detail::promotion_by_size(const category::Morphism& f,
                                                               const KeepSize& keep_size) {
  return category::promoted(f, {}, keep_size);
}
