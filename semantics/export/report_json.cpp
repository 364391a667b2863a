#include "semantics/export/report_json.hpp"

#include "semantics/export/json.hpp"

namespace cohdiff {
namespace {

using detail::Json;

Json verdict_counts(const Summary& summary) {
  return {{"pass", summary.pass}, {"fail", summary.fail}, {"inconclusive", summary.inconclusive}};
}

Json report_document(const Summary& summary) {
  Json document = detail::new_document();
  document["summary"] = verdict_counts(summary);
  document["entries_compared"] = summary.entries;
  return document;
}

Json rule_counts(const RuleCounts& counts) {
  Json rules;
  for (std::size_t i = 0; i < paper_rule_count; ++i)
    rules[std::string(to_string(static_cast<Rule>(i)))] = counts[i];
  return rules;
}

Json result_json(const CheckResult& result) {
  Json json{{"file", result.file},
            {"line", result.line},
            {"def", result.def},
            {"check", result.check},
            {"verdict", to_string(result.verdict)},
            {"compared", result.compared},
            {"unit", result.unit}};
  if (!result.detail.empty()) json["detail"] = result.detail;
  if (const auto& failure = result.failure)
    json["failure"] = {{"term", failure->term},   {"rule", failure->rule},         {"other", failure->other},
                       {"point", failure->point}, {"expected", failure->expected}, {"found", failure->found}};
  return json;
}

}  // namespace

std::string to_json(const CheckReport& report) {
  Json document = report_document(report.summary());
  document["results"] = Json::array();
  for (const CheckResult& result : report.results) document["results"].push_back(result_json(result));
  return detail::dump(document);
}

std::string to_json(const CampaignReport& report) {
  Json document = report_document(report.summary());
  document["terms"] = report.terms;
  document["non_zero"] = report.non_zero;
  document["recursive"] = report.recursive;
  document["rules"] = rule_counts(report.rules);
  document["coin_steps"] = report.rules[paper_rule_count];
  document["checks"] = Json::object();
  for (const auto& [name, summary] : report.checks) document["checks"][name] = verdict_counts(summary);
  if (const auto& example = report.counterexample)
    document["counterexample"] = {{"index", example->index},
                                  {"nodes", example->term.size()},
                                  {"source", example->source},
                                  {"result", result_json(example->result)}};
  return detail::dump(document);
}

}  // namespace cohdiff
