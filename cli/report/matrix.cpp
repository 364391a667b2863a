#include "cli/report/contents.hpp"
#include "cli/terminal.hpp"
#include "semantics/derivations/kernel.hpp"
#include "semantics/export/judgement.hpp"
#include "semantics/export/labels.hpp"
#include "semantics/interpretation/observation.hpp"

namespace cohdiff::cli {
namespace {

constexpr std::size_t most_report_entries = 300;
constexpr std::size_t most_report_nodes = 400;
constexpr std::uint64_t derivation_share_of_fuel = 20;

Json entry_contents(const detail::Row& row, const Context& context, const Rational& largest) {
  const Bounds& bounds = row.bounds;
  const std::string text = labelled(row.point, context);
  const bool has_arrow = row.point.args().size() > context.size();
  const std::string_view sign = has_arrow ? " -> " : " ⊢ ";
  const std::size_t split = text.rfind(sign);
  const bool is_ground = row.point.args().empty();
  const bool is_formula = !row.formula.empty();
  return {{"point", to_string(row.point)},
          {"row", is_ground ? "" : text.substr(0, split)},
          {"column", is_ground ? text : text.substr(split + sign.size())},
          {"lower", is_formula ? row.formula : bounds.lower.str()},
          {"upper", is_formula     ? Json(row.formula)
                    : bounds.upper ? Json(bounds.upper->str())
                                   : Json()},
          {"decimal", is_formula ? row.formula : decimal(bounds)},
          {"heat", largest > 0 ? Rational(bounds.lower / largest).convert_to<double>() : 0}};
}

// Only a derivation that the kernel accepts is shown. Otherwise `missing` says why there is none.
Json derivation_contents(const ReportSubject& subject, const Point& point) {
  if (subject.term.has_parameters()) return {{"missing", "its probabilities need values, which --set gives"}};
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
void add_derivations(Json& listed, const std::vector<detail::Row>& rows, const ReportSubject& subject) {
  Allowance allowance(subject.room);
  unsigned failures = 0;
  for (std::size_t i = 0; i < listed.size(); ++i) {
    Json derivation{{"missing", "this page has no room for it"}};
    if (failures < 10) {
      Json found = derivation_contents(subject, rows[i].point);
      if (allowance.admits(found)) derivation = std::move(found);
    }
    if (derivation.contains("missing")) ++failures;
    listed[i]["derivation"] = std::move(derivation);
  }
}

// A definition that has no formulas must not cost the others their page.
detail::Listing listing_or_reason(const ReportSubject& subject) {
  try {
    return detail::observe({subject.term}, subject.settings);
  } catch (const Error& error) {
    if (!subject.term.has_parameters()) throw;
    return {{.status = Status::lower_bound, .note = error.what()}};
  }
}

}  // namespace

Json matrix_contents(const ReportSubject& subject) {
  const detail::Listing listing = listing_or_reason(subject);
  const Denotation& denotation = listing.head;
  std::vector<detail::Row> first;
  Rational largest;
  while (first.size() < std::min(listing.size, most_report_entries))
    largest = std::max(largest, first.emplace_back(listing.row(first.size())).bounds.lower);

  Json listed = Json::array();
  Allowance allowance(subject.room);
  for (const detail::Row& row : first) {
    Json item = entry_contents(row, subject.context, largest);
    if (!allowance.admits(item)) break;
    listed.push_back(std::move(item));
  }
  add_derivations(listed, first, subject);
  return {{"status", to_string(denotation.status)},
          {"note", denotation.note},
          {"unlisted", denotation.unlisted ? Json(decimal({0, denotation.unlisted})) : Json()},
          {"total", listing.size},
          {"entries", std::move(listed)}};
}

}  // namespace cohdiff::cli
