#pragma once

#include <variant>

#include "cli/commands.hpp"

namespace cohdiff::cli {

struct Request {
  ExitStatus (*command)(const Invocation&) = nullptr;
  Options options;
};

// What the words ask for: a command, or just a text such as the help. Throws Error.
std::variant<Request, std::string> parse_command_line(std::vector<std::string> words);

}  // namespace cohdiff::cli
