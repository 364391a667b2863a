// Mathematics, without the dollar signs, that both pdflatex (with amsmath) and MathJax accept.
#pragma once

#include "semantics/interpretation/denotation.hpp"
#include "syntax/printer.hpp"

namespace cohdiff {

std::string to_latex(Type type);
std::string to_latex(const Point& point);
// Throws OutOfFuel if the term takes more than 1 MiB to print.
std::string to_latex(const Term& term, const Printer& printer = {});
// A table under its model, type, window and status. It says how many entries it leaves out.
std::string to_latex(const Denotation& denotation, std::size_t max_entries = 40);

namespace detail {

// Typesets text in the notation of programs and points. No bracket need be closed, so a piece will do.
std::string typeset(std::string_view text);

}  // namespace detail
}  // namespace cohdiff
