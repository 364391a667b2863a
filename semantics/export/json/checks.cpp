// What the checker found.
#include "semantics/export/json/writer.hpp"

namespace cohdiff {
namespace {

using detail::Json;

Json verdict_counts(const Summary& summary) {
  return {{"pass", summary.pass}, {"fail", summary.fail}, {"inconclusive", summary.inconclusive}};
}

Json summary_fields(const Summary& summary) {
  return {{"summary", verdict_counts(summary)},
          {"entries_compared", summary.entries},
          {"reduced", summary.reduced},
          {"everywhere", summary.everywhere}};
}

Json proof_counts(const ProofCount& count) { return {{"tried", count.tried}, {"proved", count.proved}}; }

Json rule_counts(const RuleCounts& counts) {
  Json rules;
  for (std::size_t i = 0; i < paper_rule_count; ++i)
    rules[std::string(to_string(static_cast<Rule>(i)))] = counts[i];
  return rules;
}

Json comparison_json(const Comparison& comparison) {
  Json json{{"relation", to_string(comparison.outcome)}, {"compared", comparison.compared}};
  const auto sides = [](const Bounds& left, const Bounds& right) {
    return Json{{"left", detail::json_of(left)}, {"right", detail::json_of(right)}};
  };
  if (comparison.point) {
    json["point"] = detail::json_of(*comparison.point);
    json["text"] = to_string(*comparison.point);
    json["coefficients"] = sides(comparison.left, comparison.right);
  } else {
    Json windows = Json::array();
    for (const Window& window : comparison.windows) {
      windows.push_back(detail::json_of(window));
      if (window.max_size == every_size) windows.back()["max_size"] = nullptr;
    }
    json["reach"] = {{"everywhere", comparison.everywhere},
                     {"by_rewriting", comparison.by_rewriting},
                     {"windows", windows},
                     {"numerals", comparison.numerals},
                     {"width", comparison.width.str()}};
    if (comparison.proof != Proof::none) json["reach"]["proof"] = to_string(comparison.proof);
    if (!comparison.no_proof.empty()) json["reach"]["no_proof"] = comparison.no_proof;
    if (!comparison.parameters.empty())
      json["reach"]["values"] = !comparison.samples.empty() ? "samples"
                                : comparison.inside_only    ? "inside"
                                                            : "all";
  }
  json.update(detail::context_field(comparison.context));
  for (const ParameterValues& values : comparison.samples) {
    Json& sample = json["samples"].emplace_back();
    for (const auto& [name, value] : values) sample[name] = value;
  }
  if (const auto& separation = comparison.separation) {
    json["observer"] = to_string(separation->observer);
    json["probabilities"] = sides(separation->left, separation->right);
  }
  if (!comparison.note.empty()) json["note"] = comparison.note;
  if (comparison.out_of_fuel) json["stopped_by"] = "--fuel";
  return json;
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
  if (result.is_reduced) json["reduced"] = true;
  if (result.proofs || result.comparison) json["everywhere"] = result.everywhere;
  if (result.proofs) json["proofs"] = proof_counts(*result.proofs);
  if (!result.claim.empty()) json["claim"] = result.claim;
  if (result.width > 0) json["width"] = result.width.str();
  if (result.out_of_fuel) json["stopped_by"] = "--fuel";
  if (result.comparison) json["comparison"] = comparison_json(*result.comparison);
  if (const auto& failure = result.failure)
    json["failure"] = {{"term", failure->term},   {"rule", failure->rule},         {"other", failure->other},
                       {"point", failure->point}, {"expected", failure->expected}, {"found", failure->found}};
  return json;
}

}  // namespace

std::string to_json(const Comparison& comparison) { return detail::document_of(comparison_json(comparison)); }

std::string to_json(const CheckReport& report) { return detail::document_of(detail::json_of(report)); }

Json detail::json_of(const CheckReport& report) {
  Json fields = summary_fields(report.summary());
  fields["results"] = Json::array();
  for (const CheckResult& result : report.results) fields["results"].push_back(result_json(result));
  for (const Error& error : report.errors) fields["errors"].push_back(detail::json_of(error));
  if (!report.errors.empty()) fields["error"] = detail::json_of(report.errors[0]);
  return fields;
}

std::string to_json(const CampaignReport& report) {
  Json fields = summary_fields(report.summary());
  fields["terms"] = report.terms;
  fields["non_zero"] = report.non_zero;
  fields["recursive"] = report.recursive;
  fields["rules"] = rule_counts(report.rules);
  fields["coin_steps"] = report.rules[paper_rule_count];
  fields["checks"] = Json::object();
  for (const auto& [name, summary] : report.checks) fields["checks"][name] = verdict_counts(summary);
  fields["coverage"] = Json::object();
  for (const auto& [name, summary] : report.checks)
    fields["coverage"][name] = {{"applied", summary.total()},
                                {"decided", summary.pass + summary.fail},
                                {"reduced", summary.reduced},
                                {"everywhere", summary.everywhere},
                                {"undecided", summary.inconclusive}};
  fields["reducts"] = {{"plain", proof_counts(report.plain_reducts)},
                       {"recursive", proof_counts(report.recursive_reducts)}};
  fields["redrawn"] = {{"terms", report.redraws.terms},
                       {"zero", report.redraws.zero},
                       {"unfinished", report.redraws.unfinished}};
  for (const CheckResult& result : report.undecided) fields["undecided"].push_back(result_json(result));
  if (const auto& example = report.counterexample)
    fields["counterexample"] = {{"index", example->index},
                                {"nodes", example->term.size()},
                                {"source", example->source},
                                {"result", result_json(example->result)}};
  return detail::document_of(fields);
}

}  // namespace cohdiff
