#include "syntax/unicode.hpp"

#include <boost/locale/utf.hpp>
#include <iterator>

namespace cohdiff::detail {
namespace {

namespace utf = boost::locale::utf;

constexpr char32_t no_break_space = 0xA0;

bool is_decoded(utf::code_point code) { return code != utf::illegal && code != utf::incomplete; }

template <class Unit>
std::string transcoded_from(std::string_view bytes, bool is_big_endian) {
  std::basic_string<Unit> units;
  for (; bytes.size() >= sizeof(Unit); bytes.remove_prefix(sizeof(Unit))) {
    Unit unit = 0;
    for (std::size_t i = 0; i < sizeof(Unit); ++i)
      unit = unit << 8 | static_cast<unsigned char>(bytes[is_big_endian ? i : sizeof(Unit) - 1 - i]);
    units += unit;
  }
  if (!bytes.empty()) units += replacement_character;
  std::string text;
  for (auto at = units.begin(); at != units.end();) {
    auto next = at;
    const auto code = utf::utf_traits<Unit>::decode(next, units.end());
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

Encoding encoding_of(std::string_view bytes) {
  const auto is_null = [&](std::size_t at) { return at < bytes.size() && bytes[at] == 0; };
  if (is_null(0) && is_null(1)) return {4, true};
  if (is_null(0) || bytes.starts_with("\xFE\xFF")) return {2, true};
  if (is_null(1) || bytes.starts_with("\xFF\xFE")) return {is_null(2) && is_null(3) ? 4U : 2U, false};
  return {};
}

std::string normalised_text(std::string_view bytes) {
  std::string transcoded;
  if (const auto [unit, is_big_endian] = encoding_of(bytes); unit > 1)
    bytes = transcoded =
        (unit == 2 ? transcoded_from<char16_t> : transcoded_from<char32_t>)(bytes, is_big_endian);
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
