#pragma once

#include "cohdiff.hpp"

namespace cohdiff::cli::lsp {

// The subterm with its type, and what it denotes if it names a definition.
std::string hover_text(const Draft::Subterm& subterm, bool as_markdown);

}  // namespace cohdiff::cli::lsp
