// What the printers write is typeset word by word, so brackets and names are decided in one place.
#include "semantics/export/latex.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>

#include "semantics/support/labels.hpp"
#include "syntax/unicode.hpp"

namespace cohdiff {
namespace {

const std::map<std::string_view, std::string_view>& latex_keywords() {
  static const std::map<std::string_view, std::string_view> keywords{
      {"nat", R"({\iota})"},        {"D", R"(\widetilde{\mathsf{D}})"},
      {"fix", R"(\mathsf{Y})"},     {"proj0", R"(\pi_{0})"},
      {"proj1", R"(\pi_{1})"},      {"inj0", R"(\iota_{0})"},
      {"inj1", R"(\iota_{1})"},     {"theta", R"({\theta})"},
      {"flip", R"(\mathsf{c})"},    {"succ", R"(\mathsf{succ})"},
      {"pred", R"(\mathsf{pred})"}, {"ifz", R"(\mathsf{ifz})"},
      {"then", R"(\mathsf{then})"}, {"else", R"(\mathsf{else})"},
      {"let", R"(\mathsf{let})"},   {"in", R"(\mathsf{in})"},
      {"zero", R"(\mathsf{zero})"}, {"coin", R"(\mathsf{coin})"}};
  return keywords;
}

// A letter that pdflatex's default fonts lack is shown by its code point.
std::string latex_letter(char32_t code, std::string_view bytes) {
  constexpr std::u32string_view greek = U"αβγδεζηθικμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
  constexpr std::array<std::string_view, greek.size()> greek_names{
      "alpha",   "beta",   "gamma", "delta",   "varepsilon", "zeta",  "eta",      "theta", "iota",
      "kappa",   "mu",     "nu",    "xi",      "pi",         "rho",   "varsigma", "sigma", "tau",
      "upsilon", "varphi", "chi",   "psi",     "omega",      "Gamma", "Delta",    "Theta", "Lambda",
      "Xi",      "Pi",     "Sigma", "Upsilon", "Phi",        "Psi",   "Omega"};
  constexpr std::u32string_view missing_latin = U"×÷ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

  if (code == '_') return R"(\_)";
  if (code < 0x80) return std::string(bytes);
  if (const auto at = greek.find(code); at < greek.size()) return fmt::format(R"({{\{}}})", greek_names[at]);
  if (U'₀' <= code && code <= U'₉') return fmt::format("{{}}_{{{}}}", unsigned{code - U'₀'});
  if (0xC0 <= code && code < 0x180 && missing_latin.find(code) == std::u32string_view::npos)
    return fmt::format(R"(\textit{{{}}})", bytes);
  return fmt::format(R"(\langle\mathrm{{U{{+}}{:04X}}}\rangle{{}})", unsigned{code});
}

bool is_all_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string::npos;
}

bool is_word_byte(unsigned char c) {
  return c >= 0x80 || c == '_' || c == '\'' || ('0' <= c && c <= '9') || ('a' <= (c | 32) && (c | 32) <= 'z');
}

std::string latex_word(std::string_view word) {
  if (is_all_digits(word)) return std::string(word);
  if (const auto found = latex_keywords().find(word); found != latex_keywords().end())
    return std::string(found->second);
  if (word.starts_with("flip") && is_all_digits(word.substr(4)))
    return fmt::format(R"(\mathsf{{c}}_{{{}}})", word.substr(4));
  std::string letters;
  while (!word.empty()) {
    const auto [code, length] = detail::first_character(word);
    letters += latex_letter(code, word.substr(0, length));
    word.remove_prefix(length);
  }
  return letters.size() == 1 ? letters : R"(\mathit{)" + letters + "}";
}

std::string latex_fraction(const Rational& number) {
  if (denominator(number) == 1) return number.str();
  return fmt::format(R"(\tfrac{{{}}}{{{}}})", numerator(number).str(), denominator(number).str());
}

std::string latex_bounds(const Bounds& bounds) {
  if (bounds.exact()) return latex_fraction(bounds.lower);
  if (!bounds.upper) return R"({}\geq )" + latex_fraction(bounds.lower);
  return fmt::format(R"({{}}\in \left[{}, {}\right])", latex_fraction(bounds.lower),
                     latex_fraction(*bounds.upper));
}

std::string_view latex_status(const Denotation& denotation) {
  if (denotation.status == Status::exact) return R"(\text{exact in this window})";
  if (denotation.status == Status::enclosed) return R"(\textbf{not exact: enclosed between bounds})";
  return R"(\textbf{not exact: a lower bound, and points may be missing})";
}

}  // namespace

std::string typeset(std::string_view text) {
  // Where one sign begins another, the longer comes first.
  constexpr auto signs = std::to_array<std::pair<std::string_view, std::string_view>>({{" -> ", R"( \to )"},
                                                                                       {" ⊢ ", R"( \vdash )"},
                                                                                       {" - ", " - "},
                                                                                       {"**", "^"},
                                                                                       {"*", R"(\,)"},
                                                                                       {"->", R"(\to )"},
                                                                                       {" : ", " : "},
                                                                                       {" + ", " + "},
                                                                                       {" = ", " = "},
                                                                                       {", ", ", "},
                                                                                       {"...", R"(\ldots )"},
                                                                                       {" ", R"(\;)"},
                                                                                       {":", "{:}"},
                                                                                       {"\\", R"(\lambda )"},
                                                                                       {"#", R"(\#)"}});
  const auto take_word = [&] {
    const std::string_view word(text.begin(), std::ranges::find_if_not(text, is_word_byte));
    text.remove_prefix(word.size());
    return word;
  };
  std::string latex;
  while (!text.empty()) {
    const auto sign = std::ranges::find_if(signs, [&](const auto& s) { return text.starts_with(s.first); });
    if (is_word_byte(text[0])) {
      latex += latex_word(take_word());
    } else if (sign != signs.end()) {
      latex += sign->second;
      text.remove_prefix(sign->first.size());
    } else {
      latex += text[0];
      text.remove_prefix(1);
    }
    if (latex.ends_with('^')) latex.append("{").append(take_word()).append("}");
  }
  return latex;
}

// A reduced formula has at most one division, between its numerator and its denominator.
std::string detail::latex_formula(std::string_view reduced) {
  const auto part = [](std::string_view text) {
    if (text.starts_with('(') && text.find(')') == text.size() - 1) text = text.substr(1, text.size() - 2);
    return typeset(text);
  };
  const std::size_t slash = reduced.find('/');
  if (slash == std::string_view::npos) return part(reduced);
  return fmt::format(R"(\dfrac{{{}}}{{{}}})", part(reduced.substr(0, slash)),
                     part(reduced.substr(slash + 1)));
}

std::string to_latex(Type type) { return typeset(to_string(type)); }
std::string to_latex(const Point& point) { return typeset(to_string(point)); }

std::string to_latex(const Term& term, const Printer& printer) {
  Fuel fuel(1 << 18);
  return typeset(printer.print(term, fuel));
}

std::string to_latex(const DenotationView& denotation, std::size_t max_entries) {
  const Denotation& head = denotation.head;
  const bool has_coefficients = head.model == Model::pcoh;
  const std::size_t shown = std::min(max_entries, denotation.size);
  const std::string judgement = (head.context.empty() ? "" : to_string(head.context) + " ⊢ ") +
                                to_string(body_type(head.context, head.type));
  std::string latex = fmt::format(
      R"(\begin{{array}}{{l}}\mathbf{{{}}},\ {},\ \text{{max-nat }}{},\ \text{{max-size }}{})",
      has_coefficients ? "Pcoh" : "Rel", typeset(judgement), head.window.max_nat, head.window.max_size);
  // The braces keep a row's first bracket from being read as an option of the line break.
  const auto add_row = [&](std::string_view row) { latex.append(" \\\\\n{}").append(row); };
  add_row(latex_status(head));
  if (!head.parameters.empty())
    add_row(R"(\text{wherever each coin has a probability strictly between 0 and 1})");
  if (shown > 0) {
    add_row(R"(\begin{array}{ll}\hline)");
    for (std::size_t i = 0; i < shown; ++i) {
      const Entry entry = denotation.entry(i);
      const auto [bounds, formula, is_infinite] = head.coefficient(entry);
      latex += "\n{}" + typeset(labelled(entry.point, head.context)) + " & ";
      if (has_coefficients)
        latex += is_infinite ? R"(\infty)"
                 : formula   ? detail::latex_formula(formula.text())
                             : latex_bounds(bounds);
      latex += R"( \\[2pt])";
    }
    latex += "\n\\end{array}";
  }
  if (denotation.size == 0) add_row(R"(\text{no entries})");
  if (shown < denotation.size)
    add_row(fmt::format(R"(\text{{entries not shown: }}{})", denotation.size - shown));
  if (head.status != Status::exact && head.unlisted && has_coefficients)
    add_row(R"(\text{any point that is not an entry:}\ {}\leq )" + latex_fraction(*head.unlisted));
  return latex + "\n\\end{array}";
}

std::string to_latex(const EquationSystem& system, const Context& context) {
  std::string latex = R"(\begin{array}{ll})";
  const auto add_row = [&](const std::string& left, const std::string& right) {
    latex.append("\n{}").append(left).append(" & ").append(right).append(R"( \\)");
  };
  for (const auto& [unknown, polynomial] : system.equations)
    add_row(typeset(unknown), "{}= " + typeset(polynomial));
  latex += "\n\\hline";
  for (const auto& [point, coefficient] : system.entries)
    add_row(typeset(labelled(point, context)),
            (system.is_complete ? "" : R"({}\geq )") + typeset(coefficient));
  return latex + "\n\\end{array}";
}

}  // namespace cohdiff
