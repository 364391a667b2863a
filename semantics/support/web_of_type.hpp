#pragma once

#include <algorithm>

#include "models/point.hpp"
#include "syntax/source.hpp"
#include "syntax/type.hpp"

namespace cohdiff {

inline bool is_point_of(const Point& point, Type type) {
  if (point.args().size() != type.arity() || point.word().size() != type.depth()) return false;
  for (const Multiset& multiset : point.args()) {
    if (!std::ranges::all_of(multiset,
                             [&](const Point& element) { return is_point_of(element, type.domain()); }))
      return false;
    type = type.codomain();
  }
  return true;
}

// `parse_point`, but it throws a located Error.
inline Point read_point(const std::shared_ptr<const Source>& source) try {
  return parse_point(source->text());
} catch (const PointSyntaxError& error) {
  throw Error(error.what(), Place{source, error.offset});
}

}  // namespace cohdiff
