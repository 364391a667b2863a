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
  counters
};

inline constexpr std::array<std::string_view, 9> shortcut_names{"sharing",    "elimination",  "pruning",
                                                                "arguments",  "tail-calls",   "coefficients",
                                                                "arithmetic", "accumulators", "counters"};

}  // namespace cohdiff
