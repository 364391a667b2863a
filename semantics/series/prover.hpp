// Proofs about denotations in Pcoh, at every point and for every value of the symbolic probabilities.
#pragma once

#include "semantics/series/bisimulation.hpp"
#include "semantics/series/normaliser.hpp"
#include "semantics/series/proof.hpp"

namespace cohdiff::detail::series {

struct ProofAttempt {
  enum class Obstacle { no_fuel, series_differ, recursion };

  Proof proof = Proof::none;
  // Unless there is a proof.
  Obstacle obstacle = Obstacle::no_fuel;
  Clue clue;

  explicit operator bool() const { return proof != Proof::none; }
};

// It does not throw when the fuel runs out. A no proves nothing.
ProofAttempt prove(const Combination& left, const Combination& right, Relation relation, Fuel& fuel);

}  // namespace cohdiff::detail::series
