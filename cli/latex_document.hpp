// Whole documents for pdflatex, each around one formula that can be copied into a paper.
#pragma once

#include "semantics/interpretation/listing.hpp"

namespace cohdiff::cli {

constexpr std::size_t max_latex_entries = 500;  // more would not fit on the tallest page
constexpr std::size_t max_latex_term = 50'000;  // bytes

// A paragraph, which is LaTeX already.
std::string latex_document(std::string_view paragraph);
// Throws Error for a term that TeX could not hold.
std::string latex_document(const Context& context, const std::string& term);
// The page is as large as the table. Throws Error for one that TeX could not hold.
std::string latex_page(const std::string& table);
std::string latex_document(const detail::Listing& listing);

}  // namespace cohdiff::cli
