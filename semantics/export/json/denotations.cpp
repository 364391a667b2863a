// Denotations, and the answers that are read off them.
#include "semantics/export/json/writer.hpp"

namespace cohdiff {
namespace {

using detail::context_field;
using detail::Json;
using detail::json_of;
using detail::JsonWriter;

void write_denotation(JsonWriter& json, const DenotationView& denotation, bool with_cost = false) {
  const Denotation& head = denotation.head;
  json.document().fields({{"model", to_string(head.model)}, {"type", to_string(head.type)}});
  json.fields(context_field(head.context));
  if (!head.parameters.empty()) json.key("parameters").value(head.parameters);
  json.fields({{"window", json_of(head.window)}, {"status", to_string(head.status)}});
  if (head.unlisted) json.key("unlisted").string(head.unlisted->str());
  if (!head.note.empty()) json.key("note").string(head.note);
  if (!head.stopped_by.empty()) json.key("stopped_by").string(head.stopped_by);
  if (with_cost) json.fields({{"operations", head.operations}, {"fuel_used", head.fuel_used}});
  json.key("entries").lines();
  for (std::size_t i = 0; i < denotation.size; ++i) {
    const Entry entry = denotation.entry(i);
    json.object().key("text").string(to_string(entry.point));
    if (head.model == Model::pcoh) {
      json.key("coefficient")
          .string(entry.formula ? std::string(entry.formula.text()) : entry.coefficient.str());
      if (head.status != Status::exact && entry.upper) json.key("upper").string(entry.upper->str());
    }
    if (std::ranges::binary_search(head.infinite, entry.point)) json.key("infinite").value(true);
    json.key("point").point(entry.point).end();
  }
  json.end().end();
}

std::string finish_with_list(JsonWriter& json, const char* name, const std::vector<Denotation>& parts) {
  json.key(name).lines();
  for (const Denotation& part : parts) write_denotation(json, part);
  return json.finish();
}

// A formula is both of its bounds.
template <class Result>
std::string expectations(const Result& result,
                         std::initializer_list<std::pair<const char*, Coefficient>> numbers,
                         const Json& infinities) {
  Json fields;
  if (!result.parameters.empty()) fields["parameters"] = result.parameters;
  for (const auto& [name, known] : numbers)
    fields[name] = known.formula ? Json{{"lower", known.formula.text()}, {"upper", known.formula.text()}}
                                 : json_of(known.bounds);
  fields.update(infinities);
  if (!result.stopped_by.empty()) fields["stopped_by"] = result.stopped_by;
  if (!result.note.empty()) fields["note"] = result.note;
  return detail::document_of(fields);
}

}  // namespace

void write_json(std::ostream& out, const DenotationView& denotation, bool with_cost) {
  JsonWriter json(out);
  write_denotation(json, denotation, with_cost);
  json.finish();
}

std::string to_json(const std::vector<Denotation>& taylor_coefficients) {
  return finish_with_list(JsonWriter().document(), "taylor", taylor_coefficients);
}

std::string to_json(const Derivatives& derivatives) {
  JsonWriter json;
  write_denotation(json.document().key("value"), derivatives.value);
  return finish_with_list(json, "derivatives", derivatives.derivatives);
}

std::string to_json(const Uses& uses) {
  return expectations(uses,
                      {{"termination", {uses.termination, uses.termination_formula}},
                       {"uses", {uses.uses, uses.uses_formula}}},
                      uses.is_infinite ? Json{{"infinite", true}} : Json::object());
}

std::string to_json(const Moments& moments) {
  Json proved = Json::object();
  if (moments.mean.is_infinite) proved["infinite"] = true;
  if (moments.variance.is_infinite) proved["infinite_variance"] = true;
  return expectations(
      moments, {{"termination", moments.termination}, {"mean", moments.mean}, {"variance", moments.variance}},
      proved);
}

std::string to_json(const EquationSystem& system, const Context& context) {
  Json fields{{"model", "pcoh"},
              {"type", to_string(system.type)},
              {"window", json_of(system.window)},
              {"parameters", system.parameters},
              {"complete", system.is_complete}};
  fields.update(context_field(context));
  if (!system.is_complete) fields["stopped_by"] = "--fuel";
  JsonWriter json;
  json.document().fields(fields).key("equations").list();
  for (const auto& [unknown, polynomial] : system.equations)
    json.string(std::string(unknown).append(" = ").append(polynomial));
  json.end().key("entries").list();
  for (const auto& [point, coefficient] : system.entries)
    json.object()
        .fields({{"text", to_string(point)}, {"coefficient", coefficient}})
        .key("point")
        .point(point)
        .end();
  return json.finish();
}

std::string to_json(const NormReport& report) {
  Json fields{{"type", to_string(report.type)}};
  fields.update(context_field(report.context));
  fields["window"] = json_of(report.window);
  fields["norm"] = json_of(report.norm);
  fields["morphism"] = report.is_morphism() ? Json(*report.is_morphism()) : Json();
  fields["at"] = Json::array();
  for (const TermMultiset& argument : report.at)
    fields["at"].push_back(to_source(argument, [](const Term& term) { return to_string(term); }));
  if (!report.note.empty()) fields["note"] = report.note;
  if (report.out_of_fuel) fields["stopped_by"] = "--fuel";
  return detail::document_of(fields);
}

}  // namespace cohdiff
