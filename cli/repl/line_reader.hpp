#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace cohdiff::cli {

class LineReader {
 public:
  virtual ~LineReader() = default;

  // Nothing at the end of the input. Throws Interrupted if Ctrl-C abandons the line.
  virtual std::optional<std::string> read(const char* prompt) = 0;
  // Whether a next line has come, from a pipe or a paste, and starts with a blank.
  virtual bool indented_line_follows() = 0;
};

struct Completions {
  std::string typed;               // the start of a word, up to the cursor
  std::vector<std::string> words;  // all that it may become
};
using Completer = std::function<Completions(std::string_view line_before_cursor)>;

// Standard input as it comes, without prompts.
std::unique_ptr<LineReader> plain_reader();
// A terminal, with editing, history and completion.
std::unique_ptr<LineReader> line_editor(Completer completer);

}  // namespace cohdiff::cli
