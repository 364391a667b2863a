#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <sstream>

#include "semantics/export/latex.hpp"

namespace cohdiff {
namespace {

std::string latex_page(const std::string& table) {
  constexpr std::size_t widest_row = 2500;
  if (static_cast<std::size_t>(std::ranges::count(table, '\n')) > max_latex_entries + 20)
    throw Error("there are too many rows for a page of LaTeX: use --json");
  std::istringstream rows(table);
  for (std::string row; std::getline(rows, row);)
    if (row.size() > widest_row) throw Error("an entry is too long for a page of LaTeX: use --json");
  return detail::latex_document(fmt::format(R"(\setbox0=\hbox{{$
{}
$}}
\hoffset=-0.8in \pdfpagewidth=\dimexpr\wd0+0.4in\relax
\voffset=-0.8in \pdfpageheight=\dimexpr\ht0+\dp0+0.4in\relax
\shipout\box0)",
                                            table));
}

}  // namespace

std::string detail::latex_document(std::string_view paragraph) {
  return fmt::format(R"(\documentclass{{article}}
\usepackage{{amsmath}}
\pagestyle{{empty}}
\begin{{document}}
\raggedright
{}
\end{{document}}
)",
                     paragraph);
}

std::string to_latex_document(const DenotationView& denotation) {
  return latex_page(to_latex(denotation, max_latex_entries));
}

std::string to_latex_document(const EquationSystem& system, const Context& context) {
  return latex_page(to_latex(system, context));
}

std::string to_latex_document(const PowerSeries& series) { return latex_page(series.latex); }

std::string to_latex_document(const Definition& definition, Fuel& fuel) {
  constexpr std::size_t one_line = 60;
  constexpr std::size_t longest = 50'000;
  const Context& context = definition.context;
  const std::string term = Printer().preview(definition.body(), longest, names_of(context));
  fuel.spend(term.size() / 4);
  if (term.size() > longest)
    throw Error("with its definitions written out, this term is past the limit of 50,000 bytes for --latex");
  std::string formula = typeset(context.empty() ? term : to_string(context) + " ⊢ " + term);
  if (term.size() > one_line) boost::replace_all(formula, R"(\;)", "\\;\\allowbreak\n");
  return detail::latex_document("$" + formula + "$");
}

}  // namespace cohdiff
