// The rewriting rules as theorems: the rewriter says what each one does, and the prover judges that.
#include "semantics/checker/rule_laws.hpp"

#include "semantics/checker/checks/tally.hpp"
#include "semantics/checker/generator/redexes.hpp"
#include "semantics/rewriting/contexts.hpp"
#include "semantics/series/prover.hpp"

namespace cohdiff::detail {
namespace {

void judge(const Term& redex, const Reduct& reduct, Tally& tally) {
  constexpr std::uint64_t fuel_for_one = 4'000'000;
  const Context context = variables_of(redex);
  const Term from = closure_of(context, redex);
  const Term to = closure_of(context, reduct.term);
  const Claim claim(from, std::string(to_string(reduct.rule)), to);
  if (from.type() != to.type()) return tally.fail(claim, "", preview(from.type()), preview(to.type()));
  Fuel fuel(fuel_for_one);
  const bool is_proved = static_cast<bool>(prove(from, to, series::Relation::equal, fuel));
  tally.note_proof(is_proved);
  tally.count(1, "instances");
  if (is_proved) return;
  const Comparison found = compare(from, to, {.fuel = fuel_for_one, .context = context});
  if (found.point)
    tally.fail(claim, difference_of(found), to_text(found.left), to_text(found.right));
  else
    tally.undecided("not proved of " + to_string(from));
}

}  // namespace

std::vector<Reduct> contractions_at_root(const Term& term) {
  std::vector<Reduct> found;
  Fuel fuel;
  for_each_redex(term, fuel, [&](const Redex& redex) {
    if (redex.path.empty()) found.push_back(redex.contraction);
    return redex.path.empty();
  });
  return found;
}

std::vector<CheckResult> prove_rules(const Rewriter& rewriter) {
  const Printer printer;
  std::vector<Tally> tallies;
  for (std::size_t i = 0; i < paper_rule_count; ++i)
    tallies.emplace_back(std::string(to_string(static_cast<Rule>(i))), printer);
  for (const Term& redex : generic_redexes())
    for (const Reduct& reduct : rewriter(redex))
      if (Tally& tally = tallies[static_cast<std::size_t>(reduct.rule)]; !tally.is_over())
        judge(redex, reduct, tally);
  std::vector<CheckResult> results;
  for (const Tally& tally : tallies) results.emplace_back(tally.result()).def = "series";
  return results;
}

}  // namespace cohdiff::detail
