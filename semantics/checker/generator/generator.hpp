#pragma once

#include "syntax/term.hpp"

namespace cohdiff {

enum class Chance { never, sometimes, always };  // which terms have coins

// The term of this index in the stream of this seed: closed, well typed, of order at most 3.
Term random_term(std::uint64_t seed, std::uint64_t index, Chance coins = Chance::sometimes);

namespace detail {

struct Draw {
  Term term;
  unsigned zero = 0;  // earlier draws, by why they were thrown away
  unsigned unfinished = 0;
};
Draw draw_term(std::uint64_t seed, std::uint64_t index, Chance coins);

}  // namespace detail
}  // namespace cohdiff
