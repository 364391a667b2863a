// Evaluation contexts: reduction anywhere except inside a sum.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "semantics/rewriting/rule.hpp"

namespace cohdiff::detail {

using Path = std::vector<std::uint8_t>;  // operand positions, from the root

struct Redex {
  Path path;
  Reduct contraction;
};

Term replaced(const Term& term, const Path& path, Term replacement, Fuel& fuel);

// One redex for each position and rule, outermost first, until `visit` returns false.
void for_each_redex(const Term& term, Fuel& fuel, const std::function<bool(const Redex&)>& visit);

// Only under a linear context may a coin be tossed: elsewhere call by name could toss it again, or never.
std::optional<Redex> head_coin(const Term& term);

}  // namespace cohdiff::detail
