#include "cli/commands/all.hpp"
#include "cli/verdicts.hpp"

namespace cohdiff::cli {
namespace {

struct LawsFlags {
  bool strict = false;
};

ExitStatus check_the_laws(const Invocation& call, const LawsFlags& flags) {
  const CheckReport report = check_laws(call.window(), call.options.seed.value_or(0));
  if (call.options.json) {
    call.out.line(to_json(report));
  } else {
    std::vector<std::vector<std::string>> rows{{"law", "model", "verdict", "entries"}};
    for (const CheckResult& result : report.results)
      rows.push_back(
          {result.check, result.def, verdict_text(call.out, result.verdict), grouped(result.compared)});
    call.out.table(rows);
    call.out.line("");
    for (const CheckResult& result : report.results)
      if (result.failure) write_problem(call.out, result);
  }
  return conclude(call, report.summary(), flags.strict);
}

}  // namespace

void laws_command(Command& command) {
  command.describe("laws", "Check the categorical axioms in Rel and Pcoh", "  cohdiff laws --max-size 3");
  LawsFlags& flags = command.json().window().performs(check_the_laws);
  command.natural("--seed", command.options.seed, "Seed of the random matrices (default: 0)");
  command.toggle("--strict", flags.strict, "Exit with status 3 if a law compared nothing");
}

}  // namespace cohdiff::cli
