#include "semantics/checker/checks/report.hpp"

namespace cohdiff {

std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::pass ? "pass" : verdict == Verdict::fail ? "fail" : "inconclusive";
}

void Summary::add(const CheckResult& result) {
  ++(result.verdict == Verdict::pass ? pass : result.verdict == Verdict::fail ? fail : inconclusive);
  if (result.unit == "entries") entries += result.compared;
  if (result.is_reduced) ++reduced;
  if (result.everywhere) ++everywhere;
}

void Summary::add(const Summary& other) {
  pass += other.pass;
  fail += other.fail;
  inconclusive += other.inconclusive;
  entries += other.entries;
  reduced += other.reduced;
  everywhere += other.everywhere;
}

Summary CheckReport::summary() const {
  Summary summary;
  for (const CheckResult& result : results) summary.add(result);
  return summary;
}

}  // namespace cohdiff
