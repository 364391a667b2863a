// Derivations in the intersection type system of Figure `fig:int-typing-rules`.
#pragma once

#include <optional>

#include "models/point.hpp"
#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff {

// x : m : A
struct Binding {
  Name name;
  Type type;
  Multiset points;  // sorted
};

// A tree kept as a list, so that no height is too great to copy or to free.
struct Derivation {
  // context ⊢ term : point, by a rule.
  struct Node {
    std::string rule;              // as in "i-app"
    std::vector<Binding> context;  // every variable in scope, outermost first
    Term term;
    Point point;
    std::vector<std::size_t> premises;  // positions in `nodes`, all after this one
  };

  std::vector<Node> nodes;  // the root is first
};

struct Explanation {
  enum class Outcome {
    found,
    absent,   // certainly not in the denotation
    unknown,  // fuel ran out
  };

  Outcome outcome;
  std::optional<Derivation> derivation;  // if found
  std::string note;                      // otherwise: what shows the absence, or what the fuel ran out on
};

inline std::string_view to_string(Explanation::Outcome outcome) {
  using enum Explanation::Outcome;
  return outcome == found ? "found" : outcome == absent ? "absent" : "unknown";
}

constexpr std::uint64_t default_explain_fuel = 20'000'000;

// Looks for a derivation of a point of a closed term. Throws Error if the point does not suit its type.
Explanation explain(const Term& term, const Point& point, std::uint64_t fuel = default_explain_fuel);

// The tree above one node. For the closure of a term over k variables, node k is about the open term.
Derivation subderivation(const Derivation& derivation, std::size_t node);

namespace detail {

Explanation explain(const Term& term, const Point& point, Fuel& fuel);

// The variable of a binder, with primes on its name if that would hide a variable that the body uses.
Binding binding_under(const Term& binder, const Term& body, const std::vector<Binding>& context, Fuel& fuel);

}  // namespace detail
}  // namespace cohdiff
