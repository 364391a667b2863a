#include "cli/verdicts.hpp"

#include <fmt/format.h>

namespace cohdiff::cli {

std::string verdict_text(const Terminal& out, Verdict verdict) {
  return out.styled(verdict == Verdict::pass   ? Style::green
                    : verdict == Verdict::fail ? Style::red
                                               : Style::yellow,
                    to_string(verdict));
}

void write_verdict(Terminal& out, std::string_view prefix, const CheckResult& result) {
  const std::string grounds = result.detail.empty() && result.verdict == Verdict::pass
                                  ? counted(result.compared, result.unit) + " compared"
                                  : result.detail;
  out.line(fmt::format("{}{}{}", prefix, verdict_text(out, result.verdict),
                       grounds.empty() ? "" : ": " + grounds));
  if (!result.failure) return;
  const auto& [term, rule, other, point, expected, found] = *result.failure;
  for (const auto& [label, text] : {std::pair("term", term),
                                    {"rule", rule},
                                    {"other", other},
                                    {"point", point},
                                    {"expected", expected},
                                    {"found", found}})
    if (!text.empty()) out.line("    " + out.styled(Style::faint, padded(label, 10)) + text);
}

std::string where(const CheckResult& result) {
  const std::string subject =
      result.check == "assert" ? "assert " + result.def : result.def + ": " + result.check;
  return result.file.empty() ? subject : fmt::format("{}:{}: {}", result.file, result.line, subject);
}

void write_problem(Terminal& out, const CheckResult& result) {
  write_verdict(out, where(result) + ": ", result);
}

ExitStatus conclude(const Invocation& call, const Summary& summary, bool strict) {
  if (!call.options.json)
    call.out.line(call.out.styled(
        summary.fail > 0 ? Style::red : Style::bold,
        fmt::format("{} passed, {} failed, {} inconclusive; {} compared", grouped(summary.pass),
                    grouped(summary.fail), grouped(summary.inconclusive),
                    counted(summary.entries, "non-zero entries"))));
  return summary.fail > 0 ? check_failed : strict && summary.inconclusive > 0 ? undecided : done;
}

}  // namespace cohdiff::cli
