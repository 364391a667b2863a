// What the prompt must know of a command, to cut a line into words and to complete them.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace cohdiff::cli {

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
