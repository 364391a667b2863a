// Terms and their reducts. Definitions are written out, so that each term reads back alone.
#include <algorithm>

#include "semantics/export/json/writer.hpp"

namespace cohdiff {
namespace {

using detail::context_field;
using detail::Json;
using detail::JsonWriter;

// The field `term` and, unless the multiset is one term of weight 1, `summands`.
Json term_fields(const TermMultiset& terms, Fuel& fuel, const std::vector<std::string>& free) {
  const auto print = [&](const Term& term) { return Printer().print(term, fuel, free); };
  Json fields{{"term", to_source(terms, print, std::ranges::count(free, "choose") > 0)}};
  if (terms.summands.size() == 1 && terms.summands[0].weight == 1) return fields;
  Json& summands = fields["summands"] = Json::array();
  for (const auto& [weight, term] : terms.summands)
    summands.push_back({{"weight", weight.str()}, {"term", print(term)}});
  return fields;
}

}  // namespace

std::string type_to_json(const Definition& definition) {
  return JsonWriter()
      .document()
      .key("type")
      .string(to_string(definition.type()))
      .fields(context_field(definition.context))
      .finish();
}

std::string term_to_json(const Definition& definition, Fuel& fuel) {
  const Json fields{{"term", Printer().print(definition.body(), fuel, names_of(definition.context))},
                    {"type", to_string(definition.type())}};
  return JsonWriter().document().fields(fields).fields(context_field(definition.context)).finish();
}

std::string to_json(const PowerSeries& series) {
  const Json fields{{"series", series.text},
                    {"latex", series.latex},
                    {"recursive", series.is_recursive},
                    {"type", to_string(series.type)}};
  return JsonWriter().document().fields(fields).fields(context_field(series.context)).finish();
}

void write_json(std::ostream& out, const Context& context, Fuel& fuel,
                const std::function<Reduction(const StepVisitor&)>& reduction) {
  const std::vector<std::string> free = names_of(context);
  JsonWriter json(out);
  json.document().key("steps").lines();
  const Reduction done = reduction([&](Rule rule, const TermMultiset& terms) {
    const Json step = term_fields(terms, fuel, free);  // first, since fuel may run out
    json.object().key("rule").string(to_string(rule)).fields(step).end();
  });
  json.end().key("outcome").string(to_string(done.end));
  if (done.stopped_by != ReductionBound::none) json.key("stopped_by").string(to_string(done.stopped_by));
  json.fields(context_field(context)).finish();
}

std::string to_json(const ReductionGraph& graph, const Context& context) try {
  const std::vector<std::string> free = names_of(context);
  JsonWriter json;
  json.document().key("type").string(to_string(graph.nodes.at(0).terms.type)).fields(context_field(context));
  json.key("complete").value(graph.is_complete());
  if (!graph.is_complete()) json.key("stopped_by").string(to_string(graph.stopped_by));
  json.key("normal_forms").list();
  for (std::size_t id = 0; id < graph.nodes.size(); ++id)
    if (graph.nodes[id].is_normal) json.value(id);
  json.end().key("nodes").lines();
  Fuel room(64 << 20);
  for (std::size_t id = 0; id < graph.nodes.size(); ++id) {
    const auto& [terms, is_explored, is_normal] = graph.nodes[id];
    json.object().fields({{"id", id}, {"normal", is_normal}, {"explored", is_explored}});
    json.fields(term_fields(terms, room, free)).end();
  }
  json.end().key("edges").lines();
  for (const auto& [from, to, rule] : graph.edges)
    json.value({{"from", from}, {"to", to}, {"rule", to_string(rule)}});
  return json.finish();
} catch (const OutOfFuel&) {
  throw Error("with their definitions written out, the terms of this graph are past the limit of 256 MiB");
}

}  // namespace cohdiff
