// Mathematics, without the dollar signs, that both pdflatex (with amsmath) and MathJax accept.
#pragma once

#include "semantics/export/series.hpp"
#include "semantics/interpretation/formulas.hpp"
#include "syntax/printer.hpp"

namespace cohdiff {

std::string to_latex(Type type);
std::string to_latex(const Point& point);
// Throws OutOfFuel if the term takes more than 1 MiB to print.
std::string to_latex(const Term& term, const Printer& printer = {});
// A table under its model, type, window and status. It says how many entries it leaves out.
std::string to_latex(const DenotationView& denotation, std::size_t max_entries = 40);
std::string to_latex(const EquationSystem& system, const Context& context = {});

// Typesets text in the notation of programs and points. No bracket need be closed, so a piece will do.
std::string typeset(std::string_view text);

// Whole documents for pdflatex, each around one formula that can be copied into a paper. The page of a table
// is as large as the table. They throw Error for what TeX could not hold.
constexpr std::size_t max_latex_entries = 500;  // more would not fit on the tallest page
std::string to_latex_document(const DenotationView& denotation);
std::string to_latex_document(const EquationSystem& system, const Context& context = {});
std::string to_latex_document(const PowerSeries& series);
std::string to_latex_document(const Definition& definition, Fuel& fuel);

namespace detail {

std::string latex_document(std::string_view paragraph);  // which is LaTeX already
std::string latex_formula(std::string_view reduced);

}  // namespace detail
}  // namespace cohdiff
