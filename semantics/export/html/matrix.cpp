#include "semantics/export/derivations.hpp"
#include "semantics/export/html/contents.hpp"
#include "semantics/export/numbers.hpp"
#include "semantics/support/labels.hpp"

namespace cohdiff::detail::html {
namespace {

constexpr std::size_t most_report_entries = 300;
constexpr std::size_t most_report_nodes = 400;
constexpr std::uint64_t derivation_share_of_fuel = 20;

Json entry_contents(const Entry& entry, const Denotation& of, const Rational& largest) {
  const Context& context = of.context;
  const Bounds bounds = of.bounds(entry);
  const std::string formula(entry.formula.text());
  const std::string text = labelled(entry.point, context);
  const bool has_arrow = entry.point.args().size() > context.size();
  const std::string_view sign = has_arrow ? " -> " : " ⊢ ";
  const std::size_t split = text.rfind(sign);
  const bool is_ground = entry.point.args().empty();
  return {{"point", to_string(entry.point)},
          {"row", is_ground ? "" : text.substr(0, split)},
          {"column", is_ground ? text : text.substr(split + sign.size())},
          {"lower", entry.formula ? formula : bounds.lower.str()},
          {"upper", entry.formula  ? Json(formula)
                    : bounds.upper ? Json(bounds.upper->str())
                                   : Json()},
          {"decimal", entry.formula ? formula : decimal(bounds)},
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
    const Judgement judgement(node, subject.printer, 72);
    rows.push_back({node.rule, judgement.context, judgement.term, judgement.point, node.premises});
  }
  return {{"nodes", std::move(rows)}};
}

// After a few failures the rest, which are larger points, are not tried.
void add_derivations(Json& listed, const std::vector<Entry>& entries, const ReportSubject& subject) {
  Allowance allowance(subject.room);
  unsigned failures = 0;
  for (std::size_t i = 0; i < listed.size(); ++i) {
    Json derivation{{"missing", "this page has no room for it"}};
    if (failures < 10) {
      Json found = derivation_contents(subject, entries[i].point);
      if (allowance.admits(found)) derivation = std::move(found);
    }
    if (derivation.contains("missing")) ++failures;
    listed[i]["derivation"] = std::move(derivation);
  }
}

Json contents_of(const DenotationView& denotation, const ReportSubject& subject) {
  const Denotation& head = denotation.head;
  std::vector<Entry> first;
  Rational largest;
  while (first.size() < std::min(denotation.size, most_report_entries))
    largest = std::max(largest, first.emplace_back(denotation.entry(first.size())).coefficient);

  Json listed = Json::array();
  Allowance allowance(subject.room);
  for (const Entry& entry : first) {
    Json item = entry_contents(entry, head, largest);
    if (!allowance.admits(item)) break;
    listed.push_back(std::move(item));
  }
  add_derivations(listed, first, subject);
  return {{"status", to_string(head.status)},
          {"note", head.note},
          {"unlisted", head.unlisted ? Json(decimal({0, head.unlisted})) : Json()},
          {"total", denotation.size},
          {"entries", std::move(listed)}};
}

}  // namespace

Json matrix_contents(const ReportSubject& subject) try {
  Json contents;
  stream_denotation(subject.term, subject.settings,
                    [&](const DenotationView& denotation) { contents = contents_of(denotation, subject); });
  return contents;
} catch (const Error& error) {  // a definition that has no formulas must not cost the others their page
  if (!subject.term.has_parameters()) throw;
  return contents_of(Denotation{.status = Status::lower_bound, .note = error.what()}, subject);
}

}  // namespace cohdiff::detail::html
