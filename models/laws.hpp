// Checks the axioms of a coherent differential category on the matrices of Rel and Pcoh.
#pragma once

#include <functional>
#include <optional>

#include "models/web.hpp"

namespace cohdiff::category {

class Morphism;

// An entry at which the two sides of a law differ, and its coefficient on each side.
struct Counterexample {
  std::string source;
  std::string target;
  std::string left;
  std::string right;
};

struct LawResult {
  enum class Verdict { pass, fail, inconclusive };

  std::string name;
  Model model;
  std::size_t compared = 0;                      // entries that are non-zero on at least one side
  std::optional<Counterexample> counterexample;  // the first, if any

  Verdict verdict() const {
    if (counterexample) return Verdict::fail;
    return compared == 0 ? Verdict::inconclusive : Verdict::pass;
  }
};

std::string_view to_string(LawResult::Verdict verdict);

// Compares the two sides of each law at every entry whose target element is in the window. The base objects
// have max_nat + 1 atoms, and the seed draws the morphisms. `poll` is called often, and may throw.
// Throws WindowTooLarge, before comparing anything, if the work would take more than some seconds.
std::vector<LawResult> check_laws(const Window& window, std::uint64_t seed,
                                  const std::function<void()>& poll = {});

// The same, with another candidate for ∂.
std::vector<LawResult> check_laws(const Window& window, std::uint64_t seed, const std::function<void()>& poll,
                                  const std::function<Morphism(const Object&)>& distributive_law);

}  // namespace cohdiff::category
