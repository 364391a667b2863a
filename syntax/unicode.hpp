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

struct Encoding {
  std::size_t unit = 1;  // in bytes: UTF-8, UTF-16 or UTF-32
  bool is_big_endian = false;
};

// By the byte-order mark, or else by the null bytes of the first character, which is taken to be ASCII.
Encoding encoding_of(std::string_view bytes);

// Any of those, as valid UTF-8 with LF line ends.
std::string normalised_text(std::string_view bytes);

}  // namespace cohdiff::detail
