// The prelude's recursive arithmetic, which the interpreter and `env` compute in one step. Its meaning is
// that of prelude.lcd: each operation reads its first argument once, and then its second once.
#pragma once

#include <optional>

#include "syntax/term.hpp"

namespace cohdiff::detail {

enum class Operation : std::uint8_t { add, sub, mul, eq, div, mod };

const Term& definition_of(Operation operation);
// The one that this term defines. It goes by the definition, and never by a name.
std::optional<Operation> operation_of(const Term& term);

// A machine word holds these, with room for as many succs as any run has time for.
inline constexpr std::uint64_t largest_result = (std::uint64_t{1} << 62) - 1;
inline constexpr const char* past_largest_result =
    "a sum or a product is too large: numerals must be below the limit of 2^62";

}  // namespace cohdiff::detail
