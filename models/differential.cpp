#include "models/differential.hpp"

#include <algorithm>

#include "models/summability.hpp"

namespace cohdiff::category {
namespace {

// 0·m goes to (0, m), and 0·(m - [a]) + [(1, a)] goes to (1, m) with the factor m(a).
Vector pcoh_partial_column(const Element& target) {
  const Element& m = target.untagged();
  const Elements constant = detail::all_tagged(0, m.members());
  if (target.tag() == 0) return {{Element::multiset(constant), 1}};
  Vector column;
  for (const auto& [a, multiplicity] : detail::multiplicities(m)) {
    Elements source = constant;
    *std::find(source.begin(), source.end(), Element::tagged(0, a)) = Element::tagged(1, a);
    column.emplace(Element::multiset(std::move(source)), multiplicity);
  }
  return column;
}

// [(r1, a1), ..., (rk, ak)] is related to (r, [a1, ..., ak]) when r1 + ... + rk = r.
Elements rel_partial_sources(const Element& target) {
  const Elements& members = target.untagged().members();
  if (target.tag() == 0) return {Element::multiset(detail::all_tagged(0, members))};
  Elements sources;
  for (const Element& marked : members) {
    Elements source;
    for (const Element& a : members) source.push_back(Element::tagged(&a == &marked ? 1 : 0, a));
    sources.push_back(Element::multiset(std::move(source)));
  }
  return sources;
}

}  // namespace

Morphism partial(const Object& x) {
  return x.model() == Model::pcoh ? from_columns(bang(S(x)), S(bang(x)), pcoh_partial_column)
                                  : detail::zero_one(bang(S(x)), S(bang(x)), rel_partial_sources);
}

Morphism D(const Morphism& f, const std::function<Morphism(const Object&)>& distributive_law) {
  detail::require_kind(f.source(), Object::Kind::bang, "!X");
  return S(f) * distributive_law(f.source().operands()[0]);
}

}  // namespace cohdiff::category
