#include "cli/lsp/protocol.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/locale/utf.hpp>
#include <charconv>
#include <istream>
#include <ostream>

#include "cohdiff.hpp"

namespace cohdiff::cli::lsp {
namespace {

constexpr std::size_t max_content_bytes = 8 * max_source_bytes;  // JSON may take six bytes for one
constexpr int max_nesting = 200;                                 // copying a value recurses

Message malformed(Refusal::Code code, const std::string& why, Json id = nullptr) {
  return {.id = std::move(id), .fault = Refusal(code, why)};
}

// In lower case, without blanks. Of a very long line only the end is kept, where a header may begin.
std::optional<std::string> header_line(std::istream& in) {
  std::string line;
  for (char c = 0; in.get(c);) {
    if (c == '\n') return line;
    if (line.size() == 1024) line.erase(0, 512);
    if (c != ' ' && c != '\t' && c != '\r')
      line += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  return std::nullopt;
}

struct Header {
  std::optional<std::size_t> length;
  bool is_utf8 = true;

  void add(std::string_view line) {
    constexpr std::string_view field = "content-length:";
    if (const std::size_t start = line.rfind(field); start != std::string_view::npos) {
      const std::string_view digits = line.substr(start + field.size());
      std::size_t value = 0;
      const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
      const bool is_valid =
          error == std::errc() && end == digits.data() + digits.size() && value <= max_content_bytes;
      length = is_valid ? std::optional(value) : std::nullopt;
    } else if (line.starts_with("content-type:") && line.find("charset=") != std::string_view::npos) {
      is_utf8 = line.find("utf-8") != std::string_view::npos || line.find("utf8") != std::string_view::npos;
    }
  }
};

// Which half of a surrogate pair the escape at the start of a text is: 1, 2, or 0 for neither.
int surrogate_half(std::string_view text) {
  if (text.size() < 6 || !text.starts_with("\\u")) return 0;
  unsigned code = 0;
  std::from_chars(text.data() + 2, text.data() + 6, code, 16);
  return code >> 10 == 0xD800 >> 10 ? 1 : code >> 10 == 0xDC00 >> 10 ? 2 : 0;
}

// Editors send what their buffers hold: stray bytes, or half of a surrogate pair. To refuse the message
// would lose the whole text, so each of those becomes U+FFFD, which takes one unit of UTF-16 too.
std::string mended(std::string_view json) {
  namespace utf = boost::locale::utf;
  std::string text;
  text.reserve(json.size());
  while (!json.empty()) {
    auto next = json.begin();
    const utf::code_point code = utf::utf_traits<char>::decode(next, json.end());
    bool is_valid = code != utf::illegal && code != utf::incomplete;
    std::size_t length = is_valid ? next - json.begin() : 1;
    if (const int half = surrogate_half(json)) {
      is_valid = half == 1 && surrogate_half(json.substr(6)) == 2;
      length = is_valid ? 12 : 6;
    } else if (json.starts_with("\\\\")) {
      length = 2;
    }
    text += is_valid ? json.substr(0, length) : "\uFFFD";
    json.remove_prefix(length);
  }
  return text;
}

Message message_of(Json json) {
  using enum Message::Is;
  const Json& given_id = member(json, {"id"});
  const bool has_valid_id = given_id.is_number() || given_id.is_string();
  Json id = has_valid_id ? given_id : Json();
  if (member(json, {"jsonrpc"}) != "2.0")
    return lsp::malformed(Refusal::invalid_request, R"(a message is an object with "jsonrpc": "2.0")", id);
  if (!json.contains("method") && (json.contains("result") || json.contains("error")))
    return {member(json, {"error"}).is_null() ? result : error, std::move(id)};
  if (!member(json, {"method"}).is_string())
    return lsp::malformed(Refusal::invalid_request, "the method must be a string", id);
  if (json.contains("id") && !has_valid_id)
    return lsp::malformed(Refusal::invalid_request, "an id must be a number or a string");
  return {has_valid_id ? request : notification, std::move(id), json["method"], std::move(json["params"])};
}

Message parsed(std::string_view content) try {
  const auto limit = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > max_nesting)
      throw Refusal(Refusal::parse_error, "this is nested deeper than the limit of 200");
    return true;
  };
  return message_of(Json::parse(mended(content), limit));
} catch (const std::exception& error) {
  return malformed(Refusal::parse_error, std::string(error.what()).substr(0, 300));
}

[[noreturn]] void refuse_member(std::initializer_list<const char*> path, const char* expected) {
  throw Refusal(Refusal::invalid_params, fmt::format("{} must be {}", fmt::join(path, "."), expected));
}

}  // namespace

const Json& member(const Json& object, std::initializer_list<const char*> path) {
  static const Json none;
  const Json* found = &object;
  for (const char* name : path) found = found->contains(name) ? &found->at(name) : &none;
  return *found;
}

const std::string& text_member(const Json& object, std::initializer_list<const char*> path) {
  const Json& found = member(object, path);
  if (!found.is_string()) refuse_member(path, "a string");
  return found.get_ref<const std::string&>();
}

std::size_t natural_member(const Json& object, std::initializer_list<const char*> path) {
  const Json& found = member(object, path);
  if (!found.is_number_unsigned()) refuse_member(path, "a natural number");
  return found;
}

std::optional<Message> read_message(std::istream& in) {
  std::optional<Header> header;
  for (;;) {
    const std::optional<std::string> line = header_line(in);
    if (!line) return std::nullopt;
    if (!line->empty())
      (header ? *header : header.emplace()).add(*line);
    else if (header)
      break;
  }
  if (!header->length)
    return malformed(Refusal::parse_error, "a header needs a Content-Length, of at most 128 MiB");
  std::string content(*header->length, ' ');
  if (!in.read(content.data(), static_cast<std::streamsize>(content.size()))) return std::nullopt;
  Message message = parsed(content);
  return header->is_utf8 ? std::move(message)
                         : malformed(Refusal::invalid_request, "the charset must be utf-8", message.id);
}

void Outbox::send(Json message) {
  message["jsonrpc"] = "2.0";
  const std::string content = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  out_ << "Content-Length: " << content.size() << "\r\n\r\n" << content << std::flush;
}

}  // namespace cohdiff::cli::lsp
