#pragma once

#include "cli/invocation.hpp"

namespace cohdiff::cli {

constexpr std::uint64_t default_term_fuel = 20'000'000;

// Prints a transform of the subject, with its definitions written out, as text, JSON or LaTeX.
ExitStatus show_term(const Invocation& call,
                     const std::function<Definition(const Definition&, Fuel&)>& transform);

}  // namespace cohdiff::cli
