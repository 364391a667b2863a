#include "semantics/export/json/fields.hpp"

#include <fmt/format.h>

#include "semantics/export/json/writer.hpp"
#include "syntax/program.hpp"
#include "syntax/unicode.hpp"

namespace cohdiff::detail {

void not_json(const nlohmann::json::exception& error) {
  const std::string_view message = error.what();
  throw Error("this is not JSON:" + normalised_text(message.substr(message.find(']') + 1, 200)));
}

void missing_field(std::string_view name) {
  throw Error(fmt::format("expected a JSON object with the field \"{}\"", name));
}

void wrong_field(std::string_view name, const char* expected) {
  throw Error(fmt::format("the JSON field \"{}\" must be {}", name, expected));
}

void require_format(const nlohmann::json& document) {
  if (const auto format = natural_field(document, "format"); format != json_format)
    throw Error(fmt::format("this JSON has format {}, and this version of cohdiff reads format {}", format,
                            json_format));
}

nlohmann::json parse_document(std::string_view text) try {
  nlohmann::json document = nlohmann::json::parse(normalised_text(text));
  require_format(document);
  return document;
} catch (const nlohmann::json::exception& error) {
  not_json(error);
}

const nlohmann::json& field(const nlohmann::json& object, const char* name) {
  if (!object.contains(name)) missing_field(name);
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

Rational fraction_in(const std::string& text, const char* field_name) {
  Rational number;
  mpq_ptr raw = number.backend().data();
  if (text.find_first_not_of("0123456789/") != std::string::npos || mpq_set_str(raw, text.c_str(), 10) != 0 ||
      mpz_sgn(mpq_denref(raw)) == 0)
    wrong_field(field_name, R"(a fraction such as "5/128")");
  mpq_canonicalize(raw);
  return number;
}

std::string name_from(const nlohmann::json& json) {
  std::string name = json.is_string() ? json.get<std::string>() : "";
  if (!is_name(name)) wrong_field("name", "a variable's name");
  return name;
}

Context context_from(const nlohmann::json& list, Type closure) {
  Context context;
  for (const auto& variable : list) {
    context.push_back({name_from(field(variable, "name")), parse_type(text_field(variable, "type"))});
    if (closure.is_ground() || closure.domain() != context.back().type)
      wrong_field("context", "the first arguments of the type");
    closure = closure.codomain();
  }
  return context;
}

}  // namespace cohdiff::detail
