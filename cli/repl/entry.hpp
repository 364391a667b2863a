#pragma once

#include "cli/repl/line_reader.hpp"
#include "cohdiff.hpp"

namespace cohdiff::cli {

struct EntryText {
  std::shared_ptr<const Source> source;
  std::optional<std::string> next_line;  // one that was read, and turned out to begin another entry
};

// The term or the items that begin with this line. They go on while they are unfinished, up to a blank line.
// An item also goes on over indented lines, and a def rec over the def recs that it still needs.
EntryText read_entry(std::string first_line, LineReader& reader, const Session& session);

}  // namespace cohdiff::cli
