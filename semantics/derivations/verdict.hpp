// Derivations together with what the kernel says of them, which is how they are shown and stored.
#pragma once

#include "semantics/derivations/trace.hpp"
#include "syntax/program.hpp"

namespace cohdiff {

// On the claim ⊢ term : point, with a derivation and any states that came with it.
struct KernelVerdict {
  KernelVerdict(const Derivation& derivation, const std::vector<TracedState>& trace, Term subject,
                Point claimed);

  bool verified() const { return !rejection; }
  std::string objection() const;  // as in `state 2, node 3: ...`; empty if it is verified

  Term term;
  Point point;
  std::size_t nodes;
  std::size_t states;
  std::optional<Rejection> rejection;
  std::optional<std::size_t> state;  // that the rejection is in
};

struct ExplainedPoint {
  Context context;
  Point point;
  bool is_traced;
  ExplainedRun run;                      // its derivation is about the open term
  std::optional<KernelVerdict> verdict;  // if there is one

  bool was_cut() const { return verdict && is_traced && !run.is_complete; }
};

// `explain`, or with `trace` `explain_run`, and then the kernel. The point is one of the closure.
ExplainedPoint explain_point(const Definition& subject, const Point& point, bool trace = false,
                             std::uint64_t fuel = default_explain_fuel);

}  // namespace cohdiff
