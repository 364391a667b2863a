// What the kernel said of a derivation, and of the states that came with it.
#pragma once

#include "cli/json_stream.hpp"
#include "semantics/derivations/trace.hpp"

namespace cohdiff::cli {

class KernelVerdict {
 public:
  KernelVerdict(const Derivation& derivation, const std::vector<TracedState>& trace, const Term& term,
                const Point& point)
      : nodes_(derivation.nodes.size()),
        states_(trace.size()),
        rejection_(verify(derivation, term, point).rejection) {
    if (rejection_) return;
    if (const auto rejected = verify_trace(trace, term, point)) {
      rejection_ = rejected->rejection;
      state_ = rejected->state;
    }
  }

  bool verified() const { return !rejection_; }

  Json json() const {
    Json fields{{"verified", verified()}};
    if (states_ > 0) fields["states"] = states_;
    if (rejection_) fields["rejection"] = {{"node", rejection_->node}, {"reason", rejection_->reason}};
    if (state_) fields["rejection"]["state"] = *state_;
    return fields;
  }

  std::string text(const Terminal& out) const {
    if (rejection_)
      return out.styled(Style::red, "rejected") +
             " by the kernel: " + (state_ ? "state " + std::to_string(*state_) + ", " : "") +
             to_string(*rejection_);
    return out.styled(Style::green, "verified") + " by the kernel: " + counted(nodes_, "nodes") +
           (states_ > 0 ? ", and " + counted(states_, "states") : "");
  }

 private:
  std::size_t nodes_;
  std::size_t states_;
  std::optional<Rejection> rejection_;
  std::optional<std::size_t> state_;  // that the rejection is in
};

}  // namespace cohdiff::cli
