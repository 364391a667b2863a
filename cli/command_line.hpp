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

// What the prompt must know of a command, to cut a line into words and to complete them.
enum class FlagValue { none, word, phrase };

struct FlagSyntax {
  FlagValue kind;
  std::vector<std::string> choices;
};

struct CommandSyntax {
  std::string name;
  std::string job;
  bool takes_files = false;
  std::vector<std::string> aliases;
  std::map<std::string, FlagSyntax> flags;
};

std::vector<CommandSyntax> describe_commands();

}  // namespace cohdiff::cli
