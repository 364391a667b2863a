// What the kernel said of a derivation.
#pragma once

#include "cli/json_stream.hpp"
#include "semantics/derivations/kernel.hpp"

namespace cohdiff::cli {

inline Json verification_json(const Verification& verification) {
  Json fields{{"verified", verification.verified()}};
  if (const auto& rejection = verification.rejection)
    fields["rejection"] = {{"node", rejection->node}, {"reason", rejection->reason}};
  return fields;
}

inline std::string verification_text(const Terminal& out, const Verification& verification,
                                     std::size_t nodes) {
  if (const auto& rejection = verification.rejection)
    return out.styled(Style::red, "rejected") + " by the kernel: " + to_string(*rejection);
  return out.styled(Style::green, "verified") + " by the kernel: " + counted(nodes, "nodes");
}

}  // namespace cohdiff::cli
