#pragma once

#include "cli/invocation.hpp"

namespace cohdiff::cli {

void write_for_people(Terminal& out, const std::string& title, const DenotationView& denotation);
// In the format that the flags ask for.
void write_denotation(const Invocation& call, const std::string& title, const DenotationView& denotation,
                      bool with_cost = false);

}  // namespace cohdiff::cli
