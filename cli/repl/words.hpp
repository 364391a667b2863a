// From a line at the prompt to the words that a shell would have passed.
#pragma once

#include "cli/repl/command_syntax.hpp"
#include "cohdiff.hpp"

namespace cohdiff::cli {

// Cut at blanks, without the comment. Quotes keep the blanks of a file's name.
std::vector<std::string> plain_words(std::string_view text);

// `text` follows the command's name. A term, a point or a list in it needs no quotes, and -e is implied.
std::vector<std::string> command_words(const CommandSyntax& command, std::string_view text,
                                       const Program& session);

}  // namespace cohdiff::cli
