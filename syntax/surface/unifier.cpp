#include "syntax/surface/unifier.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/source.hpp"
#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::surface {
namespace {

using enum Spine::Is;

constexpr std::uint64_t cost_of_a_spine = 24;
constexpr std::uint64_t max_type_depth = 1'000'000;
constexpr std::size_t max_type_size = 4'000'000;
constexpr std::size_t longest_text = 600;

}  // namespace

bool Scheme::has_holes() const {
  return depth_variables > 0 || std::ranges::count(spines, Spine::Is::hole, &Spine::is) > 0;
}

std::uint32_t Unifier::add(const Spine& spine) {
  fuel_.spend(cost_of_a_spine);
  spines_.push_back(spine);
  return spines_.size() - 1;
}

OpenType Unifier::hole() {
  depths_.push_back({static_cast<std::uint32_t>(depths_.size())});
  return {add({Spine::Is::hole}), depths_.back()};
}

OpenType Unifier::of(Type type) {
  return {type.is_ground() ? 0 : add({.known = type.with_depth(0)}), {0, type.depth()}};
}

OpenType Unifier::arrow(OpenType domain, OpenType codomain) {
  return {add({Spine::Is::arrow, codomain.spine, 0, domain}), codomain.depth};
}

std::uint32_t Unifier::spine_of(std::uint32_t index) {
  while (spines_[index].is == link) {
    const std::uint32_t next = spines_[index].rest;
    if (spines_[next].is == link) spines_[index].rest = spines_[next].rest;
    index = next;
  }
  return index;
}

Depth Unifier::depth_of(Depth depth) {
  while (depths_[depth.variable].variable != depth.variable) {
    Depth& equal = depths_[depth.variable];
    const Depth next = depths_[equal.variable];
    equal = {next.variable, equal.plus + next.plus};
    depth = {equal.variable, depth.plus + equal.plus};
  }
  return depth;
}

std::pair<OpenType, std::uint32_t> Unifier::split(std::uint32_t function) {
  const Spine spine = spines_[function];
  if (spine.is != known) return {spine.first, spine.rest};
  return {of(spine.known.domain()), of(spine.known.codomain()).spine};
}

bool Unifier::is_function(OpenType type) {
  return !is_ground(type) && spines_[spine_of(type.spine)].is != Spine::Is::hole;
}

std::optional<std::pair<OpenType, OpenType>> Unifier::as_function(OpenType type) {
  if (is_ground(type)) return std::nullopt;
  const std::uint32_t index = spine_of(type.spine);
  if (spines_[index].is == Spine::Is::hole) {
    const Spine function{Spine::Is::arrow, add({Spine::Is::hole}), 0, hole()};
    spines_[index] = function;
  }
  const auto [domain, rest] = split(index);
  return std::pair(domain, OpenType{rest, type.depth});
}

std::optional<OpenType> Unifier::lowered(OpenType type, unsigned times) {
  const Depth depth = depth_of(type.depth);
  if (depth.plus >= times) return OpenType{type.spine, {depth.variable, depth.plus - times}};
  const Depth rest = hole().depth;
  return unify(depth, {rest.variable, times}) ? std::optional(OpenType{type.spine, rest}) : std::nullopt;
}

// A variable is a natural number, so of v + a = w + b with a ≤ b it is v that is solved for.
bool Unifier::unify(Depth left, Depth right) {
  left = depth_of(left);
  right = depth_of(right);
  if (left.variable == right.variable) return left.plus == right.plus;
  if (left.plus > right.plus || (left.plus == right.plus && left.variable == 0)) std::swap(left, right);
  if (left.variable == 0) return false;
  depths_[left.variable] = {right.variable, right.plus - left.plus};
  return true;
}

Unifier::Outcome Unifier::unify(OpenType left, OpenType right) {
  const Outcome outcome = unify_spines(left.spine, right.spine);
  return outcome == Outcome::unified && !unify(left.depth, right.depth) ? Outcome::clash : outcome;
}

Unifier::Outcome Unifier::unify_spines(std::uint32_t left, std::uint32_t right) {
  fuel_.spend();
  left = spine_of(left);
  right = spine_of(right);
  if (left == right) return Outcome::unified;
  if (spines_[right].is == Spine::Is::hole || (spines_[left].is == known && spines_[right].is != known))
    std::swap(left, right);
  if (spines_[left].is == Spine::Is::hole) {
    ++searches_;
    if (occurs(left, right)) return Outcome::cycle;
  } else if (spines_[left].is == known) {
    return spines_[left].known == spines_[right].known ? Outcome::unified : Outcome::clash;
  } else {
    if (right == 0) return Outcome::clash;
    const auto mine = split(left);
    const auto theirs = split(right);
    const Outcome outcome = deep([&] {
      const Outcome first = unify(mine.first, theirs.first);
      return first == Outcome::unified ? unify_spines(mine.second, theirs.second) : first;
    });
    if (outcome != Outcome::unified) return outcome;
  }
  spines_[left] = {link, right};  // so that shared parts are unified once
  return Outcome::unified;
}

bool Unifier::occurs(std::uint32_t hole, std::uint32_t in) {
  fuel_.spend();
  Spine& spine = spines_[spine_of(in)];
  if (spine.is != Spine::Is::arrow) return &spine == &spines_[hole];
  if (std::exchange(spine.visit, searches_) == searches_) return false;
  return deep([&] { return occurs(hole, spine.first.spine) || occurs(hole, spine.rest); });
}

OpenType Unifier::copy(OpenType type, Scheme& scheme, Renaming& spines, Renaming& depths) {
  OpenType result{spine_of(type.spine), depth_of(type.depth)};
  if (result.depth.variable != 0)
    result.depth.variable = depths.emplace(result.depth.variable, depths.size() + 1).first->second;
  const std::uint32_t index = result.spine;
  if (index != 0 && !spines.contains(index)) {
    fuel_.spend(cost_of_a_spine);
    Spine spine = spines_[index];
    spine.visit = 0;
    if (spine.is == Spine::Is::arrow)
      deep([&] {
        spine.first = copy(spine.first, scheme, spines, depths);
        spine.rest = copy({spine.rest}, scheme, spines, depths).spine;
      });
    scheme.spines.push_back(spine);
    spines[index] = scheme.spines.size();
  }
  if (index != 0) result.spine = spines[index];
  return result;
}

Scheme Unifier::generalised(OpenType type) {
  Scheme scheme;
  Renaming spines;
  Renaming depths;
  scheme.root = copy(type, scheme, spines, depths);
  scheme.depth_variables = depths.size();
  return scheme;
}

OpenType Unifier::instance(const Scheme& scheme) {
  const std::uint32_t spines = spines_.size() - 1;
  const std::uint32_t depths = depths_.size() - 1;
  const auto renumbered = [&](OpenType type) {
    if (type.spine != 0) type.spine += spines;
    if (type.depth.variable != 0) type.depth.variable += depths;
    return type;
  };
  for (std::uint32_t i = 1; i <= scheme.depth_variables; ++i) depths_.push_back({depths + i});
  for (const Spine& spine : scheme.spines)
    add({spine.is, renumbered({spine.rest}).spine, 0, renumbered(spine.first), spine.known});
  return renumbered(scheme.root);
}

Type Unifier::closed(OpenType type) {
  const std::uint64_t depth = depth_of(type.depth).plus;
  if (depth > max_type_depth) throw PastLimit("this term's type is deeper than the limit of 1,000,000");
  const std::uint32_t index = spine_of(type.spine);
  if (const Spine spine = spines_[index]; spine.is == Spine::Is::arrow) {
    const Type whole = deep([&] { return Type::arrow(closed(spine.first), closed({spine.rest})); });
    if (whole.size() > max_type_size)
      throw PastLimit("this term's type has more arrows than the limit of 4,000,000");
    spines_[index] = {.known = whole};
  }
  return spines_[index].known.with_depth(depth);
}

void Unifier::write(std::string& text, OpenType type, bool as_argument) {
  const bool bracketed = as_argument && is_function(type);
  if (bracketed) text += '(';
  while (is_function(type) && text.size() < longest_text) {
    const auto [domain, rest] = split(spine_of(type.spine));
    write(text, domain, true);
    text += " -> ";
    type.spine = rest;
  }
  if (text.size() >= longest_text) return;
  const Depth depth = depth_of(type.depth);
  if (depth.plus > 0) text += depth.plus == 1 ? "D " : fmt::format("D^{} ", depth.plus);
  if (is_ground(type)) {
    text += depth.variable == 0 ? "nat" : depth.plus == 0 ? "D^n nat" : "(D^n nat)";
  } else {
    const std::uint32_t letter = letters_.emplace(spine_of(type.spine), letters_.size()).first->second;
    text += letter < 3 ? std::string(1, static_cast<char>('A' + letter)) : fmt::format("A{}", letter);
  }
  if (bracketed) text += ')';
}

std::string Unifier::text(OpenType type) {
  std::string text;
  write(text, type, false);
  return text.size() < longest_text ? text : text.substr(0, longest_text) + "...";
}

}  // namespace cohdiff::detail::surface
