// What the kernels for terms and for stacks share. The search uses none of it.
#pragma once

#include <stdexcept>

#include "models/point.hpp"

namespace cohdiff::detail::kernel {

struct Wrong : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Wrong(otherwise);
}

// The point with `bits` in place of `count` bits of its word.
inline Point spliced(const Point& point, std::size_t start, std::size_t count, const Word& bits) {
  return {point.args(), Word(point.word()).replace(start, count, bits), point.value()};
}

// δ·f
inline Point under(const Word& word, const Point& point) { return spliced(point, 0, 0, word); }

}  // namespace cohdiff::detail::kernel
