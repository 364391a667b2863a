// JSON-RPC 2.0 in the frames of the Language Server Protocol's base protocol.
#pragma once

#include <iosfwd>
#include <nlohmann/json.hpp>
#include <optional>

namespace cohdiff::cli::lsp {

using Json = nlohmann::json;

// What a request is answered with when it has no result.
struct Refusal : std::runtime_error {
  enum Code {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603,
    not_initialized = -32002,
    cancelled = -32800,
  };

  Refusal(Code its_code, const std::string& message) : std::runtime_error(message), code(its_code) {}

  Code code;
};

struct Message {
  enum class Is { request, notification, result, error, malformed };

  Is is = Is::malformed;
  Json id;  // null if it has none that is valid
  std::string method;
  Json params;
  std::optional<Refusal> fault;  // if it is malformed
};

// Null if there is no such member, or no object.
const Json& member(const Json& object, std::initializer_list<const char*> path);
// These two refuse the request if the member has another type.
const std::string& text_member(const Json& object, std::initializer_list<const char*> path);
std::size_t natural_member(const Json& object, std::initializer_list<const char*> path);

// None at the end of the input. After a bad header, reading goes on at the next Content-Length.
std::optional<Message> read_message(std::istream& in);

class Outbox {
 public:
  explicit Outbox(std::ostream& out) : out_(out) {}

  void answer(const Json& id, Json result) { send({{"id", id}, {"result", std::move(result)}}); }
  void refuse(const Json& id, const Refusal& why) {
    send({{"id", id}, {"error", {{"code", static_cast<int>(why.code)}, {"message", why.what()}}}});
  }
  void notify(const char* method, Json params) { send({{"method", method}, {"params", std::move(params)}}); }
  void ask(const Json& id, const char* method, Json params) {
    send({{"id", id}, {"method", method}, {"params", std::move(params)}});
  }

 private:
  void send(Json message);

  std::ostream& out_;
};

}  // namespace cohdiff::cli::lsp
