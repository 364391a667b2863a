#pragma once

#include "cli/repl/line_reader.hpp"
#include "syntax/program.hpp"

namespace cohdiff::cli {

// The term or the items that begin with this line. They go on while they are unfinished, up to a blank line.
// A def or an assert also goes on over indented lines.
std::shared_ptr<const Source> read_entry(std::string first_line, LineReader& reader, const Program& session);

}  // namespace cohdiff::cli
