#include "semantics/export/json/writer.hpp"

#include <algorithm>
#include <ostream>

namespace cohdiff::detail {

void JsonWriter::start_item() {
  if (std::exchange(is_separated_, false) || open_.empty()) return;
  if (!std::exchange(open_.back().is_empty, false)) text_ += ',';
  if (!open_.back().has_lines) return;
  text_ += '\n';
  if (!out_ || text_.size() < 1 << 16) return;
  InterruptScope::poll();
  *out_ << text_;
  text_.clear();
}

JsonWriter& JsonWriter::open(char opener, Open what) {
  start_item();
  text_ += opener;
  open_.push_back(what);
  return *this;
}

JsonWriter& JsonWriter::end() {
  text_ += open_.back().closer;
  open_.pop_back();
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name).text_ += ':';
  is_separated_ = true;
  return *this;
}

JsonWriter& JsonWriter::value(const Json& json) {
  start_item();
  text_ += json.dump(-1, ' ', false, Json::error_handler_t::replace);
  return *this;
}

JsonWriter& JsonWriter::fields(const Json& object) {
  for (const auto& [name, json] : object.items()) key(name).value(json);
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (!std::ranges::all_of(text, is_plain)) return value(text);
  start_item();
  ((text_ += '"') += text) += '"';
  return *this;
}

// Most of a large document is points, whose punctuation is fixed and whose words need no escapes.
JsonWriter& JsonWriter::point(const Point& point) {
  start_item();
  text_ += R"({"args":[)";
  for (const Multiset& multiset : point.args()) {
    text_ += &multiset == point.args().data() ? "[" : ",[";
    for (const Point& element : multiset) {
      if (&element != multiset.data()) text_ += ',';
      is_separated_ = true;
      this->point(element);
    }
    text_ += ']';
  }
  text_.append(R"(],"word":")").append(point.word()).append(R"(","value":)");
  (text_ += std::to_string(point.value())) += '}';
  return *this;
}

std::string JsonWriter::finish() {
  while (!open_.empty()) end();
  if (out_) *out_ << std::exchange(text_, {}) << '\n';
  return std::move(text_);
}

Json json_of(const Point& point) {
  Json args = Json::array();
  for (const Multiset& multiset : point.args()) {
    args.push_back(Json::array());
    for (const Point& element : multiset) args.back().push_back(json_of(element));
  }
  return {{"args", std::move(args)}, {"word", point.word()}, {"value", point.value()}};
}

Json json_of(const Bounds& bounds) {
  return {{"lower", bounds.lower.str()}, {"upper", bounds.upper ? bounds.upper->str() : "inf"}};
}

Json json_of(const Window& window) { return {{"max_nat", window.max_nat}, {"max_size", window.max_size}}; }

Json context_field(const Context& context) {
  Json fields = Json::object();
  for (const auto& [name, type] : context)
    fields["context"].push_back({{"name", name}, {"type", to_string(type)}});
  return fields;
}

Json json_of(const Error& error) {
  Json fields{{"message", error.what()}, {"file", nullptr}, {"line", nullptr}, {"column", nullptr}};
  if (const auto& place = error.place())
    fields.update({{"file", place->source->name()}, {"line", place->line()}, {"column", place->column()}});
  return fields;
}

}  // namespace cohdiff::detail

std::string cohdiff::to_json(const Error& error) {
  return detail::document_of({{"error", detail::json_of(error)}});
}
