#include "cli/latex_document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <sstream>

#include "semantics/export/latex.hpp"
#include "semantics/export/writers.hpp"
#include "syntax/source.hpp"

namespace cohdiff::cli {

std::string latex_document(std::string_view paragraph) {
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

std::string latex_document(const Context& context, const std::string& term) {
  constexpr std::size_t one_line = 60;
  const std::size_t length = term.size();
  if (length > max_latex_term)
    throw Error("with its definitions written out, this term is past the limit of 50,000 bytes for --latex");
  std::string formula = detail::typeset(context.empty() ? term : to_string(context) + " ⊢ " + term);
  if (length > one_line) boost::replace_all(formula, R"(\;)", "\\;\\allowbreak\n");
  return latex_document("$" + formula + "$");
}

std::string latex_document(const detail::Listing& listing) {
  return latex_page(to_latex(listing, max_latex_entries));
}

std::string latex_page(const std::string& table) {
  constexpr std::size_t widest_row = 2500;
  if (static_cast<std::size_t>(std::ranges::count(table, '\n')) > max_latex_entries + 20)
    throw Error("there are too many rows for a page of LaTeX: use --json");
  std::istringstream rows(table);
  for (std::string row; std::getline(rows, row);)
    if (row.size() > widest_row) throw Error("an entry is too long for a page of LaTeX: use --json or --csv");
  return latex_document(fmt::format(R"(\setbox0=\hbox{{$
{}
$}}
\hoffset=-0.8in \pdfpagewidth=\dimexpr\wd0+0.4in\relax
\voffset=-0.8in \pdfpageheight=\dimexpr\ht0+\dp0+0.4in\relax
\shipout\box0)",
                                    table));
}

}  // namespace cohdiff::cli
