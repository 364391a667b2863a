#include "models/laws.hpp"

#include "semantics/checker/check.hpp"
#include "semantics/checker/rule_laws.hpp"

namespace cohdiff {

CheckReport check_laws(const Window& window, std::uint64_t seed) {
  CheckReport report;
  try {
    for (const category::LawResult& law : category::check_laws(window, seed, InterruptScope::poll)) {
      CheckResult& result = report.results.emplace_back(
          CheckResult{.def = std::string(to_string(law.model)), .check = law.name, .compared = law.compared});
      if (const auto& at = law.counterexample)
        result.failure = {"", law.name, "", at->source + " -> " + at->target, at->left, at->right};
      result.verdict = result.failure     ? Verdict::fail
                       : law.compared > 0 ? Verdict::pass
                                          : Verdict::inconclusive;
      if (result.verdict == Verdict::inconclusive)
        result.detail = "nothing to compare: both sides are zero in the window";
    }
  } catch (const category::WindowTooLarge& error) {
    throw Error(error.what());
  }
  return report;
}

CheckReport check_rules() { return {detail::prove_rules()}; }

}  // namespace cohdiff
