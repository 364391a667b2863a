#include "cli/report/contents.hpp"
#include "cli/terminal.hpp"
#include "semantics/derivations/kernel.hpp"
#include "semantics/export/judgement.hpp"

namespace cohdiff::cli {
namespace {

constexpr std::size_t most_report_entries = 300;
constexpr std::size_t most_report_nodes = 400;
constexpr std::uint64_t derivation_share_of_fuel = 20;

Json entry_contents(const Denotation& denotation, const Entry& entry, const Rational& largest) {
  const Bounds bounds = denotation.bounds(entry);
  const std::string point = to_string(entry.point);
  const std::size_t arrow = point.rfind(" -> ");
  const bool is_ground = arrow == std::string::npos;
  return {{"point", point},
          {"row", is_ground ? "" : point.substr(0, arrow)},
          {"column", is_ground ? point : point.substr(arrow + 4)},
          {"lower", bounds.lower.str()},
          {"upper", bounds.upper ? Json(bounds.upper->str()) : Json()},
          {"decimal", decimal(bounds)},
          {"heat", largest > 0 ? Rational(entry.coefficient / largest).convert_to<double>() : 0}};
}

// Only a derivation that the kernel accepts is shown. Otherwise `missing` says why there is none.
Json derivation_contents(const ReportSubject& subject, const Point& point) {
  const auto [outcome, derivation, note] =
      explain(subject.term, point, subject.settings.fuel / derivation_share_of_fuel);
  if (!derivation) return {{"missing", note}};
  const auto& nodes = derivation->nodes;
  if (nodes.size() > most_report_nodes)
    return {{"missing", "it has " + counted(nodes.size(), "nodes") + ", too many for this page"}};
  if (const auto rejection = verify(*derivation, subject.term, point).rejection)
    return {{"missing", "the kernel rejected the one found, at " + to_string(*rejection)}};
  Json rows = Json::array();
  for (const Derivation::Node& node : nodes) {
    const detail::Judgement judgement(node, subject.printer, 72);
    rows.push_back({node.rule, judgement.context, judgement.term, judgement.point, node.premises});
  }
  return {{"nodes", std::move(rows)}};
}

// After a few failures the rest, which are larger points, are not tried.
void add_derivations(Json& listed, const Denotation& denotation, const ReportSubject& subject) {
  Allowance allowance(subject.room);
  unsigned failures = 0;
  for (std::size_t i = 0; i < listed.size(); ++i) {
    Json derivation{{"missing", "this page has no room for it"}};
    if (failures < 10) {
      Json found = derivation_contents(subject, denotation.entries[i].point);
      if (allowance.admits(found)) derivation = std::move(found);
    }
    if (derivation.contains("missing")) ++failures;
    listed[i]["derivation"] = std::move(derivation);
  }
}

}  // namespace

Json matrix_contents(const ReportSubject& subject) {
  const Denotation denotation = denote(subject.term, subject.settings);
  const auto first =
      std::span(denotation.entries).first(std::min(denotation.entries.size(), most_report_entries));
  Rational largest;
  for (const Entry& entry : first) largest = std::max(largest, entry.coefficient);

  Json listed = Json::array();
  Allowance allowance(subject.room);
  for (const Entry& entry : first) {
    Json item = entry_contents(denotation, entry, largest);
    if (!allowance.admits(item)) break;
    listed.push_back(std::move(item));
  }
  add_derivations(listed, denotation, subject);
  return {{"status", to_string(denotation.status)},
          {"note", denotation.note},
          {"unlisted", denotation.unlisted ? Json(decimal({0, denotation.unlisted})) : Json()},
          {"total", denotation.entries.size()},
          {"entries", std::move(listed)}};
}

}  // namespace cohdiff::cli
