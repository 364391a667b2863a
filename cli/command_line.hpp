#pragma once

#include <variant>

#include "cli/command.hpp"

namespace cohdiff::cli {

// What the words ask for: a command with its flags stored, or just a text such as the help. Throws Error.
std::variant<std::unique_ptr<Command>, std::string> parse_command_line(std::vector<std::string> words);

// Whether errors are wanted as JSON, even if the words are no valid command line.
bool asks_for_json(const std::vector<std::string>& words);

}  // namespace cohdiff::cli
