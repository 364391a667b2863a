// What all JSON documents share. Internal.
#pragma once

#include <nlohmann/json.hpp>

#include "models/point.hpp"
#include "models/rational.hpp"
#include "syntax/context.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail {

using Json = nlohmann::ordered_json;
constexpr int json_format = 1;

Json new_document();
// Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
std::string dump(const Json& json);

Json json_of(const Point& point);
Json json_of(const Bounds& bounds);
Json json_of(const Window& window);
Json json_of(const Context& context);
Json json_of(const Error& error);

// Each of these throws an Error that says what is wrong.
nlohmann::json parse_document(std::string_view text);
// Hands over each object of one list of the document as it is read, and leaves it out of the result.
nlohmann::json parse_document(std::istream& text, const char* list,
                              const std::function<void(const nlohmann::json&)>& take);
const nlohmann::json& field(const nlohmann::json& object, const char* name);
const nlohmann::json& list_field(const nlohmann::json& object, const char* name);
const std::string& text_field(const nlohmann::json& object, const char* name);
std::uint64_t natural_field(const nlohmann::json& object, const char* name);
Rational rational_field(const nlohmann::json& object, const char* name);
Point point_from(const nlohmann::json& json);
std::string name_from(const nlohmann::json& json);
Context context_from(const nlohmann::json& list, Type closure);

}  // namespace cohdiff::detail
