#pragma once

#include "semantics/checker/checks/report.hpp"

namespace cohdiff::detail {

using Rewriter = std::function<std::vector<Reduct>(const Term&)>;
std::vector<Reduct> contractions_at_root(const Term& term);

// One result for each of the paper's rules, which passes if it is proved at all of its generic instances.
std::vector<CheckResult> prove_rules(const Rewriter& rewriter = contractions_at_root);

}  // namespace cohdiff::detail
