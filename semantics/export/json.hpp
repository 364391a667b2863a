// Results in the JSON of docs/cohdiff.schema.json. Each gives a whole document, as a command's --json does,
// unless it says otherwise. A `context` names the free variables.
#pragma once

#include <iosfwd>

#include "semantics/checker/campaign.hpp"
#include "semantics/derivations/typing.hpp"
#include "semantics/derivations/verdict.hpp"
#include "semantics/export/series.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "semantics/interpretation/formulas.hpp"
#include "semantics/interpretation/moments.hpp"
#include "semantics/machines/distribution.hpp"
#include "semantics/matrices/norm.hpp"
#include "semantics/rewriting/graph.hpp"

namespace cohdiff {

std::string to_json(const Error& error);

// Terms. With their definitions written out they may be large, so these throw OutOfFuel.
std::string type_to_json(const Definition& definition);
std::string term_to_json(const Definition& definition, Fuel& fuel);
std::string to_json(const ReductionGraph& graph, const Context& context = {});  // throws Error past 256 MiB
// Writes each step as `reduction` hands it to the visitor, and then how it ended.
void write_json(std::ostream& out, const Context& context, Fuel& fuel,
                const std::function<Reduction(const StepVisitor&)>& reduction);

// Runs.
std::string to_json(const Run& run, const Term& term, const RunOptions& options);
// Writes each line as `traced_run` hands it to the tracer, and then the outcome.
using Tracer = std::function<void(const TraceLine&)>;
void write_json(std::ostream& out, const Term& term, const RunOptions& options,
                const std::function<Run(const Tracer&)>& traced_run);
std::string to_json(const Samples& samples, const RunOptions& options, bool normalise = false);
std::string to_json(const RunDistribution& distribution);

// Denotations, with one entry to a line. `with_cost` adds the operations and the fuel that it took.
void write_json(std::ostream& out, const DenotationView& denotation, bool with_cost = false);
std::string to_json(const std::vector<Denotation>& taylor_coefficients);
std::string to_json(const Derivatives& derivatives);
std::string to_json(const Uses& uses);
std::string to_json(const Moments& moments);
std::string to_json(const EquationSystem& system, const Context& context = {});
std::string to_json(const NormReport& report);
std::string to_json(const PowerSeries& series);

// Throws Error unless the text is a denotation whose entries suit its type and window, and are numbers.
Denotation read_denotation(std::string_view json);
// The same, lent to `use` once all of it has been checked. It may have formulas.
void stream_denotation(std::istream& json, const std::function<void(const DenotationView&)>& use);

// The checker.
std::string to_json(const Comparison& comparison);
std::string to_json(const CheckReport& report);
std::string to_json(const CampaignReport& report);

// Derivations, with one node to a line. These throw Error past 64 MiB, or if they could not be read back.
std::string to_json(const ExplainedPoint& explained);
std::string to_json(const Definition& definition, const TypingDerivation& derivation);
std::string to_json(const KernelVerdict& verdict);
// Parts of those: the field "derivation", an object with that and "trace", and the field "typing".
std::string to_json(const Derivation& derivation);
std::string to_json(const Derivation& derivation, const std::vector<TracedState>& trace);
std::string to_json(const TypingDerivation& derivation);

// What a document says: that `derivation` proves ⊢ term : point. If it has a context, `term` is the closure.
struct ClaimedDerivation {
  Term term;
  Point point;
  Derivation derivation;
};

// These throw Error if the document is malformed. Whether it is right is for the kernel to say.
ClaimedDerivation read_derivation(std::string_view json);
std::pair<ClaimedDerivation, std::vector<TracedState>> read_traced_derivation(std::string_view json);
KernelVerdict verify_document(std::string_view json);

}  // namespace cohdiff
