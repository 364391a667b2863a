// A denotation is a morphism of Pcoh, so its norm is at most 1.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "semantics/checker/checks/examination.hpp"
#include "semantics/matrices/norm.hpp"

namespace cohdiff::detail {

void check_morphism(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  tally.rely_on(own);
  if (own.entries.empty()) return;
  // The bounds of an enclosure may add up to just above 1, so its lower ones are put on trial.
  Denotation listed = own;
  listed.status = Status::exact;
  const NormReport report =
      norm(listed, {.fuel = exam.fuel.grant(Effort::usual), .only_membership = true, .candidates = 2});
  exam.fuel.charge(report.fuel_used);

  if (report.is_morphism() == false) {
    std::vector<std::string> arguments;
    for (const TermMultiset& argument : report.at)
      arguments.push_back(to_source(argument, [](const Term& term) { return Printer().preview(term); }));
    return tally.fail({exam.term, "the norm"}, fmt::format("{}", fmt::join(arguments, "; ")), "at most 1",
                      "at least " + report.norm.lower.str());
  }
  if (report.is_morphism()) return tally.count(own.entries.size());
  // Above first order, and where the entries are too many to prove a bound on, some arguments were tried.
  tally.reduce("on some arguments only: no upper bound of the norm is proved");
  if (report.norm.lower > 0)
    tally.count(1, "masses");
  else if (report.out_of_fuel)
    tally.out_of_fuel();
}

}  // namespace cohdiff::detail
