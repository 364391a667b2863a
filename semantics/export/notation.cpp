#include "semantics/export/notation.hpp"

#include <fmt/format.h>

#include <array>

#include "semantics/export/latex.hpp"

namespace cohdiff::detail {
namespace {

// The signs are those for the digits, and then for the two brackets.
std::string in_small_signs(std::string_view text, const std::array<std::string_view, 12>& signs) {
  std::string small;
  for (const char c : text) small += signs.at(std::string_view("0123456789()").find(c));
  return small;
}

}  // namespace

const Notation text_notation{
    .name = [](std::string_view name) { return std::string(name); },
    .weight = [](const Formula& formula) { return std::string(formula.text()); },
    .subscript =
        [](std::string_view digits) {
          return in_small_signs(digits, {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "₍", "₎"});
        },
    .superscript =
        [](std::string_view digits) {
          return in_small_signs(digits, {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁽", "⁾"});
        },
    .numeral = "⟨{}⟩",
    .sum = "Σ({})",
    .lambda = "λ{}. ",
    .lines = "{}",
    .injection = "ι",
    .partial = "∂",
    .prime = "′",
    .applied_to = "·",
    .times = " ",
    .minus = " − ",
    .monus = " ∸ ",
    .at_least = " ≥ ",
    .at_most = " ≤ ",
    .where = "where",
    .new_line = "\n",
    .indent = "  ",
    .widest_line = 130};

const Notation latex_notation{
    .name = typeset,
    .weight = [](const Formula& formula) { return latex_formula(formula.text()); },
    .subscript = [](std::string_view digits) { return fmt::format("_{{{}}}", digits); },
    .superscript = [](std::string_view digits) { return fmt::format("^{{{}}}", digits); },
    .numeral = R"(\underline{{{}}})",
    .sum = R"(\sum_{{{}}})",
    .lambda = R"(\lambda {}.\;)",
    .lines = "\\begin{{array}}{{l}}\n{}\n\\end{{array}}",
    .injection = R"(\iota)",
    .partial = R"({\partial})",
    .prime = "'",
    .applied_to = R"( \cdot )",
    .times = R"(\,)",
    .minus = " - ",
    .monus = R"( \mathbin{\dot{-}} )",
    .at_least = R"( \geq )",
    .at_most = R"( \leq )",
    .where = R"(\text{where})",
    .new_line = " \\\\[3pt]\n{}",
    .indent = R"(\quad )",
    .widest_line = 220};

}  // namespace cohdiff::detail
