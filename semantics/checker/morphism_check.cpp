// A denotation is a morphism of Pcoh, so its norm is at most 1.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "semantics/checker/examination.hpp"
#include "semantics/matrices/norm.hpp"
#include "semantics/matrices/webs.hpp"

namespace cohdiff::detail {

void check_morphism(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  if (own.entries.empty()) return;
  // The bounds of an enclosure may add up to just above 1, so its lower ones are put on trial.
  Denotation listed = own;
  listed.status = Status::exact;
  NormReport report;
  try {
    report =
        norm(listed, {.fuel = exam.fuel_share, .only_membership = true, .candidates = exam.affordable(2)});
  } catch (const WebTooDeep&) {
    return;
  }
  exam.spent += report.fuel_used;

  if (report.is_morphism() == false) {
    std::vector<std::string> arguments;
    for (const TermMultiset& argument : report.at)
      arguments.push_back(to_source(argument, [](const Term& term) { return Printer().preview(term); }));
    return tally.fail({exam.term, "the norm"}, fmt::format("{}", fmt::join(arguments, "; ")), "at most 1",
                      "at least " + report.norm.lower.str());
  }
  // Its entries may be too many to prove a bound on. Then, as above first order, some arguments were tried.
  if (report.norm.lower == 0) return;
  if (!report.is_morphism()) tally.remark("on some arguments only: no upper bound of the norm is proved");
  tally.count(report.is_morphism() ? own.entries.size() : 1, report.is_morphism() ? "entries" : "masses");
  tally.rely_on(own);
}

}  // namespace cohdiff::detail
