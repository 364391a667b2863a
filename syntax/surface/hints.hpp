// What to say about the slips that come from other languages. A hint is empty if there is none.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "syntax/surface/lexer.hpp"

namespace cohdiff::detail::surface {

inline constexpr auto common_words = std::to_array<std::string_view>(
    {"succ", "pred",  "ifz",     "then",    "else",   "let",  "fix",   "zero",
     "coin", "deriv", "lin",     "proj0",   "proj1",  "inj0", "inj1",  "theta",
     "flip", "case",  "observe", "uniform", "choose", "def",  "assert"});

std::string with_hint(std::string message, std::string_view hint);

// For a token that the grammar has no place for.
std::string_view hint_for_token(const Token& token);
// For a name where a type should be.
std::string_view hint_for_type(std::string_view name);
// For a name that is not bound, given those that are.
std::string hint_for_name(std::string_view name, const std::vector<std::string_view>& in_scope);

}  // namespace cohdiff::detail::surface
