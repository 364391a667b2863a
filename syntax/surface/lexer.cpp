#include "syntax/surface/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "syntax/unicode.hpp"

namespace cohdiff::detail::surface {
namespace {

using namespace std::string_view_literals;
using enum Token::Class;

struct Spelling {
  std::string_view written;
  Token::Class is;
  std::string_view meant;
  unsigned number = 0;
};

// Where one sign begins another, the longer comes first. Some are here only for the hint that they get.
constexpr auto signs = std::to_array<Spelling>({
    {"(*", sign, "(*"},         {"/*", sign, "/*"},         {"//", sign, "//"},
    {"#", sign, "#"},           {":=", sign, ":="},         {"==", sign, "=="},
    {"=>", sign, "=>"},         {"<=", sign, "<="},         {"≤", sign, "<="},
    {">=", sign, ">="},         {"<>", sign, "<>"},         {"&&", sign, "&&"},
    {"||", sign, "||"},         {"**", sign, "**"},         {"->", sign, "->"},
    {"→", sign, "->"},          {"⇒", sign, "->"},          {"!=", sign, "!="},
    {"≠", sign, "!="},          {"\\", sign, "\\"},         {"λ", sign, "\\"},
    {"(", sign, "("},           {")", sign, ")"},           {"[", sign, "["},
    {"]", sign, "]"},           {":", sign, ":"},           {".", sign, "."},
    {"=", sign, "="},           {"+", sign, "+"},           {"π₀", keyword, "proj", 0},
    {"π₁", keyword, "proj", 1}, {"π0", keyword, "proj", 0}, {"π1", keyword, "proj", 1},
    {"ι₀", keyword, "inj", 0},  {"ι₁", keyword, "inj", 1},  {"ι0", keyword, "inj", 0},
    {"ι1", keyword, "inj", 1},  {"ι", keyword, "nat"},      {"θ", keyword, "theta"},
    {"D\u0303", keyword, "D"},  {"!", sign, "!"},           {"|", sign, "|"},
    {",", sign, ","},           {"-", sign, "-"},           {"−", sign, "-"},
    {"*", sign, "*"},           {"/", sign, "/"},           {"<", sign, "<"},
    {">", sign, ">"},           {"%", sign, "%"},           {";", sign, ";"},
});

constexpr auto keyword_aliases = std::to_array<Spelling>({
    {"if", keyword, "ifz"},
    {"Y", keyword, "fix"},
    {"proj0", keyword, "proj", 0},
    {"proj1", keyword, "proj", 1},
    {"inj0", keyword, "inj", 0},
    {"inj1", keyword, "inj", 1},
});

constexpr std::array keywords{"def"sv,  "assert"sv, "let"sv,   "in"sv,   "ifz"sv,   "then"sv,
                              "else"sv, "nat"sv,    "zero"sv,  "coin"sv, "succ"sv,  "pred"sv,
                              "fix"sv,  "D"sv,      "deriv"sv, "lin"sv,  "theta"sv, "flip"sv};
constexpr std::array takes_power{"let"sv,  "ifz"sv, "succ"sv,  "pred"sv, "D"sv,
                                 "proj"sv, "inj"sv, "theta"sv, "flip"sv};
constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹";

bool between(char32_t c, char32_t first, char32_t last) { return first <= c && c <= last; }
bool is_digit(char32_t c) { return between(c, '0', '9'); }

bool is_blank(char32_t c) {
  return c == ' ' || between(c, '\t', '\r') || c == 0xA0 || between(c, 0x2000, 0x200B) || c == 0x202F ||
         c == 0x3000 || c == 0xFEFF;
}

bool is_letter(char32_t c) {
  if (c < 0x80) return between(c, 'a', 'z') || between(c, 'A', 'Z') || c == '_';
  const bool latin = between(c, 0xC0, 0x24F) && c != U'×' && c != U'÷';
  const bool alphabets = between(c, 0x386, 0x1FFF) && c != U'λ';
  return latin || alphabets || between(c, 0x3040, 0xD7A3);
}

bool continues_name(char32_t c) {
  const bool accent = between(c, 0x300, 0x36F);
  return is_letter(c) || is_digit(c) || c == '\'' || accent || between(c, U'₀', U'₉');
}

std::optional<std::uint64_t> value_of(std::string_view digits) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return error == std::errc() ? std::optional(value) : std::nullopt;
}

void spell(Token& token, const Spelling& spelling) {
  token.is = spelling.is;
  token.spelling = spelling.meant;
  token.number = spelling.number;
}

std::string unexpected(std::string_view text) {
  const auto [code, length] = first_character(text);
  if (code == replacement_character) return "these bytes are not UTF-8: save the file as UTF-8";
  if (code == 0) return "unexpected null byte: save the file as UTF-8, or as UTF-16 with a byte-order mark";
  if (code == U'“' || code == U'”') return "a file's name goes between straight quotes";
  if (code == U'ℕ') return "the type of numerals is nat, or ι";
  if (code == '^') return "a depth follows its construct with no space, as in succ^1";
  if (code < ' ' || between(code, 0x7F, 0x9F))
    return fmt::format("unexpected character U+{:04X}", unsigned{code});
  return fmt::format("unexpected character '{}'", text.substr(0, length));
}

}  // namespace

bool takes_depth(const Token& token) { return std::ranges::count(takes_power, token.spelling) > 0; }

Token Lexer::next() {
  skip_blanks();
  Token token{.offset = at_};
  if (at_ == text_.size()) {
    token.offset =
        text_.find_last_not_of(" \t\n") + 1;  // an error at the end points just after the last text
    return token;
  }
  const auto [first, length] = first_character(text_.substr(at_));
  if (is_digit(first)) {
    read_numeral(token);
  } else if (first == '"') {
    read_string(token);
  } else if (!read_sign(token)) {
    if (!is_letter(first)) {
      at_ += length;
      fail(unexpected(text_.substr(token.offset)), token.offset);
    }
    read_word(token);
  }
  token.text = text_.substr(token.offset, at_ - token.offset);
  read_power(token);
  return token;
}

void Lexer::skip_blanks() {
  for (take_while(is_blank); accept("--"); take_while(is_blank))
    at_ = std::min(text_.find('\n', at_), text_.size());
}

bool Lexer::accept(std::string_view text) {
  if (!text_.substr(at_).starts_with(text)) return false;
  at_ += text.size();
  return true;
}

std::string_view Lexer::take_while(bool (*wanted)(char32_t)) {
  const std::size_t start = at_;
  while (at_ < text_.size()) {
    const auto [code, length] = first_character(text_.substr(at_));
    if (!wanted(code)) break;
    at_ += length;
  }
  return text_.substr(start, at_ - start);
}

void Lexer::read_numeral(Token& token) {
  token.is = numeral;
  token.number = value_of(take_while(is_digit)).value_or(UINT64_MAX);
  if (accept(".")) {
    token.is = decimal;
    take_while(is_digit);
  }
  if (const std::size_t mantissa_end = at_; accept("e") || accept("E")) {
    if (!accept("-")) accept("+");
    if (take_while(is_digit).empty())
      at_ = mantissa_end;
    else
      token.is = decimal;
  }
  if (!take_while(continues_name).empty()) fail("a name cannot start with a digit", token.offset);
}

void Lexer::read_string(Token& token) {
  at_ = std::min(text_.find_first_of("\"\n\0"sv, at_ + 1), text_.size());
  if (!accept("\"")) fail("this quote is not closed", token.offset);
  token.is = string;
}

void Lexer::read_word(Token& token) {
  const std::string_view word = take_while(continues_name);
  token.is = name;
  if (std::ranges::count(keywords, word) > 0) spell(token, {word, keyword, word});
  for (const Spelling& alias : keyword_aliases)
    if (alias.written == word) spell(token, alias);
  if (word.size() > 4 && word.starts_with("flip") && std::ranges::all_of(word.substr(4), is_digit))
    spell(token, {word, keyword, "flip", bounded_depth(word.substr(4), token.offset)});
}

bool Lexer::read_sign(Token& token) {
  if (between(text_[at_], 'a', 'z')) return false;
  const auto found = std::ranges::find_if(signs, [&](const Spelling& s) { return accept(s.written); });
  if (found != signs.end()) spell(token, *found);
  return found != signs.end();
}

void Lexer::read_power(Token& token) {
  const std::size_t start = at_;
  std::string digits;
  if (accept("^")) {
    digits = take_while(is_digit);
    if (digits.empty()) fail("expected a depth after '^'", at_);
  } else {
    auto raised =
        take_while([](char32_t c) { return c > 0x7F && superscripts.find(c) < superscripts.size(); });
    for (; !raised.empty(); raised.remove_prefix(first_character(raised).length))
      digits += static_cast<char>('0' + superscripts.find(first_character(raised).code));
  }
  if (digits.empty()) return;
  token.power_length = at_ - start;
  token.power = bounded_depth(digits, token.offset);
}

unsigned Lexer::bounded_depth(std::string_view digits, std::size_t offset) const {
  const auto value = value_of(digits);
  if (!value || *value > max_source_depth)
    throw PastLimit("this depth is past the limit of 1,000", Place{source_, offset});
  return *value;
}

void Lexer::fail(const std::string& message, std::size_t offset) const {
  throw Error(message, Place{source_, offset});
}

}  // namespace cohdiff::detail::surface
