#pragma once

#include "cli/repl/command_syntax.hpp"
#include "cli/repl/line_reader.hpp"

#include "cohdiff.hpp"

namespace cohdiff::cli {

// Commands at the start of a line, flags and their choices after one, and definitions and files where they
// fit.
Completions complete_line(std::string_view line_before_cursor, const std::vector<CommandSyntax>& commands,
                          const Program& session);

}  // namespace cohdiff::cli
