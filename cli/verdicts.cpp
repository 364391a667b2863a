#include "cli/verdicts.hpp"

#include <fmt/format.h>

namespace cohdiff::cli {
namespace {

void write_labelled(Terminal& out, const char* label, const std::string& text) {
  if (!text.empty()) out.line("    " + out.styled(Style::faint, padded(label, 10)) + text);
}

}  // namespace

std::string verdict_text(const Terminal& out, Verdict verdict) {
  return out.styled(verdict == Verdict::pass   ? Style::green
                    : verdict == Verdict::fail ? Style::red
                                               : Style::yellow,
                    to_string(verdict));
}

std::string verdict_text(const Terminal& out, const KernelVerdict& verdict) {
  if (!verdict.verified())
    return out.styled(Style::red, "rejected") + " by the kernel: " + verdict.objection();
  return out.styled(Style::green, "verified") + " by the kernel: " + counted(verdict.nodes, "nodes") +
         (verdict.states > 0 ? ", and " + counted(verdict.states, "states") : "");
}

void write_difference(Terminal& out, const Comparison& comparison) {
  const auto sides = [](const Bounds& left, const Bounds& right) {
    return fmt::format("{} on the left, {} on the right", fraction_and_decimal(left),
                       fraction_and_decimal(right));
  };

  write_labelled(out, "there", "the coefficient is " + sides(comparison.left, comparison.right));
  if (const auto& separation = comparison.separation) {
    write_labelled(out, "observer", to_string(separation->observer));
    if (!comparison.context.empty())
      write_labelled(out, "", "takes a side as a function of " + to_string(comparison.context) + ", and");
    write_labelled(out, "", "gives 0 with probability " + sides(separation->left, separation->right));
  }
  write_labelled(out, "note", comparison.note);
}

void write_verdict(Terminal& out, std::string_view prefix, const CheckResult& result) {
  std::string grounds = result.detail;
  if (result.verdict == Verdict::pass && !result.comparison)
    grounds = counted(result.compared, result.unit) + " compared" + (grounds.empty() ? "" : ", " + grounds);
  out.line(fmt::format("{}{}{}", prefix, verdict_text(out, result.verdict),
                       grounds.empty() ? "" : ": " + grounds));
  if (result.comparison && result.comparison->point) return write_difference(out, *result.comparison);
  if (!result.failure || result.comparison) return;
  const auto& [term, rule, other, point, expected, found] = *result.failure;
  for (const auto& [label, text] : {std::pair("claim", result.claim),
                                    {"term", term},
                                    {"rule", rule},
                                    {"other", other},
                                    {"point", point},
                                    {"expected", expected},
                                    {"found", found}})
    write_labelled(out, label, text);
}

std::string where(const CheckResult& result) {
  const std::string subject =
      result.check == "assert" ? "assert " + result.def : result.def + ": " + result.check;
  return result.file.empty() ? subject : fmt::format("{}:{}: {}", result.file, result.line, subject);
}

void write_problem(Terminal& out, const CheckResult& result) {
  write_verdict(out, where(result) + ": ", result);
}

ExitStatus conclude(const Invocation& call, const Summary& summary, bool strict, std::size_t errors) {
  if (!call.options.json)
    call.out.line(call.out.styled(
        summary.fail + errors > 0 ? Style::red : Style::bold,
        fmt::format("{} passed, {} failed, {} inconclusive{}; {} compared", grouped(summary.pass),
                    grouped(summary.fail), grouped(summary.inconclusive),
                    errors > 0 ? ", " + counted(errors, "inputs") + " not checked" : "",
                    counted(summary.entries, "non-zero entries"))));
  if (errors > 0) return bad_input;
  return summary.fail > 0 ? check_failed : strict && summary.inconclusive > 0 ? undecided : done;
}

}  // namespace cohdiff::cli
