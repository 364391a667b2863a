// The signs in which a series is written.
#pragma once

#include <string>
#include <string_view>

#include "syntax/formula.hpp"

namespace cohdiff::detail {

struct Notation {
  using Text = std::string_view;

  std::string (*name)(Text);
  std::string (*weight)(const Formula&);
  std::string (*subscript)(Text digits);
  std::string (*superscript)(Text);  // of digits and brackets
  // Patterns for fmt.
  Text numeral, sum, lambda, lines;
  // Signs.
  Text injection, partial, prime, applied_to, times, minus, monus, at_least, at_most, where, new_line, indent;
  std::size_t widest_line;  // in bytes
};

extern const Notation text_notation;
extern const Notation latex_notation;

}  // namespace cohdiff::detail
