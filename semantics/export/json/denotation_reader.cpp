// From the fields of a denotation's JSON to entries that suit its type and window.
#include <algorithm>
#include <sstream>

#include "semantics/export/json.hpp"
#include "semantics/export/json/denotation_parser.hpp"
#include "semantics/support/web_of_type.hpp"

namespace cohdiff {
namespace detail {
namespace {

template <class Enum>
Enum named_field(const nlohmann::json& object, const char* name, std::initializer_list<Enum> choices) {
  for (const Enum choice : choices)
    if (to_string(choice) == text_field(object, name)) return choice;
  throw Error("unknown " + std::string(name) + " \"" + text_field(object, name) + "\"");
}

Denotation head_from(const nlohmann::json& document) {
  const nlohmann::json& window = field(document, "window");
  Denotation head{named_field(document, "model", {Model::pcoh, Model::rel}),
                  parse_type(text_field(document, "type")),
                  {natural_field(window, "max_nat"), natural_field(window, "max_size")},
                  named_field(document, "status", {Status::exact, Status::enclosed, Status::lower_bound})};
  if (head.status == Status::enclosed ||
      (head.status == Status::lower_bound && document.contains("unlisted")))
    head.unlisted = fraction_in(text_field(document, "unlisted"), "unlisted");
  if (document.contains("note")) head.note = text_field(document, "note");
  if (document.contains("stopped_by")) head.stopped_by = text_field(document, "stopped_by");
  if (document.contains("context")) head.context = context_from(list_field(document, "context"), head.type);
  if (document.contains("parameters"))
    for (const auto& name : list_field(document, "parameters")) head.parameters.push_back(name_from(name));
  list_field(document, "entries");
  return head;
}

// A formula goes into CSV and LaTeX as it is, so nothing else may pass for one.
Formula formula_in(const std::string& text) try {
  if (text.find("--") != std::string::npos) throw Error("a comment");
  return parse_formula(text);
} catch (const Error&) {
  throw Error("\"" + text.substr(0, 80) + "\" is not a formula");
}

Entry entry_from(const StoredEntry& stored, const Denotation& of) try {
  const auto given = [](const std::optional<std::string_view>& text, const char* name) {
    if (!text) missing_field(name);
    return std::string(*text);
  };
  Entry entry{parse_point(stored.point)};
  const auto refuse = [&](const std::string& why) {
    throw Error("the entry " + to_string(entry.point) + " " + why);
  };
  if (!is_point_of(entry.point, of.type)) refuse("is not a point of " + to_string(of.type));
  if (!of.window.contains(entry.point)) refuse("is outside the window");
  if (of.has_formulas()) {
    entry.formula = formula_in(given(stored.coefficient, "coefficient"));
    return entry;
  }
  entry.coefficient =
      of.model == Model::rel ? 1 : fraction_in(given(stored.coefficient, "coefficient"), "coefficient");
  if (entry.coefficient.is_zero()) refuse("has coefficient 0");
  if (of.status == Status::enclosed || (of.status == Status::lower_bound && stored.upper))
    entry.upper = fraction_in(given(stored.upper, "upper"), "upper");
  if (entry.upper && *entry.upper < entry.coefficient) refuse("has its upper bound below its coefficient");
  return entry;
} catch (const PointSyntaxError& error) {
  throw Error(error.what());
}

// Checks the entries, and notes the infinite ones. False, at once, if they are not in order.
bool accept_in_order(const StoredDenotation& stored, Denotation& head) {
  head.infinite.clear();
  std::optional<Point> last;
  Fuel interruptible;
  for (const std::size_t start : stored.starts) {
    interruptible.spend();
    const StoredEntry entry = stored.entry_at(start);
    const Point point = entry_from(entry, head).point;
    if (last && *last >= point) {
      if (*last == point) throw Error("the entry " + to_string(point) + " is listed twice");
      return false;
    }
    if (entry.is_infinite) head.infinite.push_back(point);
    last = point;
  }
  return true;
}

void sort_by_point(StoredDenotation& stored, const Denotation& head) {
  std::vector<std::pair<Point, std::size_t>> keyed;
  keyed.reserve(stored.starts.size());
  for (const std::size_t start : stored.starts)
    keyed.emplace_back(entry_from(stored.entry_at(start), head).point, start);
  std::ranges::sort(keyed);
  std::ranges::transform(keyed, stored.starts.begin(), [](const auto& pair) { return pair.second; });
}

}  // namespace
}  // namespace detail

void stream_denotation(std::istream& json, const std::function<void(const DenotationView&)>& use) {
  detail::StoredDenotation stored = detail::parse_denotation(json);
  Denotation head = detail::head_from(stored.head);
  while (!detail::accept_in_order(stored, head)) detail::sort_by_point(stored, head);
  use({head, stored.starts.size(),
       [&](std::size_t i) { return detail::entry_from(stored.entry_at(stored.starts[i]), head); }});
}

Denotation read_denotation(std::string_view json) {
  std::istringstream stream{std::string(json)};
  Denotation denotation;
  stream_denotation(stream, [&](const DenotationView& read) { denotation = read.whole(); });
  if (denotation.has_formulas())
    throw Error("this denotation has symbolic probabilities, so its coefficients are not numbers");
  return denotation;
}

}  // namespace cohdiff
