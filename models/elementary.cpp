// Sections `sec:elementary-summability` and `sec:pcoh-can-diff-struct`.
#include "models/elementary.hpp"

#include "models/exponential.hpp"
#include "models/monoidal.hpp"

namespace cohdiff::category {
namespace {

Element interval_element(unsigned bit) { return Element::tagged(bit, detail::star()); }

// The element of I that is the sum of these, if that is at most 1.
Elements sum_in_interval(const Elements& bits) {
  unsigned sum = 0;
  for (const Element& bit : bits) sum += bit.tag();
  return sum <= 1 ? Elements{interval_element(sum)} : Elements{};
}

}  // namespace

Object interval(Model model) { return with(unit(model), unit(model)); }

Morphism interval_injection(unsigned i, Model model) {
  detail::require_bit(i);
  const Morphism one = identity(unit(model));
  const Morphism none = zero(unit(model), unit(model));
  return i == 0 ? pairing(one, none) : pairing(none, one);
}

Morphism interval_diagonal(Model model) { return pairing(identity(unit(model)), identity(unit(model))); }

Morphism interval_counit(Model model) { return with_projection(0, unit(model), unit(model)); }

Morphism interval_comultiplication(Model model) {
  const Object i = interval(model);
  return detail::zero_one(i, tensor(i, i), [](const Element& bits) {
    return sum_in_interval({bits.first(), bits.second()});
  });
}

Morphism interval_coalgebra(Model model) {
  return detail::zero_one(interval(model), bang(interval(model)),
                          [](const Element& bits) { return sum_in_interval(bits.members()); });
}

Morphism S_to_hom(const Object& x) {
  return detail::zero_one(S(x), lolli(interval(x.model()), x), [](const Element& b) {
    return Elements{Element::tagged(b.first().tag(), b.second())};
  });
}

Morphism hom_to_S(const Object& x) {
  return detail::zero_one(lolli(interval(x.model()), x), S(x), [](const Element& b) {
    return Elements{Element::pair(interval_element(b.tag()), b.untagged())};
  });
}

Morphism bang_unit(Model model) {
  return detail::zero_one(unit(model), bang(unit(model)),
                          [](const Element&) { return Elements{detail::star()}; });
}

Morphism bang_tensor(const Object& x, const Object& y) {
  return detail::zero_one(tensor(bang(x), bang(y)), bang(tensor(x, y)), [](const Element& pairs) {
    Elements firsts;
    Elements seconds;
    for (const Element& pair : pairs.members()) {
      firsts.push_back(pair.first());
      seconds.push_back(pair.second());
    }
    return Elements{Element::pair(Element::multiset(firsts), Element::multiset(seconds))};
  });
}

Morphism partial_from_coalgebra(const Object& x, const Morphism& coalgebra) {
  const Object i = interval(x.model());
  const Object pairs = lolli(i, x);
  const Morphism uncurried =
      bang(ev(web_of(i, {}), x)) * bang_tensor(pairs, i) * tensor(identity(bang(pairs)), coalgebra);
  return hom_to_S(bang(x)) * curry(uncurried) * bang(S_to_hom(x));
}

}  // namespace cohdiff::category
