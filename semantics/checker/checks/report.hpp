// What a check is given, and what it reports.
#pragma once

#include <array>

#include "semantics/checker/comparison/compare.hpp"
#include "semantics/rewriting/rule.hpp"
#include "syntax/fuel.hpp"
#include "syntax/source.hpp"

namespace cohdiff {

enum class Verdict { pass, fail, inconclusive };
std::string_view to_string(Verdict verdict);

struct Failure {
  std::string term;
  std::string rule;   // or whatever else led from the term to `other`
  std::string other;  // what should have agreed with the term
  std::string point;
  std::string expected;  // at that point, for the term
  std::string found;     // and for `other`
};

// Of the equations that a check put to the prover.
struct ProofCount {
  std::uint64_t tried = 0;
  std::uint64_t proved = 0;

  void add(const ProofCount& other) { tried += other.tried, proved += other.proved; }
  bool operator==(const ProofCount&) const = default;
};

struct CheckResult {
  std::string file;
  std::size_t line = 0;
  std::string def;  // its name, or the text of an assert
  std::string check;
  Verdict verdict = Verdict::inconclusive;
  std::uint64_t compared = 0;
  std::string unit = "entries";  // what was compared; entries count only if they are not zero
  std::string detail;
  std::optional<Failure> failure;
  Rational width;                        // of a pass: 0, unless it rests on enclosures that overlap
  bool out_of_fuel = false;              // more fuel might decide it
  std::optional<Comparison> comparison;  // of an assert
  bool is_reduced = false;               // a pass on less than the check's usual extent; `detail` says how
  std::string claim;                     // of a check that failed
  std::optional<ProofCount> proofs;      // of a check that seeks them
  bool everywhere = false;               // a pass whose claim is proved at every point
};

struct Summary {
  std::uint64_t pass = 0;
  std::uint64_t fail = 0;
  std::uint64_t inconclusive = 0;
  std::uint64_t entries = 0;     // non-zero entries compared
  std::uint64_t reduced = 0;     // of the passes
  std::uint64_t everywhere = 0;  // likewise

  std::uint64_t total() const { return pass + fail + inconclusive; }
  void add(const CheckResult& result);
  void add(const Summary& other);
  bool operator==(const Summary&) const = default;
};

// For each rule, how often a reduct was compared on an exact, non-zero denotation.
using RuleCounts = std::array<std::uint64_t, paper_rule_count + 1>;

struct CheckReport {
  std::vector<CheckResult> results;
  RuleCounts rules{};
  std::vector<Error> errors;  // what could not be checked, such as a multiset; the rest was

  Summary summary() const;
};

struct CheckOptions {
  Window window;
  // For one denotation or run; the many derived ones get a share. A call of `check` has `check_budget` times
  // as much in all, however many items it has.
  std::uint64_t fuel = 4'000'000;
  Rational precision = DenoteOptions().precision;
  unsigned threads = 0;  // all cores; the report does not depend on it
  Progress progress;
  // An assert searches through growing windows, but for the sides of `window` that are fixed here.
  bool fixed_max_nat = false;
  bool fixed_max_size = false;
};

inline constexpr std::uint64_t check_budget = 32;

}  // namespace cohdiff
