// cohdiff check, and cohdiff laws
#include <fmt/core.h>

#include <iostream>

#include "cli/commands.hpp"
#include "cli/output_file.hpp"
#include "cli/verdicts.hpp"
#include "semantics/export/report_json.hpp"

namespace cohdiff::cli {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string where(const CheckResult& result) {
  const std::string subject =
      result.check == "assert" ? "assert " + result.def : result.def + ": " + result.check;
  return result.file.empty() ? subject : fmt::format("{}:{}: {}", result.file, result.line, subject);
}

void write_problem(Terminal& out, const CheckResult& result) {
  write_verdict(out, where(result) + ": ", result);
}

void write_counts(Terminal& out, const char* heading,
                  const std::vector<std::pair<std::string, Summary>>& groups) {
  Rows rows{{heading, "pass", "fail", "inconclusive", "entries"}};
  const auto cell = [&](std::uint64_t count, Style style) {
    return count > 0 ? out.styled(style, grouped(count)) : "0";
  };
  for (const auto& [name, summary] : groups)
    rows.push_back({name, cell(summary.pass, Style::green), cell(summary.fail, Style::red),
                    cell(summary.inconclusive, Style::yellow), grouped(summary.entries)});
  out.table(rows);
}

ExitStatus conclude(const Invocation& call, const Summary& summary) {
  if (!call.options.json)
    call.out.line(call.out.styled(
        summary.fail > 0 ? Style::red : Style::bold,
        fmt::format("{} passed, {} failed, {} inconclusive; {} compared", grouped(summary.pass),
                    grouped(summary.fail), grouped(summary.inconclusive),
                    counted(summary.entries, "non-zero entries"))));
  return summary.fail > 0 ? check_failed : call.options.strict && summary.inconclusive > 0 ? undecided : done;
}

void write_report(const Invocation& call, const CheckReport& report, bool by_file) {
  Terminal& out = call.out;
  if (call.options.verbose) {
    Rows rows{{"verdict", "compared", "check"}};
    for (const CheckResult& result : report.results)
      rows.push_back(
          {verdict_text(out, result.verdict), counted(result.compared, result.unit), where(result)});
    out.table(rows);
  } else {
    std::vector<std::pair<std::string, Summary>> groups;
    for (const CheckResult& result : report.results) {
      const std::string name = by_file                    ? result.file
                               : result.check == "assert" ? "assert " + result.def
                                                          : result.def;
      if (groups.empty() || groups.back().first != name) groups.emplace_back(name, Summary());
      groups.back().second.add(result);
    }
    write_counts(out, by_file ? "file" : "item", groups);
  }
  out.line("");
  for (const Verdict verdict : {Verdict::inconclusive, Verdict::fail})
    for (const CheckResult& result : report.results)
      if (result.verdict == verdict) write_problem(out, result);
}

CheckOptions check_options(const Invocation& call, CheckOptions settings) {
  if (call.options.threads > 1024U) throw Error("--threads is past the limit of 1,024");
  settings.window = call.window(settings.window);
  settings.fuel = call.options.fuel.value_or(settings.fuel);
  settings.precision = call.denote_options().precision;
  settings.threads = call.options.threads.value_or(0);
  settings.progress = [&call](std::size_t finished, std::size_t total) {
    call.out.progress(finished, total);
  };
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
  if (report.counterexample) write_problem(out, report.counterexample->result);
  out.line(fmt::format("{}, of which {} non-zero and {} recursive", counted(report.terms, "terms"),
                       grouped(report.non_zero), grouped(report.recursive)));
}

ExitStatus random_campaign(const Invocation& call) {
  const Options& options = call.options;
  CampaignOptions campaign{.count = *options.random,
                           .seed = options.seed.value_or(0),
                           .coins = options.coins,
                           .fail_fast = options.fail_fast};
  campaign.check = check_options(call, campaign.check);
  if (options.shard) read_shard(*options.shard, campaign);
  const CampaignReport report = check_random(campaign);
  if (report.terms == 0) throw Error("there is nothing to check: raise the count after --random");

  if (options.json)
    call.out.line(to_json(report));
  else
    write_campaign(call.out, report);
  const ExitStatus status = conclude(call, report.summary());
  if (const auto& example = report.counterexample) {
    const std::string path = options.counterexample.value_or(
        fmt::format("counterexample-{}-{}.lcd", campaign.seed, example->index));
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

}  // namespace

ExitStatus check_command(const Invocation& call) {
  if (call.options.random) return random_campaign(call);
  const std::vector<Program> programs = call.programs();
  const CheckReport report = check(programs, check_options(call, {}));
  if (report.results.empty()) throw Error("there is nothing to check: no def and no assert");
  if (call.options.json)
    call.out.line(to_json(report));
  else
    write_report(call, report, programs.size() > 1);
  return conclude(call, report.summary());
}

ExitStatus laws_command(const Invocation& call) {
  const CheckReport report = check_laws(call.window(), call.options.seed.value_or(0));
  if (call.options.json) {
    call.out.line(to_json(report));
  } else {
    Rows rows{{"law", "model", "verdict", "entries"}};
    for (const CheckResult& result : report.results)
      rows.push_back(
          {result.check, result.def, verdict_text(call.out, result.verdict), grouped(result.compared)});
    call.out.table(rows);
    call.out.line("");
    for (const CheckResult& result : report.results)
      if (result.failure) write_problem(call.out, result);
  }
  return conclude(call, report.summary());
}

}  // namespace cohdiff::cli
