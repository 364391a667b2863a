#include "semantics/interpretation/denotation.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "semantics/interpretation/observation.hpp"

namespace cohdiff {

std::string_view to_string(Status status) {
  return status == Status::exact ? "exact" : status == Status::enclosed ? "enclosed" : "lower-bound";
}

Shortcut shortcut_named(std::string_view name) {
  const auto found = std::ranges::find(shortcut_names, name);
  if (found != shortcut_names.end()) return static_cast<Shortcut>(found - shortcut_names.begin());
  throw Error(
      fmt::format("expected one of the shortcuts {}, and got '{}'", fmt::join(shortcut_names, ", "), name));
}

Coefficient Denotation::coefficient(const Entry& entry) const {
  return {bounds(entry), entry.formula, std::ranges::binary_search(infinite, entry.point)};
}

Coefficient Denotation::coefficient(const Point& point) const {
  if (!window.contains(point)) return {};
  const auto found = std::ranges::lower_bound(entries, point, {}, &Entry::point);
  if (found != entries.end() && found->point == point) return coefficient(*found);
  if (status != Status::exact) return {{0, unlisted}};
  static const Formula zero = parse_formula("0");
  return {{0, Rational(0)}, has_formulas() ? zero : Formula()};
}

Bounds Denotation::at(const Point& point) const { return coefficient(point).bounds; }

Denotation restricted(Denotation denotation, const Window& window) {
  const Window held = std::exchange(denotation.window, window);
  if (window.max_nat > held.max_nat || window.max_size > held.max_size)
    throw Error(fmt::format("this denotation holds only the window --max-nat {} --max-size {}", held.max_nat,
                            held.max_size));
  std::erase_if(denotation.entries, [&](const Entry& entry) { return !window.contains(entry.point); });
  std::erase_if(denotation.infinite, [&](const Point& point) { return !window.contains(point); });
  denotation.holds_all_sizes &= window.max_size == held.max_size;
  return denotation;
}

Denotation DenotationView::whole() const {
  Denotation denotation = head;
  denotation.entries.clear();
  denotation.entries.reserve(size);
  for (std::size_t i = 0; i < size; ++i) {
    InterruptScope::poll();
    denotation.entries.push_back(entry(i));
  }
  return denotation;
}

Denotation denote(const Term& term, const DenoteOptions& options) { return detail::observe({term}, options); }

}  // namespace cohdiff
