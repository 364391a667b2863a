#pragma once

#include "cli/terminal.hpp"
#include "semantics/export/json.hpp"

namespace cohdiff::cli {

using detail::Json;

inline void write_document(Terminal& out, const Json& fields) {
  Json document = detail::new_document();
  document.update(fields);
  out.line(detail::dump(document));
}

// A document that starts with one list, whose items are written as they come.
class ListDocument {
 public:
  ListDocument(Terminal& out, std::string name) : out_(out), name_(std::move(name)) {}

  void add(const Json& item) {
    out_.stream() << (std::exchange(started_, true) ? ",\n" : opening() + "\n") << detail::dump(item);
  }

  void finish(const Json& fields) {
    out_.line((started_ ? "" : opening()) + "]," + detail::dump(fields).substr(1));
  }

 private:
  std::string opening() const {
    return R"({"format":)" + std::to_string(detail::json_format) + ",\"" + name_ + "\":[";
  }

  Terminal& out_;
  std::string name_;
  bool started_ = false;
};

}  // namespace cohdiff::cli
