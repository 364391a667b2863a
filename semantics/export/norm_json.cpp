#include "semantics/export/norm_json.hpp"

#include "semantics/export/json.hpp"

namespace cohdiff {

std::string to_json(const NormReport& report) {
  using detail::Json;
  Json document = detail::new_document();
  document["type"] = to_string(report.type);
  if (!report.context.empty()) document["context"] = detail::json_of(report.context);
  document["window"] = detail::json_of(report.window);
  document["norm"] = detail::json_of(report.norm);
  document["morphism"] = report.is_morphism() ? Json(*report.is_morphism()) : Json();
  document["at"] = Json::array();
  for (const TermMultiset& argument : report.at)
    document["at"].push_back(to_source(argument, [](const Term& term) { return to_string(term); }));
  if (!report.note.empty()) document["note"] = report.note;
  if (report.out_of_fuel) document["stopped_by"] = "--fuel";
  return detail::dump(document);
}

}  // namespace cohdiff
