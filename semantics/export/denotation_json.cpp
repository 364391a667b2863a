#include "semantics/export/denotation_json.hpp"

#include <ostream>

#include "semantics/export/json.hpp"
#include "semantics/export/writers.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff {
namespace {

// An entry has only digits, names and signs, so it needs no escaping. Building a JSON value for each of a
// million would take ten times as long.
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

}  // namespace

void detail::write_json(std::ostream& out, const Listing& listing) {
  const Denotation& denotation = listing.head;
  Json head = new_document();
  head["model"] = to_string(denotation.model);
  head["type"] = to_string(denotation.type);
  if (!denotation.context.empty()) head["context"] = json_of(denotation.context);
  if (!listing.parameters.empty()) head["parameters"] = listing.parameters;
  head["window"] = json_of(denotation.window);
  head["status"] = to_string(denotation.status);
  if (denotation.unlisted) head["unlisted"] = denotation.unlisted->str();
  if (!denotation.note.empty()) head["note"] = denotation.note;
  if (!denotation.stopped_by.empty()) head["stopped_by"] = denotation.stopped_by;
  if (listing.has_stats)
    head.update({{"operations", denotation.operations}, {"fuel_used", denotation.fuel_used}});
  std::string text = dump(head);
  text.back() = ',';
  text += R"("entries":[)";
  for (std::size_t i = 0; i < listing.size; ++i) {
    const Row entry = listing.row(i);
    const auto& [lower, upper] = entry.bounds;
    text += i == 0 ? "\n" : ",\n";
    text.append(R"({"text":")").append(to_string(entry.point));
    if (denotation.model == Model::pcoh)
      text.append(R"(","coefficient":")").append(entry.formula.empty() ? lower.str() : entry.formula);
    if (denotation.model == Model::pcoh && denotation.status != Status::exact && upper)
      text.append(R"(","upper":")").append(upper->str());
    text += entry.is_infinite ? R"(","infinite":true,"point":)" : R"(","point":)";
    append_json(text, entry.point);
    text += '}';
    if (text.size() < 1 << 16) continue;
    InterruptScope::poll();
    out << text;
    text.clear();
  }
  out << text << "]}\n";
}

void write_json(std::ostream& out, const Denotation& denotation) {
  write_json(out, detail::view_of(denotation));
}

}  // namespace cohdiff
