#include <fmt/format.h>

#include "cli/commands/all.hpp"
#include "cli/verdicts.hpp"

namespace cohdiff::cli {
namespace {

struct LawsFlags {
  bool strict = false;
};

void write_results(Terminal& out, const CheckReport& axioms, const CheckReport& rules) {
  std::vector<std::vector<std::string>> rows{{"law", "model", "verdict", "entries"}};
  for (const CheckResult& result : axioms.results)
    rows.push_back({result.check, result.def, verdict_text(out, result.verdict), grouped(result.compared)});
  out.table(rows);
  out.line("");
  rows = {{"rule", "verdict", "instances", "proved"}};
  for (const CheckResult& result : rules.results) {
    const auto [tried, proved] = result.proofs.value_or(ProofCount());
    rows.push_back({result.check, verdict_text(out, result.verdict), grouped(tried), grouped(proved)});
  }
  out.table(rows);
  out.line("");
  for (const CheckResult& result : axioms.results)
    if (result.failure) write_problem(out, result);
  for (const CheckResult& result : rules.results)
    if (!result.everywhere) write_problem(out, result);
  out.line(fmt::format("{} of the {} rules proved at every instance", rules.summary().everywhere,
                       rules.results.size()));
}

ExitStatus check_the_laws(const Invocation& call, const LawsFlags& flags) {
  const CheckReport axioms = check_laws(call.window(), call.options.seed.value_or(0));
  const CheckReport rules = check_rules();
  CheckReport report = axioms;
  report.results.insert(report.results.end(), rules.results.begin(), rules.results.end());
  if (call.options.json)
    call.out.line(to_json(report));
  else
    write_results(call.out, axioms, rules);
  return conclude(call, report.summary(), flags.strict);
}

}  // namespace

void laws_command(Command& command) {
  command.describe("laws", "Check the categorical axioms in Rel and Pcoh, and prove the rewriting rules",
                   "  cohdiff laws --max-size 3");
  LawsFlags& flags = command.json().window().performs(check_the_laws);
  command.natural("--seed", command.options.seed, "Seed of the random matrices (default: 0)");
  command.toggle("--strict", flags.strict,
                 "Exit with status 3 if a law compared nothing or a rule is not proved");
}

}  // namespace cohdiff::cli
