#include "semantics/interpretation/denotation.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "semantics/interpretation/listing.hpp"
#include "semantics/interpretation/observation.hpp"
#include "syntax/parameters.hpp"
#include "syntax/source.hpp"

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

Bounds Denotation::at(const Point& point) const {
  if (!window.contains(point)) return {0, std::nullopt};
  const auto found = std::ranges::lower_bound(entries, point, {}, &Entry::point);
  if (found != entries.end() && found->point == point) return bounds(*found);
  return {0, status == Status::exact ? Rational(0) : unlisted};
}

Denotation denote(const Term& term, const DenoteOptions& options) {
  if (options.model == Model::pcoh) require_no_parameters(term);
  return gathered(detail::observe({term}, options));
}

}  // namespace cohdiff
