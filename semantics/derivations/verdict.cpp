#include "semantics/derivations/verdict.hpp"

namespace cohdiff {

KernelVerdict::KernelVerdict(const Derivation& derivation, const std::vector<TracedState>& trace,
                             Term subject, Point claimed)
    : term(std::move(subject)),
      point(std::move(claimed)),
      nodes(derivation.nodes.size()),
      states(trace.size()),
      rejection(verify(derivation, term, point).rejection) {
  if (rejection) return;
  if (const auto rejected = verify_trace(trace, term, point)) {
    rejection = rejected->rejection;
    state = rejected->state;
  }
}

std::string KernelVerdict::objection() const {
  if (!rejection) return "";
  return (state ? "state " + std::to_string(*state) + ", " : "") + to_string(*rejection);
}

ExplainedPoint explain_point(const Definition& subject, const Point& point, bool trace, std::uint64_t fuel) {
  const Term& term = subject.term;
  ExplainedPoint found{subject.context, point, trace,
                       trace ? explain_run(term, point, fuel) : ExplainedRun{explain(term, point, fuel)}};
  if (auto& derivation = found.run.explanation.derivation) {
    derivation = subderivation(*derivation, subject.context.size());
    found.verdict.emplace(*derivation, found.run.states, term, point);
  }
  return found;
}

}  // namespace cohdiff
