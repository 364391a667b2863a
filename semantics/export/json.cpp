#include "semantics/export/json.hpp"

#include <fmt/format.h>

#include <istream>

#include "syntax/program.hpp"
#include "syntax/surface/lexer.hpp"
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

template <class Parse>
nlohmann::json versioned(Parse parse) {
  nlohmann::json document;
  try {
    document = parse();
  } catch (const nlohmann::json::exception& error) {
    const std::string_view message = error.what();
    throw Error("this is not JSON:" + normalised_text(message.substr(message.find(']') + 1, 200)));
  }
  if (const auto format = natural_field(document, "format"); format != json_format)
    throw Error(fmt::format("this JSON has format {}, and this version of cohdiff reads format {}", format,
                            json_format));
  return document;
}

// A stream whose first bytes can be looked at before they are read.
class Blocks : public std::streambuf {
 public:
  explicit Blocks(std::istream& source) : source_(source) {}
  std::string_view first() { return sgetc(), std::string_view(gptr(), egptr()); }

 private:
  int_type underflow() override {
    source_.read(block_.data(), static_cast<std::streamsize>(block_.size()));
    setg(block_.data(), block_.data(), block_.data() + source_.gcount());
    return source_.gcount() > 0 ? traits_type::to_int_type(block_[0]) : traits_type::eof();
  }

  std::istream& source_;
  std::array<char, 1 << 14> block_{};
};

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

Json json_of(const Context& context) {
  Json list = Json::array();
  for (const auto& [name, type] : context) list.push_back({{"name", name}, {"type", to_string(type)}});
  return list;
}

Json json_of(const Error& error) {
  Json fields{{"message", error.what()}, {"file", nullptr}, {"line", nullptr}, {"column", nullptr}};
  if (const auto& place = error.place())
    fields.update({{"file", place->source->name()}, {"line", place->line()}, {"column", place->column()}});
  return fields;
}

nlohmann::json parse_document(std::string_view text) {
  return versioned([&] { return nlohmann::json::parse(normalised_text(text)); });
}

nlohmann::json parse_document(std::istream& text, const char* list,
                              const std::function<void(const nlohmann::json&)>& take) {
  using Event = nlohmann::json::parse_event_t;
  constexpr std::uint64_t most_values = 10'000'000;
  std::uint64_t values = 0;  // that are being held
  std::uint64_t values_before_item = 0;
  bool is_in_list = false;
  const auto on_event = [&](int depth, Event event, const nlohmann::json& value) {
    if (++values > most_values)
      throw Error("one part of this JSON is larger than the limit of 10,000,000 values");
    if (depth == 1 && event == Event::key) is_in_list = value == list;
    if (depth != 2 || !is_in_list) return true;
    if (event == Event::object_start) return values_before_item = values - 1, true;
    InterruptScope::poll();
    take(value);
    values = values_before_item;
    return false;
  };
  Blocks blocks(text);
  std::istream bytes(&blocks);
  if (encoding_of(blocks.first()).unit == 1)
    return versioned([&] { return nlohmann::json::parse(bytes, on_event); });
  std::string wide;  // as PowerShell saves it
  for (char byte = 0; wide.size() < std::size_t{1} << 29 && bytes.get(byte);) wide += byte;
  return versioned([&] { return nlohmann::json::parse(normalised_text(wide), on_event); });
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

std::string name_from(const nlohmann::json& json) {
  std::string name = json.is_string() ? json.get<std::string>() : "";
  surface::Lexer lexer(Source::from_bytes("<name>", name));
  if (const auto token = lexer.next(); token.is != surface::Token::Class::name || token.text != name)
    wrong_field("name", "a variable's name");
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
