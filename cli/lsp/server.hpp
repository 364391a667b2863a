#pragma once

#include "cli/invocation.hpp"

namespace cohdiff::cli::lsp {

// Serves one editor on standard input and output. The status is 0 if it asked to shut down first, and 1 if
// not.
ExitStatus serve(const Invocation& call);

}  // namespace cohdiff::cli::lsp
