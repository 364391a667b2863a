#include "semantics/export/json.hpp"

#include <fmt/format.h>

#include "syntax/source.hpp"
#include "syntax/unicode.hpp"

namespace cohdiff::detail {
namespace {

[[noreturn]] void wrong_field(const char* name, const char* expected) {
  throw Error(fmt::format("the JSON field \"{}\" must be {}", name, expected));
}

Point nested_point(const nlohmann::json& json, unsigned nesting) {
  if (nesting > 1000) throw Error("a point is nested deeper than the limit of 1,000");
  std::vector<Multiset> args;
  for (const auto& multiset : list_field(json, "args")) {
    if (!multiset.is_array()) wrong_field("args", "a list of lists of points");
    args.emplace_back();
    for (const auto& element : multiset) args.back().push_back(nested_point(element, nesting + 1));
  }
  const Word& word = text_field(json, "word");
  if (word.find_first_not_of("01") != Word::npos) wrong_field("word", "made of 0 and 1");
  return {std::move(args), word, natural_field(json, "value")};
}

}  // namespace

Json new_document() { return {{"format", json_format}}; }

std::string dump(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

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

nlohmann::json parse_document(std::string_view text) {
  nlohmann::json document;
  try {
    document = nlohmann::json::parse(normalised_text(text));
  } catch (const nlohmann::json::exception& error) {
    const std::string_view message = error.what();
    throw Error("this is not JSON:" + normalised_text(message.substr(message.find(']') + 1, 200)));
  }
  if (const auto format = natural_field(document, "format"); format != json_format)
    throw Error(fmt::format("this JSON has format {}, and this version of cohdiff reads format {}", format,
                            json_format));
  return document;
}

const nlohmann::json& field(const nlohmann::json& object, const char* name) {
  if (!object.contains(name)) throw Error(fmt::format("expected a JSON object with the field \"{}\"", name));
  return object[name];
}

const nlohmann::json& list_field(const nlohmann::json& object, const char* name) {
  if (!field(object, name).is_array()) wrong_field(name, "a list");
  return object[name];
}

const std::string& text_field(const nlohmann::json& object, const char* name) {
  if (!field(object, name).is_string()) wrong_field(name, "a string");
  return object[name].get_ref<const std::string&>();
}

std::uint64_t natural_field(const nlohmann::json& object, const char* name) {
  if (!field(object, name).is_number_unsigned()) wrong_field(name, "a natural number");
  return object[name];
}

Rational rational_field(const nlohmann::json& object, const char* name) {
  const std::string& text = text_field(object, name);
  Rational number;
  mpq_ptr raw = number.backend().data();
  if (text.find_first_not_of("0123456789/") != std::string::npos || mpq_set_str(raw, text.c_str(), 10) != 0 ||
      mpz_sgn(mpq_denref(raw)) == 0)
    wrong_field(name, R"(a fraction such as "5/128")");
  mpq_canonicalize(raw);
  return number;
}

Point point_from(const nlohmann::json& json) { return nested_point(json, 0); }

}  // namespace cohdiff::detail
