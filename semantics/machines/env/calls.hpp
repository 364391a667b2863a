// What lets a call to a known function do without closures and without the stack of arguments.
#pragma once

#include "semantics/machines/env/code.hpp"

namespace cohdiff::detail::env {

constexpr std::size_t most_arguments_in_a_step = 12;  // fuel counts steps, so each must be short

// A closed term that is large or recursive may occur or run many times, so it is compiled once, as a global.
inline bool is_shared(const Term& term) {
  return term.is_closed() && (term.size() > 32 || term.contains(Kind::fix));
}

// The lambdas and lets that open a function. A parameter is strict if one of those lets is its only use.
// A caller may then evaluate the argument itself: the coins and tokens come in the same order.
struct Signature {
  std::uint32_t parameters = 0;
  std::vector<std::uint32_t> strict;  // in the order of their lets
};

Signature signature_of(const Term& function);

// Moves that have, one after the other, the effect that these would have all at once.
// They may use slots from `scratch` on, which ends up past the last one used.
std::vector<Move> in_sequence(std::vector<Move> moves, std::uint32_t& scratch);

}  // namespace cohdiff::detail::env
