#pragma once

#include "cli/invocation.hpp"

namespace cohdiff::cli {

// Prints a transform of the subject, with its definitions written out, as text, JSON or LaTeX.
ExitStatus show_term(const Invocation& call,
                     const std::function<Definition(const Definition&, Fuel&)>& transform);

}  // namespace cohdiff::cli
