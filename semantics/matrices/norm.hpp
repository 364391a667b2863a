// The norm of a denotation in its window: the largest total mass that it gives on arguments of norm at
// most 1.
#pragma once

#include "semantics/interpretation/denotation.hpp"
#include "semantics/rewriting/reduction.hpp"

namespace cohdiff {

struct NormSettings {
  std::uint64_t fuel = 40'000'000;
  Rational precision{1, 1'000'000};  // the widest bounds that will do
  bool only_membership = false;      // stop as soon as the bounds are on one side of 1
  std::size_t candidates = 32;       // above first order: how many terms of each kind to try as an argument
};

struct NormReport {
  Type type = Type::nat();
  Window window;
  Bounds norm;
  std::vector<TermMultiset>
      at;  // for each argument, a random choice of closed terms; together they reach the lower bound
  std::string note;  // why there is no upper bound, or why it is not as close as was asked
  bool out_of_fuel = false;
  std::uint64_t fuel_used = 0;
  Context context;  // if the first arguments stand for free variables

  // Whether the matrix of the window is a morphism of Pcoh. None if the bounds lie on both sides of 1.
  std::optional<bool> is_morphism() const;
};

// Above first order there is only a lower bound. Throws Error for a denotation in Rel.
NormReport norm(const Denotation& denotation, const NormSettings& settings = {});
NormReport norm(const Term& closed, const Window& window = {}, const NormSettings& settings = {});
// Terms are summable if the norm of their multiset is at most 1. For matrices, see `weighted_sum`.
NormReport norm(const TermMultiset& closed, const Window& window = {}, const NormSettings& settings = {});

namespace detail {

// Fills in the lower bound and `at`.
void try_definable_arguments(const Denotation& denotation, const NormSettings& settings, NormReport& report);

}  // namespace detail
}  // namespace cohdiff
