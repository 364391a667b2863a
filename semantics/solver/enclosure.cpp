#include "semantics/solver/enclosure.hpp"

#include <bit>
#include <map>
#include <set>

#include "semantics/solver/exact.hpp"

namespace cohdiff::solver {

void Enclosure::include(std::span<const Unknown> roots) {
  layout_.reach(roots);
  arithmetic_.spend(3 * (layout_.size() - bounds_.size()));
  bounds_.resize(layout_.size());
  status_.resize(layout_.size(), Status::open);
}

bool Enclosure::complete_subdistributions() {
  const Position before = layout_.size();
  std::set<std::uint32_t> needed;
  for (Position at = 0; at < before; ++at)
    if (!settled_at(at)) needed.insert(layout_.subdistribution(at));
  needed.erase(Decomposition::none);
  std::vector<Unknown> members;
  for (const std::uint32_t index : needed)
    for (const Unknown member : system_.subdistributions[index]) members.push_back(member);
  include(members);
  return layout_.size() > before;
}

const Bounds& Enclosure::bounds(Unknown unknown) const {
  static const Bounds zero{0, Rational(0)};
  const Position at = layout_.position(unknown);
  return at == Decomposition::none ? zero : bounds_[at];
}

bool Enclosure::settled(Unknown unknown) const {
  const Position at = layout_.position(unknown);
  return at == Decomposition::none || settled_at(at);
}

void Enclosure::tighten_lower_bounds() {
  for (const Component& component : layout_.components()) {
    if (settled_at(component.begin)) continue;
    const Inputs inputs = inputs_of(component);
    if (inputs.infinite)  // nothing is zero, so infinity spreads through every monomial
      mark(component, Status::infinite);
    else if (inputs.exact && component.linear && status_[component.begin] == Status::open)
      solve_linear(component);
    if (component.heads() > 0 && !settled_at(component.begin)) approach(component, inputs.exact);
    if (status_[component.begin] == Status::exact) continue;

    recompute_lower(component.heads_end, component.end);
    if (component.heads() > 0) recompute_lower(component.begin, component.end);  // in case Newton was stuck
  }
}

void Enclosure::tighten_upper_bounds() {
  apply_mass_bounds();
  for (const Component& component : layout_.components()) {
    if (settled_at(component.begin)) continue;
    if (component.heads() > 0) apply_inductive_bound(component);
    recompute_upper(component.heads_end, component.end);
    recompute_upper(component.begin, component.heads_end);
  }
}

Enclosure::Inputs Enclosure::inputs_of(const Component& component) const {
  Inputs inputs;
  for (Position at = component.begin; at < component.end; ++at)
    layout_.for_each_monomial(at, [&](const Monomial& monomial) {
      for (const Unknown factor : monomial.factors) {
        const Position input = layout_.position(factor);
        if (input >= component.begin) continue;
        inputs.exact &= status_[input] == Status::exact;
        inputs.bounded &= bounds_[input].upper.has_value();
        inputs.infinite |= status_[input] == Status::infinite;
      }
    });
  return inputs;
}

HeadMap Enclosure::map_of(const Component& component, Side inputs) const {
  return {layout_, component, bounds_, inputs, arithmetic_};
}

Vector Enclosure::lower_heads(const Component& component) const {
  Vector heads;
  for (Position at = component.begin; at < component.heads_end; ++at) heads.push_back(bounds_[at].lower);
  return heads;
}

void Enclosure::mark(const Component& component, Status status) {
  std::fill(status_.begin() + component.begin, status_.begin() + component.end, status);
}

void Enclosure::settle(const Component& component, Vector heads) {
  Position at = component.begin;
  for (Rational& value : map_of(component, Side::lower).members(std::move(heads), Rounding::exact)) {
    bounds_[at].upper = value;
    bounds_[at++].lower = std::move(value);
  }
  mark(component, Status::exact);
}

void Enclosure::solve_linear(const Component& component) {
  try {
    if (component.heads() == 0) {
      settle(component, {});
      if (length(bounds_[component.begin].lower) > longest_) mark(component, Status::too_long);
    } else if (auto heads = least_linear_solution(map_of(component, Side::lower))) {
      settle(component, std::move(*heads));
    } else {
      mark(component, Status::infinite);
    }
  } catch (const TooLong&) {
    mark(component, Status::too_long);
  }
}

// With its inputs at their lower bounds, the map sends the true solution below itself, so Newton stays below
// that. If the true solution is infinite in one member then it is in all, and any point is below it.
void Enclosure::approach(const Component& component, bool exact_inputs) {
  const HeadMap map = map_of(component, Side::lower);
  Newton newton(map, lower_heads(component));
  bool going = true;
  for (unsigned steps = 1; going; ++steps) {
    going = newton.advance();
    const bool time_to_guess = !going || (steps > 1 && std::has_single_bit(steps));
    if (exact_inputs && !component.linear && time_to_guess && settle_if_simple(component, newton)) return;
  }
  for (Position at = component.begin; at < component.heads_end; ++at)
    offer_lower(at, newton.point()[at - component.begin]);
}

bool Enclosure::settle_if_simple(const Component& component, const Newton& newton) {
  try {
    Vector guess = simplest_guess(newton, arithmetic_);
    if (!is_least_fixed_point(map_of(component, Side::lower), guess)) return false;
    settle(component, std::move(guess));
    return true;
  } catch (const TooLong&) {
    return false;
  }
}

// A member exceeds its lower bound by at most the mass that the lower bounds leave unaccounted for.
void Enclosure::apply_mass_bounds() {
  std::map<std::uint32_t, Rational> unaccounted;
  for (Position at = 0; at < layout_.size(); ++at)
    if (!settled_at(at) && layout_.subdistribution(at) != Decomposition::none)
      unaccounted.try_emplace(layout_.subdistribution(at), 1);
  for (Position at = 0; at < layout_.size(); ++at) {
    const auto mass = unaccounted.find(layout_.subdistribution(at));
    if (mass == unaccounted.end()) continue;
    mass->second = arithmetic_.subtract(mass->second, bounds_[at].lower, Rounding::up);
    if (mass->second.sign() < 0) throw std::invalid_argument("a subdistribution has mass above 1");
  }
  for (Position at = 0; at < layout_.size(); ++at) {
    const auto mass = unaccounted.find(layout_.subdistribution(at));
    if (mass == unaccounted.end() || settled_at(at)) continue;
    offer_upper(at, std::min<Rational>(1, arithmetic_.add(bounds_[at].lower, mass->second, Rounding::up)));
  }
}

void Enclosure::apply_inductive_bound(const Component& component) {
  if (!inputs_of(component).bounded) return;
  try {
    if (auto heads = inductive_bound(map_of(component, Side::upper), lower_heads(component)))
      for (Position at = component.begin; at < component.heads_end; ++at)
        offer_upper(at, std::move((*heads)[at - component.begin]));
  } catch (const TooLong&) {
    return;  // the bound would be too large to write down
  }
}

void Enclosure::offer_lower(Position at, Rational bound) {
  if (arithmetic_.less(bounds_[at].lower, bound)) bounds_[at].lower = std::move(bound);
}

void Enclosure::offer_upper(Position at, Rational bound) {
  std::optional<Rational>& upper = bounds_[at].upper;
  if (!upper || arithmetic_.less(bound, *upper)) upper = std::move(bound);
}

// The solution satisfies its monotone equations, so they take bounds to bounds.
void Enclosure::recompute_lower(Position begin, Position end) {
  const auto lower = [&](Position at) -> const Rational& { return bounds_[at].lower; };
  for (Position at = begin; at < end; ++at)
    offer_lower(at, evaluate(layout_, at, lower, Rounding::down, arithmetic_));
}

void Enclosure::recompute_upper(Position begin, Position end) {
  const auto upper = [&](Position at) -> const Rational& { return bounds_[at].upper.value(); };
  for (Position at = begin; at < end; ++at) {
    bool bounded = true;
    layout_.for_each_monomial(at, [&](const Monomial& monomial) {
      for (const Unknown factor : monomial.factors) bounded &= bounds(factor).upper.has_value();
    });
    try {
      if (bounded) offer_upper(at, evaluate(layout_, at, upper, Rounding::up, arithmetic_));
    } catch (const TooLong&) {
      continue;  // the bound would be too large to write down
    }
  }
}

}  // namespace cohdiff::solver
