// Whether two closed terms have one denotation in Pcoh, and if not, a context that tells them apart.
#pragma once

#include "semantics/interpretation/denotation.hpp"
#include "semantics/series/proof.hpp"
#include "syntax/program.hpp"

namespace cohdiff {

struct CompareOptions {
  // Each that is given fixes that side of the window. Otherwise the search raises it.
  std::optional<std::uint64_t> max_nat;
  std::optional<std::size_t> max_size;
  std::uint64_t fuel = DenoteOptions().fuel;  // for the whole search
  Rational precision = DenoteOptions().precision;
  bool below = false;  // asks for left <= right: only a point where left is larger is a difference
  Context context;     // if the terms are the λ-closures of open ones
};

struct Separation {
  Term observer;  // closed, from the terms' type to nat
  Bounds left;    // the probability that it gives 0 on each side
  Bounds right;
};

// As the size of a window: no point with its numerals was too large to be compared.
inline constexpr std::size_t every_size = SIZE_MAX;

struct Comparison {
  enum class Outcome { equal, different, undecided };
  Outcome outcome = Outcome::undecided;

  // How far no difference was found.
  bool everywhere = false;  // at every point, and for every value of the parameters; never said of samples
  bool by_rewriting = false;
  std::vector<Window> windows;          // unless it is at every point: the largest ones, by falling max_nat
  std::vector<std::uint64_t> numerals;  // large ones that the terms mention, tried as arguments too
  Rational width;                       // 0, unless a denotation was only enclosed
  std::uint64_t compared = 0;           // non-zero entries, in the window that had most

  // The values that symbolic probabilities were given: each set that was tried, or the one with a difference.
  std::vector<ParameterValues> samples;

  // If different.
  Context context;
  std::optional<Point> point;
  Bounds left;  // the coefficients there
  Bounds right;
  std::optional<Separation> separation;  // confirmed by denoting it

  std::string note;  // why it is undecided, or has no observer
  bool out_of_fuel = false;
  bool is_short = false;  // fuel did not cover the usual window
  std::uint64_t fuel_used = 0;

  std::vector<std::string> parameters;  // the symbolic probabilities
  bool inside_only = false;  // their formulas agree where they, and the coins, are strictly between 0 and 1

  Proof proof = Proof::none;  // what the prover found, which `by_rewriting` may confirm or replace
  std::string no_proof;       // why none was found, unless they are different or exactly equal everywhere

  bool is_proved_equal() const { return outcome == Outcome::equal && everywhere && width == 0; }
};

std::string_view to_string(Comparison::Outcome outcome);
// As in `everywhere, proved by series` or `for numerals up to 64 at size 2`.
std::string reach_of(const Comparison& comparison);
// The point of a difference, as in `x : [0, 1] ⊢ 1, with p = 1/3`.
std::string difference_of(const Comparison& comparison);

// Throws Error if the types differ.
Comparison compare(const Term& left, const Term& right, const CompareOptions& options = {});

}  // namespace cohdiff
