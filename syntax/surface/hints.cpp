#include "syntax/surface/hints.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace cohdiff::detail::surface {
namespace {

struct Hint {
  std::string_view written;  // between blanks, each way to make the slip
  std::string_view advice;
};

constexpr auto hints_for_signs = std::to_array<Hint>({
    {" == ", "there are no infix operators: eq M N is 0 if the numerals are equal, and an assert uses ="},
    {" = ", "to compare numerals write eq M N, which is 0 if they are equal"},
    {" != <> ", "outside an assert write not (eq M N)"},
    {" < > ", "there are no infix operators: lt M N is 0 if M is less than N"},
    {" <= >= ", "outside an assert there are no infix operators: le M N is 0 if M is at most N"},
    {" * ** ", "there are no infix operators: write mul M N"},
    {" - ", "there are no infix operators and no negative numerals: write sub M N, which stops at 0"},
    {" / ", "for numerals write div M N; a probability goes in coin(1/3)"},
    {" % ", "there are no infix operators: write mod M N"},
    {" && ", "there are no infix operators: write and M N, where 0 is true"},
    {" || ", "there are no infix operators: write or M N, where 0 is true"},
    {" ! ", "negation is not M; the binder !x evaluates its argument once"},
    {" => ", "a function is written \\x. M, and an arm of a case 0: M"},
    {" , ", "arguments follow a function without commas, as in f x y"},
    {" ; ", "nothing ends a definition but the next one"},
    {" := ", "write = alone"},
    {" // /* (* # ", "a comment starts with -- and runs to the end of the line"},
});

constexpr auto hints_for_names = std::to_array<Hint>({
    {" fun fn lambda function ", "a function is written \\x. M"},
    {" true True false False ", "0 is true, and any other numeral is false"},
    {" match switch ", "write case M of 0: P | _: Q"},
    {" bernoulli toss ", "coin(p) is 0 with probability p, and 1 otherwise"},
    {" rec letrec ", "write def rec f x = M, or let rec f x = M in P"},
    {" import ", "write import \"file.lcd\", with the quotes"},
    {" var ", "a free variable is declared with its type, as in var x : nat"},
});

template <std::size_t size>
std::string_view advice_on(std::string_view text, const std::array<Hint, size>& hints) {
  const std::string padded = " " + std::string(text) + " ";
  const auto found = std::ranges::find_if(
      hints, [&](const Hint& hint) { return hint.written.find(padded) != std::string_view::npos; });
  return found == hints.end() ? "" : found->advice;
}

// Whether one slip of the fingers, or the case of letters, is all that tells them apart.
bool is_misspelling(std::string_view a, std::string_view b) {
  const auto alike = [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); };
  if (std::ranges::equal(a, b, alike)) return true;
  if (std::max(a.size(), b.size()) < 3) return false;
  while (!a.empty() && !b.empty() && a.front() == b.front()) a.remove_prefix(1), b.remove_prefix(1);
  while (!a.empty() && !b.empty() && a.back() == b.back()) a.remove_suffix(1), b.remove_suffix(1);
  return (a.size() <= 1 && b.size() <= 1) || (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

}  // namespace

std::string with_hint(std::string message, std::string_view hint) {
  return hint.empty() ? std::move(message) : message.append("; ").append(hint);
}

std::string_view hint_for_token(const Token& token) {
  if (token.is == Token::Class::decimal)
    return "a numeral is a natural number, and a probability goes in coin(0.25)";
  return advice_on(token.spelling, hints_for_signs);
}

std::string_view hint_for_type(std::string_view name) {
  if (name == "prob") return "only var and def declare a probability";
  return "types are built from nat, in lower case, with D and ->";
}

std::string hint_for_name(std::string_view name, const std::vector<std::string_view>& in_scope) {
  if (const auto advice = advice_on(name, hints_for_names); !advice.empty()) return std::string(advice);
  std::vector<std::string_view> candidates = in_scope;
  candidates.insert(candidates.end(), common_words.begin(), common_words.end());
  // A letter left out is a likelier slip than a wrong one.
  std::stable_partition(candidates.begin(), candidates.end(),
                        [&](std::string_view other) { return other.starts_with(name); });
  const auto meant =
      std::ranges::find_if(candidates, [&](std::string_view other) { return is_misspelling(name, other); });
  if (meant == candidates.end()) return "";
  return *meant == name ? "it takes brackets, as in uniform(6) and choose(1/2: M, 1/2: N)"
                        : "did you mean '" + std::string(*meant) + "'?";
}

}  // namespace cohdiff::detail::surface
