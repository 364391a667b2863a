#include <fmt/format.h>

#include <iostream>

#include "cli/commands/all.hpp"
#include "cli/input_file.hpp"
#include "cli/output_file.hpp"
#include "cli/verdicts.hpp"

namespace cohdiff::cli {
namespace {

struct CheckFlags {
  std::optional<std::uint64_t> threads;
  std::optional<std::uint64_t> random;
  std::optional<std::string> shard;
  std::optional<std::string> counterexample;
  Chance coins = Chance::sometimes;
  bool fail_fast = false;
  bool strict = false;
  bool verbose = false;
};

using Rows = std::vector<std::vector<std::string>>;

void write_counts(Terminal& out, const char* heading,
                  const std::vector<std::pair<std::string, Summary>>& groups) {
  Rows rows{{heading, "applied", "pass", "reduced", "fail", "inconclusive", "entries"}};
  const auto cell = [&](std::uint64_t count, Style style) {
    return count > 0 ? out.styled(style, grouped(count)) : "0";
  };
  for (const auto& [name, summary] : groups)
    rows.push_back({name, grouped(summary.total()), cell(summary.pass, Style::green),
                    grouped(summary.reduced), cell(summary.fail, Style::red),
                    cell(summary.inconclusive, Style::yellow), grouped(summary.entries)});
  out.table(rows);
}

// One line for each definition, however many of its checks are undecided.
void write_undecided(Terminal& out, std::span<const CheckResult> results) {
  const auto item = [](const CheckResult& result) { return std::tie(result.file, result.line, result.def); };
  for (auto first = results.begin(); first != results.end();) {
    const auto last =
        std::find_if(first, results.end(), [&](const auto& r) { return item(r) != item(*first); });
    std::optional<CheckResult> merged;
    for (; first != last; ++first) {
      if (first->verdict != Verdict::inconclusive || first->comparison) continue;
      if (!merged) {
        merged = *first;
        continue;
      }
      merged->check += ", " + first->check;
      if (!(first->out_of_fuel && std::exchange(merged->out_of_fuel, true)) &&
          merged->detail.find(first->detail) == std::string::npos)
        merged->detail += "; " + first->detail;
    }
    if (merged) write_problem(out, *merged);
  }
}

void write_summary(Terminal& out, const CheckReport& report, bool by_file) {
  std::vector<std::pair<std::string, Summary>> groups;
  for (const CheckResult& result : report.results) {
    if (result.comparison && !by_file) continue;
    const std::string& name = by_file ? result.file : result.def;
    if (groups.empty() || groups.back().first != name) groups.emplace_back(name, Summary());
    groups.back().second.add(result);
  }
  if (!groups.empty()) {
    write_counts(out, by_file ? "file" : "def", groups);
    out.line("");
  }
  write_undecided(out, report.results);
  std::uint64_t bounded = 0;
  for (const CheckResult& result : report.results) {
    if (!result.comparison || result.verdict == Verdict::fail) continue;
    if (!by_file || result.verdict == Verdict::inconclusive)
      write_problem(out, result);
    else if (!result.comparison->point && !result.comparison->is_proved_equal())
      ++bounded;
  }
  if (const std::uint64_t proved = report.summary().everywhere; proved > 0 && !groups.empty())
    out.line(counted(proved, "checks") + " proved everywhere");
  if (bounded > 0)
    out.line(counted(bounded, "asserts") +
             " passed within a window, a width or some values, which --verbose states");
  if (const std::uint64_t reduced = report.summary().reduced; reduced > 0)
    out.line(counted(reduced, "checks") + " passed on a reduced extent, which --verbose states");
}

void write_report(Terminal& out, const CheckFlags& flags, const CheckReport& report, bool by_file) {
  if (!flags.verbose) write_summary(out, report, by_file);
  for (const CheckResult& result : report.results)
    if (flags.verbose && result.verdict != Verdict::fail) write_problem(out, result);
  for (const CheckResult& result : report.results)
    if (result.verdict == Verdict::fail) write_problem(out, result);
}

CheckOptions check_options(const Invocation& call, const CheckFlags& flags, const CheckOptions& defaults) {
  if (flags.threads > 1024U) throw Error("--threads is past the limit of 1,024");
  CheckOptions settings = call.check_options(defaults);
  settings.threads = flags.threads.value_or(0);
  return settings;
}

// Shards may be numbered from 0 or from 1: N/N is 0/N.
void read_shard(std::string_view text, CampaignOptions& campaign) {
  const auto slash = text.find('/');
  if (slash != std::string_view::npos) {
    campaign.shard = parse_natural(text.substr(0, slash), "--shard");
    campaign.shards = parse_natural(text.substr(slash + 1), "--shard");
  }
  if (slash == std::string_view::npos || campaign.shards == 0 || campaign.shard > campaign.shards)
    throw Error(fmt::format("--shard needs I/N with I from 1 to N, and got '{}'", text));
  campaign.shard %= campaign.shards;
}

void write_campaign(Terminal& out, const CampaignReport& report) {
  write_counts(out, "check", {report.checks.begin(), report.checks.end()});
  out.line("");
  Rows rows{{"rule", "compared", "rule", "compared"}};
  for (std::size_t i = 0; i < paper_rule_count; ++i) {
    if (i < paper_rule_count / 2) rows.emplace_back();
    auto& row = rows[1 + i % (paper_rule_count / 2)];
    row.insert(row.end(), {std::string(to_string(static_cast<Rule>(i))), grouped(report.rules[i])});
  }
  out.table(rows);
  out.line("");
  write_undecided(out, report.undecided);
  if (report.counterexample) write_problem(out, report.counterexample->result);
  out.line(fmt::format("{}, of which {} non-zero and {} recursive", counted(report.terms, "terms"),
                       grouped(report.non_zero), grouped(report.recursive)));
  out.line(fmt::format("{} drawn again, which threw away {} that showed zero and {} that ran out of fuel",
                       counted(report.redraws.terms, "terms"), counted(report.redraws.zero, "draws"),
                       grouped(report.redraws.unfinished)));
  out.line(fmt::format("{} of {} reducts proved for terms without fix, and {} of {} for the others",
                       grouped(report.plain_reducts.proved), grouped(report.plain_reducts.tried),
                       grouped(report.recursive_reducts.proved), grouped(report.recursive_reducts.tried)));
  out.line(counted(report.summary().reduced, "checks") + " passed on a reduced extent");
}

// Said before the campaign rather than after it.
void require_free(const std::filesystem::path& counterexample) {
  refuse_if_input(counterexample);
  const auto resolved = [](const std::filesystem::path& path) { return weakly_canonical(absolute(path)); };
  for (const std::filesystem::path& output : OutputFile::open_paths())
    if (resolved(output) == resolved(counterexample))
      throw Error("--counterexample and -o name the same file");
}

// An earlier counterexample may have been edited since.
std::string unused_name(const std::string& stem) {
  std::string name = stem + ".lcd";
  for (int copy = 2; std::filesystem::exists(name); ++copy) name = fmt::format("{}-{}.lcd", stem, copy);
  return name;
}

ExitStatus random_campaign(const Invocation& call, const CheckFlags& flags) {
  const Options& options = call.options;
  CampaignOptions campaign{.count = *flags.random,
                           .seed = options.seed.value_or(0),
                           .coins = flags.coins,
                           .fail_fast = flags.fail_fast};
  campaign.check = check_options(call, flags, campaign.check);
  if (flags.shard) read_shard(*flags.shard, campaign);
  campaign.list_undecided = flags.verbose;
  if (flags.counterexample) require_free(*flags.counterexample);
  announce_crashes();
  const CampaignReport report = check_random(campaign);
  if (report.terms == 0) throw Error("there is nothing to check: raise the count after --random");

  if (options.json)
    call.out.line(to_json(report));
  else
    write_campaign(call.out, report);
  const ExitStatus status = conclude(call, report.summary(), flags.strict);
  if (const auto& example = report.counterexample) {
    const std::string path = flags.counterexample.value_or(
        unused_name(fmt::format("counterexample-{}-{}", campaign.seed, example->index)));
    try {
      OutputFile file(path);
      file.stream() << example->source;
      file.commit();
      std::cerr << "cohdiff: the counterexample is in " << path << '\n';
    } catch (const Error& error) {  // the report is out already, and the failure is the news
      std::cerr << error.report() << '\n' << example->source;
    }
  }
  return status;
}

ExitStatus check_programs(const Invocation& call, const CheckFlags& flags) {
  if (flags.random) return random_campaign(call, flags);
  const auto [programs, unread] = call.programs();
  CheckReport report = check(programs, check_options(call, flags, {}));
  report.errors.insert(report.errors.begin(), unread.begin(), unread.end());
  if (report.results.empty() && report.errors.empty())
    throw Error("there is nothing to check: no def and no assert");
  if (report.results.empty() && report.errors.size() == 1) throw Error(report.errors[0]);
  if (call.options.json)
    call.out.line(to_json(report));
  else
    write_report(call.out, flags, report, programs.size() + unread.size() > 1);
  const ExitStatus status = conclude(call, report.summary(), flags.strict, report.errors.size());
  call.out.stream().flush();
  show_problems(report.errors);
  return status;
}

}  // namespace

void check_command(Command& command) {
  command.describe("check", "Cross-check every def and assert, or generated terms",
                   "  cohdiff check examples\n  cohdiff check --random 1000 --seed 1");
  command.json().texts("PATH", command.options.paths, "", "Programs and folders of programs");
  CheckFlags& flags = command.term().window().fuel().precision().performs(check_programs);
  command.toggle("--strict", flags.strict, "Exit with status 3 if a check is inconclusive");
  command.toggle("-v,--verbose", flags.verbose, "List every result; with --random, the undecided ones");
  command.natural("--threads", flags.threads,
                  "Most threads to use (default: all cores); the output is the same");
  command.natural("--random", flags.random, "Check this many generated terms (window: 1 and 3)")
      .excludes("PATH")
      .excludes("-e")
      .excludes("--def")
      .excludes("--set");
  command.natural("--seed", command.options.seed, "Seed of the generator (default: 0)").needs("--random");
  command.text("--shard", flags.shard, "I/N", "Only every Nth term, starting from the Ith").needs("--random");
  command
      .choice("--coins", flags.coins, {"never", "sometimes", "always"},
              "Which terms have coins (default: sometimes)")
      .needs("--random");
  command.toggle("--fail-fast", flags.fail_fast, "Stop at the first term that fails").needs("--random");
  command.text("--counterexample", flags.counterexample, "FILE", "Where to write the shrunk failure")
      .needs("--random");
}

}  // namespace cohdiff::cli
