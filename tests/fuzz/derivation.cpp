#include "semantics/derivations/kernel.hpp"
#include "semantics/export/derivations.hpp"
#include "semantics/export/json.hpp"
#include "syntax/source.hpp"
#include "tests/fuzz/target.hpp"

using namespace cohdiff;

void try_input(std::string_view input) {
  std::optional<ClaimedDerivation> claim;
  try {
    claim = read_derivation(input);
  } catch (const Error&) {
    return;
  }
  const auto& [term, point, derivation] = *claim;
  if (!verify(derivation, term, point).verified()) return;
  require(explain(term, point, 100'000).outcome != Explanation::Outcome::absent,
          "the kernel accepts a point that the search rules out");
  require(!to_text(derivation).empty() && !to_latex_document(derivation).empty(), "nothing was written");
  const ClaimedDerivation again = read_derivation(R"({"format":1,"derivation":)" + to_json(derivation) + "}");
  require(verify(again.derivation, term, point).verified(), "a derivation reads back as a wrong one");
}
