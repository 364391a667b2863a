// The cross-checker: it holds typing, rewriting, the machines, the interpreter and the matrices against each
// other.
#pragma once

#include "semantics/checker/checks/report.hpp"
#include "syntax/program.hpp"

namespace cohdiff {

// Every check that applies to a closed term. Which those are depends on the term alone.
CheckReport check(const Term& term, const CheckOptions& options = {});
CheckResult check(const Assertion& assertion, const CheckOptions& options = {});
// Every definition and assert, in the order of the sources.
CheckReport check(std::span<const Program> programs, const CheckOptions& options = {});

// The axioms of the two models, as results whose `def` is the model.
CheckReport check_laws(const Window& window = {}, std::uint64_t seed = 0);
// The paper's rewriting rules, each proved at generic instances, as results whose `def` is "series".
CheckReport check_rules();

}  // namespace cohdiff
