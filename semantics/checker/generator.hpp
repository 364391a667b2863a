#pragma once

#include "syntax/term.hpp"

namespace cohdiff {

enum class Chance { never, sometimes, always };  // which terms have coins

// The term of this index in the stream of this seed: closed, well typed, of order at most 3.
Term random_term(std::uint64_t seed, std::uint64_t index, Chance coins = Chance::sometimes);

}  // namespace cohdiff
