#include "semantics/checker/campaign.hpp"

#include <fmt/format.h>

#include <mutex>

#include "semantics/checker/checks/examination.hpp"
#include "semantics/checker/crash_notice.hpp"
#include "semantics/checker/generator/shrink.hpp"
#include "semantics/support/parallel.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

std::optional<CheckResult> first_failure(const CheckReport& report) {
  const auto failed = std::ranges::find(report.results, Verdict::fail, &CheckResult::verdict);
  return failed == report.results.end() ? std::nullopt : std::optional(*failed);
}

std::string crash_text(std::uint64_t index, const CampaignOptions& options, const std::string& term = "") {
  return fmt::format("cohdiff: crashed on term {} of seed {}{}\n", index, options.seed,
                     term.empty() ? "" : ", while checking\ndef main = " + term);
}

CampaignReport check_generated(std::uint64_t index, const CampaignOptions& options) {
  const detail::CrashNotice generating(crash_text(index, options));
  detail::Draw draw;
  try {
    draw = detail::draw_term(options.seed, index, options.coins);
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception& error) {  // typing or reading is at fault, and there is no term to show
    const CheckResult result = detail::failure_by_exception("generation", "", error.what());
    return {1, 0, 0, {{result.check, {.fail = 1}}}, {}, Counterexample{index, make::num(0), result}};
  }
  const Term& term = draw.term;
  const detail::CrashNotice checking(crash_text(index, options, to_string(term)));
  const detail::Subjects subjects;
  detail::Examination exam(term, options.check, detail::Portion::of_call(options.check), subjects);
  const CheckReport checked = examine(exam, term, Printer());
  CampaignReport report{1, exam.is_non_zero, term.contains(Kind::fix), {}, checked.rules};
  report.redraws = {draw.zero + draw.unfinished > 0, draw.zero, draw.unfinished};
  for (const CheckResult& result : checked.results) {
    report.checks[result.check].add(result);
    if (result.check == "soundness" && result.proofs)
      (term.contains(Kind::fix) ? report.recursive_reducts : report.plain_reducts) = *result.proofs;
    if (options.list_undecided && result.verdict == Verdict::inconclusive)
      report.undecided.emplace_back(result).def = fmt::format("term {}, {}", index, Printer().preview(term));
  }
  if (const auto failure = first_failure(checked)) report.counterexample = {index, term, *failure};
  return report;
}

void minimise(Counterexample& example, const CampaignOptions& options) {
  if (example.result.check == "generation") {
    example.source =
        fmt::format("-- Term {} of seed {} could not be generated.\n", example.index, options.seed);
    return;
  }
  example.term = detail::shrink(example.term, [&](const Term& candidate) {
    const detail::CrashNotice notice(crash_text(example.index, options, to_string(candidate)));
    const auto failure = first_failure(check(candidate, options.check));
    if (failure) example.result = *failure;
    return failure.has_value();
  });
  example.result.def = "main";
  example.source = fmt::format(
      "-- Term {} of seed {}, shrunk. It fails the check '{}' under:\n"
      "--   cohdiff check FILE {} --fuel {} --precision {}\ndef main = {}\n",
      example.index, options.seed, example.result.check, detail::flags_of(options.check.window),
      options.check.fuel, options.check.precision.str(), to_string(example.term));
}

}  // namespace

Summary CampaignReport::summary() const {
  Summary total;
  for (const auto& [name, part] : checks) total.add(part);
  return total;
}

void CampaignReport::add(const CampaignReport& other) {
  terms += other.terms;
  non_zero += other.non_zero;
  recursive += other.recursive;
  redraws.terms += other.redraws.terms;
  redraws.zero += other.redraws.zero;
  redraws.unfinished += other.redraws.unfinished;
  plain_reducts.add(other.plain_reducts);
  recursive_reducts.add(other.recursive_reducts);
  for (const auto& [name, part] : other.checks) checks[name].add(part);
  std::ranges::transform(rules, other.rules, rules.begin(), std::plus());
  undecided.insert(undecided.end(), other.undecided.begin(), other.undecided.end());
  if (other.counterexample && (!counterexample || other.counterexample->index < counterexample->index))
    counterexample = other.counterexample;
}

CampaignReport check_random(const CampaignOptions& options) {
  if (options.shard >= options.shards) throw Error("the shard must be below the number of shards");
  detail::require_valid(options.check);
  const std::uint64_t total =
      options.count > options.shard ? (options.count - options.shard - 1) / options.shards + 1 : 0;

  // Reports are added in order, so that stopping at a failure does not depend on the threads.
  CampaignReport report;
  std::map<std::uint64_t, CampaignReport> early;
  std::mutex mutex;
  struct Stop {};
  const auto work = [&](std::size_t k) {
    CampaignReport part = check_generated(options.shard + k * options.shards, options);
    const std::lock_guard lock(mutex);
    early.emplace(k, std::move(part));
    while (!(options.fail_fast && report.counterexample) && early.contains(report.terms))
      report.add(early.extract(report.terms).mapped());
    if (options.fail_fast && report.counterexample) throw Stop();
  };
  try {
    detail::parallel_for(total, options.check.threads, work, options.check.progress);
  } catch (const Stop&) {
    early.clear();
  }
  if (report.counterexample) minimise(*report.counterexample, options);
  return report;
}

}  // namespace cohdiff
