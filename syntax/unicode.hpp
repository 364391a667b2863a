#pragma once

#include <string>
#include <string_view>

namespace cohdiff::detail {

constexpr char32_t replacement_character = 0xFFFD;

struct Character {
  char32_t code;
  std::size_t length;  // in bytes
};

// The first character of non-empty UTF-8. A stray byte stands for itself alone.
Character first_character(std::string_view text);

// UTF-8, or UTF-16 with a byte-order mark, as valid UTF-8 with LF line ends.
std::string normalised_text(std::string_view bytes);

}  // namespace cohdiff::detail
