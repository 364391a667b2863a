#include "semantics/export/denotation_json.hpp"

#include <ostream>

#include "semantics/export/json.hpp"
#include "semantics/web_of_type.hpp"
#include "syntax/fuel.hpp"
#include "syntax/program.hpp"

namespace cohdiff {
namespace {

// An entry has only digits and brackets, so it needs no escaping. Building a JSON value for each of a million
// would take ten times as long.
void append_json(std::string& text, const Point& point) {
  text += R"({"args":[)";
  for (const Multiset& multiset : point.args()) {
    text += &multiset == point.args().data() ? "[" : ",[";
    for (const Point& element : multiset) {
      if (&element != multiset.data()) text += ',';
      append_json(text, element);
    }
    text += ']';
  }
  text.append(R"(],"word":")")
      .append(point.word())
      .append(R"(","value":)")
      .append(std::to_string(point.value()));
  text += '}';
}

template <class Enum>
Enum named_field(const nlohmann::json& object, const char* name, std::initializer_list<Enum> choices) {
  for (const Enum choice : choices)
    if (to_string(choice) == detail::text_field(object, name)) return choice;
  throw Error("unknown " + std::string(name) + " \"" + detail::text_field(object, name) + "\"");
}

Entry entry_from(const nlohmann::json& json, const Denotation& of) {
  Entry entry{detail::point_from(detail::field(json, "point")), 1, {}};
  const auto refuse = [&](const std::string& why) {
    throw Error("the entry " + to_string(entry.point) + " " + why);
  };
  if (!is_point_of(entry.point, of.type)) refuse("is not a point of " + to_string(of.type));
  if (!of.window.contains(entry.point)) refuse("is outside the window");
  if (of.model == Model::pcoh) entry.coefficient = detail::rational_field(json, "coefficient");
  if (entry.coefficient == 0) refuse("has coefficient 0");
  if (of.status == Status::enclosed || (of.status == Status::lower_bound && json.contains("upper")))
    entry.upper = detail::rational_field(json, "upper");
  if (entry.upper && *entry.upper < entry.coefficient) refuse("has its upper bound below its coefficient");
  return entry;
}

}  // namespace

void write_json(std::ostream& out, const Denotation& denotation) {
  detail::Json head = detail::new_document();
  head["model"] = to_string(denotation.model);
  head["type"] = to_string(denotation.type);
  head["window"] = detail::json_of(denotation.window);
  head["status"] = to_string(denotation.status);
  if (denotation.unlisted) head["unlisted"] = denotation.unlisted->str();
  if (!denotation.note.empty()) head["note"] = denotation.note;
  std::string text = detail::dump(head);
  text.back() = ',';
  text += R"("entries":[)";
  for (const Entry& entry : denotation.entries) {
    text += &entry == denotation.entries.data() ? "\n" : ",\n";
    text.append(R"({"text":")").append(to_string(entry.point));
    if (denotation.model == Model::pcoh) text.append(R"(","coefficient":")").append(entry.coefficient.str());
    if (denotation.model == Model::pcoh && entry.upper)
      text.append(R"(","upper":")").append(entry.upper->str());
    text += R"(","point":)";
    append_json(text, entry.point);
    text += '}';
    if (text.size() < 1 << 16) continue;
    InterruptScope::poll();
    out << text;
    text.clear();
  }
  out << text << "]}\n";
}

Denotation read_denotation(std::string_view json) {
  using namespace detail;
  const nlohmann::json document = parse_document(json);
  const nlohmann::json& window = field(document, "window");
  Denotation denotation{
      named_field(document, "model", {Model::pcoh, Model::rel}),
      parse_type(text_field(document, "type")),
      {natural_field(window, "max_nat"), natural_field(window, "max_size")},
      named_field(document, "status", {Status::exact, Status::enclosed, Status::lower_bound})};
  if (denotation.status == Status::enclosed ||
      (denotation.status == Status::lower_bound && document.contains("unlisted")))
    denotation.unlisted = rational_field(document, "unlisted");
  if (document.contains("note")) denotation.note = text_field(document, "note");

  for (const auto& entry : list_field(document, "entries"))
    denotation.entries.push_back(entry_from(entry, denotation));
  std::ranges::sort(denotation.entries, {}, &Entry::point);
  if (const auto twin = std::ranges::adjacent_find(denotation.entries, {}, &Entry::point);
      twin != denotation.entries.end())
    throw Error("the entry " + to_string(twin->point) + " is listed twice");
  return denotation;
}

}  // namespace cohdiff
