#include "syntax/unicode.hpp"

#include <boost/locale/utf.hpp>
#include <iterator>

namespace cohdiff::detail {
namespace {

namespace utf = boost::locale::utf;

constexpr char32_t no_break_space = 0xA0;

bool is_decoded(utf::code_point code) { return code != utf::illegal && code != utf::incomplete; }

std::string from_utf16(std::string_view bytes, bool big_endian) {
  std::u16string units;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const auto first = static_cast<unsigned char>(bytes[i]);
    const auto second = static_cast<unsigned char>(bytes[i + 1]);
    units += static_cast<char16_t>(big_endian ? first << 8 | second : second << 8 | first);
  }
  if (bytes.size() % 2 == 1) units += replacement_character;
  std::string text;
  for (auto at = units.begin(); at != units.end();) {
    auto next = at;
    const auto code = utf::utf_traits<char16_t>::decode(next, units.end());
    at = is_decoded(code) ? next : at + 1;
    utf::utf_traits<char>::encode(is_decoded(code) ? code : replacement_character, std::back_inserter(text));
  }
  return text;
}

}  // namespace

Character first_character(std::string_view text) {
  auto next = text.begin();
  const auto code = utf::utf_traits<char>::decode(next, text.end());
  if (is_decoded(code)) return {code, static_cast<std::size_t>(next - text.begin())};
  // The legacy code pages agree on this one byte.
  return {static_cast<unsigned char>(text[0]) == no_break_space ? no_break_space : replacement_character, 1};
}

std::string normalised_text(std::string_view bytes) {
  std::string transcoded;
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
    bytes = transcoded = from_utf16(bytes, bytes[0] == '\xFE');
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);

  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    if (bytes.starts_with("\r\n")) bytes.remove_prefix(1);
    const auto [code, length] = first_character(bytes);
    utf::utf_traits<char>::encode(code == '\r' ? '\n' : code, std::back_inserter(text));
    bytes.remove_prefix(length);
  }
  return text;
}

}  // namespace cohdiff::detail
