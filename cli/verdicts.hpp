#pragma once

#include "cli/invocation.hpp"

namespace cohdiff::cli {

std::string verdict_text(const Terminal& out, Verdict verdict);
// The verdict with its grounds: how much was compared, why it is open, or where the two sides differ.
void write_verdict(Terminal& out, std::string_view prefix, const CheckResult& result);

// The point with its two coefficients, and the observer with its two probabilities.
void write_difference(Terminal& out, const Comparison& comparison);

std::string verdict_text(const Terminal& out, const KernelVerdict& verdict);

std::string where(const CheckResult& result);
void write_problem(Terminal& out, const CheckResult& result);
// The last line of a command that checks, and its status.
ExitStatus conclude(const Invocation& call, const Summary& summary, bool strict, std::size_t errors = 0);

}  // namespace cohdiff::cli
