// The one writer of JSON, and the values that documents share.
#pragma once

#include <nlohmann/json.hpp>

#include "semantics/export/json.hpp"

namespace cohdiff::detail {

using Json = nlohmann::ordered_json;

constexpr int json_format = 1;

// It takes a document piece by piece, so a long one need not be held. Bytes that are not UTF-8, as a file's
// name may have, become U+FFFD.
class JsonWriter {
 public:
  JsonWriter() = default;  // keeps the text
  explicit JsonWriter(std::ostream& out) : out_(&out) {}

  JsonWriter& document() { return object().key("format").value(json_format); }
  JsonWriter& object() { return open('{', {'}'}); }
  JsonWriter& list() { return open('[', {']'}); }
  JsonWriter& lines() { return open('[', {']', true}); }  // a list with one item to a line
  JsonWriter& end();

  JsonWriter& key(std::string_view name);
  JsonWriter& value(const Json& json);
  JsonWriter& fields(const Json& object);
  // These build no Json, which for each of a million entries would take ten times as long.
  JsonWriter& string(std::string_view text);
  JsonWriter& point(const Point& point);

  std::size_t bytes_kept() const { return text_.size(); }
  // Ends all that is open. It gives the text, or else sends the rest of it with a line end.
  std::string finish();

 private:
  struct Open {
    char closer;
    bool has_lines = false;
    bool is_empty = true;
  };

  JsonWriter& open(char opener, Open what);
  void start_item();

  std::ostream* out_ = nullptr;
  std::string text_;
  std::vector<Open> open_;
  bool is_separated_ = false;  // the next item needs no comma, as after a key
};

inline std::string document_of(const Json& fields) { return JsonWriter().document().fields(fields).finish(); }

Json json_of(const Bounds& bounds);
Json json_of(const Window& window);
Json json_of(const Error& error);
Json json_of(const Point& point);
Json json_of(const CheckReport& report);  // the fields of its document
// The field "context", unless it is empty.
Json context_field(const Context& context);

}  // namespace cohdiff::detail
