#include "cli/repl/entry.hpp"

#include "syntax/parser.hpp"

namespace cohdiff::cli {
namespace {

bool is_unfinished(const std::shared_ptr<const Source>& source, const Program& session) {
  try {
    if (looks_like_program(source))
      detail::Parser(source, session).whole_file();
    else
      session.parse_term(source);
    return false;
  } catch (const Error& error) {
    const auto& place = error.place();
    return place && place->offset > source->text().find_last_not_of(" \t\n");
  }
}

}  // namespace

std::shared_ptr<const Source> read_entry(std::string first_line, LineReader& reader, const Program& session) {
  constexpr std::size_t most_lines = 2000;  // each line has the whole entry read again
  std::string text = std::move(first_line);
  for (std::size_t lines = 1;; ++lines) {
    auto source = Source::from_bytes("<input>", text);
    if (lines > most_lines)
      throw Error("this entry is past the limit of 2,000 lines: load it from a file", Place{source});
    if (!is_unfinished(source, session) && !(looks_like_program(source) && reader.indented_line_follows()))
      return source;
    const std::optional<std::string> line = reader.read("       | ");
    if (!line || line->find_first_not_of(" \t") == std::string::npos) return source;
    text += '\n' + *line;
  }
}

}  // namespace cohdiff::cli
