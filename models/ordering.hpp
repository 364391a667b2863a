// The lexicographic order of vectors, for which libc++ has <=> only from version 17.
#pragma once

#include <compare>
#include <vector>

namespace cohdiff::detail {

template <class T>
std::strong_ordering compared(const T& left, const T& right) {
  return left <=> right;
}

template <class T>
std::strong_ordering compared(const std::vector<T>& left, const std::vector<T>& right) {
  for (std::size_t i = 0; i < left.size() && i < right.size(); ++i)
    if (const auto order = compared(left[i], right[i]); std::is_neq(order)) return order;
  return left.size() <=> right.size();
}

}  // namespace cohdiff::detail
