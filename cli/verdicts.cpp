#include "cli/verdicts.hpp"

#include <fmt/core.h>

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

}  // namespace cohdiff::cli
