#include "semantics/solver/head_map.hpp"

#include <map>

namespace cohdiff::solver {

Vector HeadMap::members(Vector heads, Rounding rounding) const {
  Vector values = std::move(heads);
  for (Position at = component_.heads_end; at < component_.end; ++at)
    values.push_back(right_side(at, values, rounding));
  return values;
}

Vector HeadMap::image(const Vector& heads, Rounding rounding) const {
  const Vector values = members(heads, rounding);
  Vector result;
  for (Position head = component_.begin; head < component_.heads_end; ++head)
    result.push_back(right_side(head, values, rounding));
  return result;
}

HeadMap::Tangent HeadMap::tangent(const Vector& heads, Rounding rounding) const {
  const Vector values = members(heads, rounding);
  Tangent result;
  for (Position head = component_.begin; head < component_.heads_end; ++head) {
    result.image.push_back(right_side(head, values, rounding));
    result.jacobian.push_back(gradient(head, values, rounding));
  }
  return result;
}

const Rational& HeadMap::value(Position at, const Vector& members) const {
  if (at >= component_.begin) return members[at - component_.begin];
  return inputs_ == Side::lower ? bounds_[at].lower : bounds_[at].upper.value();
}

Rational HeadMap::right_side(Position at, const Vector& members, Rounding rounding) const {
  const auto value_at = [&](Position factor) -> const Rational& { return value(factor, members); };
  return evaluate(layout_, at, value_at, rounding, arithmetic_);
}

// The chain rule, applied from the last intermediate result to the first, so that each is expanded once.
Row HeadMap::gradient(Position head, const Vector& members, Rounding rounding) const {
  std::map<Position, Rational> partials;
  const auto expand = [&](Position at, const Rational& weight) {
    layout_.for_each_monomial(at, [&](const Monomial& monomial) {
      for (const Unknown& varied : monomial.factors) {
        if (layout_.position(varied) < component_.begin) continue;
        Rational term = arithmetic_.multiply(weight, monomial.coefficient, rounding);
        for (const Unknown& other : monomial.factors)
          if (&other != &varied)
            term = arithmetic_.multiply(term, value(layout_.position(other), members), rounding);
        if (term.is_zero()) continue;
        arithmetic_.spend(2);
        Rational& partial = partials[layout_.position(varied)];
        partial = partial.is_zero() ? std::move(term) : arithmetic_.add(partial, term, rounding);
      }
    });
  };

  expand(head, 1);
  while (!partials.empty() && partials.rbegin()->first >= component_.heads_end) {
    const auto last = partials.extract(std::prev(partials.end()));
    expand(last.key(), last.mapped());
  }
  Row row;
  for (auto& [at, partial] : partials) row.push_back({at - component_.begin, std::move(partial)});
  return row;
}

}  // namespace cohdiff::solver
