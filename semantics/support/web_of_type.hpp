#pragma once

#include <algorithm>

#include "models/point.hpp"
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

}  // namespace cohdiff
