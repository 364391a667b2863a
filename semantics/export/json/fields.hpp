// Reading a document and its fields. Each of these throws an Error that says what is wrong.
#pragma once

#include <nlohmann/json.hpp>

#include "syntax/context.hpp"
#include "syntax/rational.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail {

[[noreturn]] void not_json(const nlohmann::json::exception& error);
[[noreturn]] void missing_field(std::string_view name);
[[noreturn]] void wrong_field(std::string_view name, const char* expected);

nlohmann::json parse_document(std::string_view text);
void require_format(const nlohmann::json& document);

const nlohmann::json& field(const nlohmann::json& object, const char* name);
const nlohmann::json& list_field(const nlohmann::json& object, const char* name);
const std::string& text_field(const nlohmann::json& object, const char* name);
std::uint64_t natural_field(const nlohmann::json& object, const char* name);

Rational fraction_in(const std::string& text, const char* field_name);
std::string name_from(const nlohmann::json& json);
Context context_from(const nlohmann::json& list, Type closure);

}  // namespace cohdiff::detail
