#include "semantics/export/equations.hpp"

#include "semantics/export/json.hpp"
#include "semantics/export/labels.hpp"
#include "semantics/export/latex.hpp"

namespace cohdiff {

std::string to_json(const EquationSystem& system, const Context& context) {
  using detail::Json;
  using detail::json_of;
  Json document = detail::new_document();
  document.update({{"model", "pcoh"},
                   {"type", to_string(system.type)},
                   {"window", json_of(system.window)},
                   {"parameters", system.parameters},
                   {"complete", system.is_complete}});
  if (!context.empty()) document["context"] = json_of(context);
  if (!system.is_complete) document["stopped_by"] = "--fuel";
  Json equations = Json::array();
  for (const auto& [unknown, polynomial] : system.equations)
    equations.push_back(std::string(unknown).append(" = ").append(polynomial));
  document["equations"] = std::move(equations);
  Json entries = Json::array();
  for (const auto& [point, coefficient] : system.entries)
    entries.push_back({{"text", to_string(point)}, {"coefficient", coefficient}, {"point", json_of(point)}});
  document["entries"] = std::move(entries);
  return detail::dump(document);
}

std::string to_latex(const EquationSystem& system, const Context& context) {
  using detail::typeset;
  std::string latex = R"(\begin{array}{ll})";
  const auto add_row = [&](const std::string& left, const std::string& right) {
    latex.append("\n{}").append(left).append(" & ").append(right).append(R"( \\)");
  };
  for (const auto& [unknown, polynomial] : system.equations)
    add_row(typeset(unknown), "{}= " + typeset(polynomial));
  latex += "\n\\hline";
  for (const auto& [point, coefficient] : system.entries)
    add_row(typeset(labelled(point, context)),
            (system.is_complete ? "" : R"({}\geq )") + typeset(coefficient));
  return latex + "\n\\end{array}";
}

}  // namespace cohdiff
