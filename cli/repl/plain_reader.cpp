#include <iostream>

#include "cli/repl/line_reader.hpp"
#include "cohdiff.hpp"

namespace cohdiff::cli {
namespace {

class PlainReader : public LineReader {
 public:
  std::optional<std::string> read(const char*) override {
    if (has_ended_ || std::cin.peek() == EOF) return std::nullopt;
    std::string line;
    for (char c = 0; std::cin.get(c) && c != '\n'; line += c) {
      has_ended_ = line.size() == max_source_bytes;  // the line may never end
      if (has_ended_) throw Error("a line of the input is longer than the limit of 16 MiB");
    }
    if (line.ends_with('\r')) line.pop_back();
    return line;
  }

  bool indented_line_follows() override { return std::cin.peek() == ' ' || std::cin.peek() == '\t'; }

 private:
  bool has_ended_ = false;
};

}  // namespace

std::unique_ptr<LineReader> plain_reader() { return std::make_unique<PlainReader>(); }

}  // namespace cohdiff::cli
