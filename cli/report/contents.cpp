#include "cli/report/contents.hpp"

namespace cohdiff::cli {

std::string Allowance::embedded(const Json& json) {
  std::string text;
  for (const char c : detail::dump(json)) {
    if (c == '<')
      text += R"(\u003c)";
    else
      text += c;
  }
  return text;
}

std::string clipped(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  while (bytes > 0 && (text[bytes] & 0xC0) == 0x80) --bytes;  // not half a character
  return std::string(text.substr(0, bytes)) + "...";
}

}  // namespace cohdiff::cli
