#pragma once

#include <array>
#include <string_view>

namespace cohdiff {

// The equalities by which the interpreter saves work. docs/interpreter.md states each.
enum class Shortcut {
  sharing,
  elimination,
  pruning,
  arguments,
  tail_calls,
  coefficients,
  arithmetic,
  accumulators,
  counters,
  one_chain,
  lumping,
  thinning
};

inline constexpr std::array<std::string_view, 12> shortcut_names{
    "sharing",    "elimination",  "pruning",  "arguments", "tail-calls", "coefficients",
    "arithmetic", "accumulators", "counters", "one-chain", "lumping",    "thinning"};

}  // namespace cohdiff
