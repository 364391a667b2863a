#include "cli/repl/entry.hpp"

namespace cohdiff::cli {
namespace {

enum class Awaits { nothing, more_text, another_recursion };

Awaits awaited_by(const std::shared_ptr<const Source>& source, const Session& session) {
  try {
    if (looks_like_program(source))
      session.read(source);
    else
      session.program().parse_definition(source);
    return Awaits::nothing;
  } catch (const UnfinishedRecursion&) {
    return Awaits::another_recursion;
  } catch (const Error& error) {
    const auto& place = error.place();
    const bool is_at_end =
        place && place->source == source && place->offset > source->text().find_last_not_of(" \t\n");
    return is_at_end ? Awaits::more_text : Awaits::nothing;
  }
}

}  // namespace

EntryText read_entry(std::string first_line, LineReader& reader, const Session& session) {
  constexpr std::size_t most_lines = 2000;  // each line may have the whole entry read again
  std::string text = std::move(first_line);
  for (std::size_t lines = 1;; ++lines) {
    auto source = Source::from_bytes("<input>", text);
    if (lines > most_lines)
      throw Error("this entry is past the limit of 2,000 lines: load it from a file", Place{source});
    const Awaits awaited = awaited_by(source, session);
    if (awaited == Awaits::nothing && !(looks_like_program(source) && reader.indented_line_follows()))
      return {source};
    std::optional<std::string> line = reader.read("       | ");
    if (!line || line->find_first_not_of(" \t") == std::string::npos) return {source};
    const bool goes_on = line->starts_with(' ') || line->starts_with('\t') || line->starts_with("def rec ") ||
                         line->starts_with("--");
    if (awaited == Awaits::another_recursion && !goes_on) return {source, std::move(line)};
    text += '\n' + *line;
  }
}

}  // namespace cohdiff::cli
