#include "semantics/export/reduction_json.hpp"

#include "semantics/export/reduction_graph.hpp"
#include "syntax/source.hpp"

namespace cohdiff {

detail::Json detail::json_of(const TermMultiset& terms, Fuel& fuel, const std::vector<std::string>& free) {
  const auto print = [&](const Term& term) { return Printer().print(term, fuel, free); };
  Json fields{{"term", to_source(terms, print, std::ranges::count(free, "choose") > 0)}};
  if (terms.summands.size() == 1 && terms.summands[0].weight == 1) return fields;
  Json& summands = fields["summands"] = Json::array();
  for (const auto& [weight, term] : terms.summands)
    summands.push_back({{"weight", weight.str()}, {"term", print(term)}});
  return fields;
}

std::string to_json(const ReductionGraph& graph, const Context& context) {
  using detail::Json;
  const std::vector<std::string> free = names_of(context);
  Json document = detail::new_document();
  document["type"] = to_string(graph.nodes.at(0).terms.type);
  if (!context.empty()) document["context"] = detail::json_of(context);
  document["complete"] = graph.is_complete();
  if (!graph.is_complete()) document["stopped_by"] = to_string(graph.stopped_by);
  Json& normal_forms = document["normal_forms"] = Json::array();
  for (std::size_t id = 0; id < graph.nodes.size(); ++id)
    if (graph.nodes[id].is_normal) normal_forms.push_back(id);

  std::string text = detail::dump(document);
  text.back() = ',';
  text += R"("nodes":[)";
  try {
    Fuel room(64 << 20);
    for (std::size_t id = 0; id < graph.nodes.size(); ++id) {
      const auto& [terms, is_explored, is_normal] = graph.nodes[id];
      Json node{{"id", id}, {"normal", is_normal}, {"explored", is_explored}};
      node.update(detail::json_of(terms, room, free));
      text.append(id == 0 ? "\n" : ",\n").append(detail::dump(node));
    }
  } catch (const OutOfFuel&) {
    throw Error("with their definitions written out, the terms of this graph are past the limit of 256 MiB");
  }
  text += R"(],"edges":[)";
  for (const auto& edge : graph.edges)
    text.append(&edge == graph.edges.data() ? "\n" : ",\n")
        .append(detail::dump({{"from", edge.from}, {"to", edge.to}, {"rule", to_string(edge.rule)}}));
  return text + "]}";
}

}  // namespace cohdiff
