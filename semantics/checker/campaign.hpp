// The checks on generated terms.
#pragma once

#include "semantics/checker/check.hpp"
#include "semantics/checker/generator/generator.hpp"

namespace cohdiff {

struct CampaignOptions {
  std::uint64_t count = 1000;
  std::uint64_t seed = 0;
  std::uint64_t shard = 0;  // only the terms whose index leaves this remainder
  std::uint64_t shards = 1;
  Chance coins = Chance::sometimes;
  bool fail_fast = false;  // stop at the first term that fails
  CheckOptions check{.window = {1, 3}, .fuel = 40'000};
  bool list_undecided = false;
};

struct Counterexample {
  std::uint64_t index;
  Term term;           // shrunk
  CheckResult result;  // on the shrunk term
  std::string source;  // a program that reproduces it
};

// A draw that shows no entry would compare nothing, so it is mostly thrown away, and never checked.
struct Redraws {
  std::uint64_t terms = 0;       // that were drawn more than once
  std::uint64_t zero = 0;        // draws thrown away that are zero in the generator's window
  std::uint64_t unfinished = 0;  // and those that had no entry yet when its fuel ran out
};

struct CampaignReport {
  std::uint64_t terms = 0;
  std::uint64_t non_zero = 0;   // terms with an entry in the window
  std::uint64_t recursive = 0;  // terms with a fix
  std::map<std::string, Summary> checks;
  RuleCounts rules{};
  std::optional<Counterexample> counterexample;  // the first
  std::vector<CheckResult> undecided;            // if asked for; each names its term by index and text
  Redraws redraws;
  // The reducts that `soundness` put to the prover, of terms without a fix and with one.
  ProofCount plain_reducts;
  ProofCount recursive_reducts;

  Summary summary() const;
  // The reports of all the shards add up to that of the whole campaign.
  void add(const CampaignReport& other);
};

CampaignReport check_random(const CampaignOptions& options);

}  // namespace cohdiff
