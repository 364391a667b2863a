#pragma once

#include "cli/terminal.hpp"
#include "semantics/checker/check.hpp"

namespace cohdiff::cli {

std::string verdict_text(const Terminal& out, Verdict verdict);
// The verdict with its grounds: how much was compared, why it is open, or where the two sides differ.
void write_verdict(Terminal& out, std::string_view prefix, const CheckResult& result);

}  // namespace cohdiff::cli
