#pragma once

#include "cli/invocation.hpp"

namespace cohdiff::cli {

void write_for_people(Terminal& out, const std::string& title, const DenotationView& denotation);
// In the format that the flags ask for.
void write_denotation(const Invocation& call, const std::string& title, const DenotationView& denotation,
                      bool with_cost = false);
// An expectation given termination, which says so if it has no upper bound or is undefined.
std::string expectation_text(const Coefficient& expectation, const Coefficient& termination);

}  // namespace cohdiff::cli
