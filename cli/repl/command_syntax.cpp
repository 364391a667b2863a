#include "cli/repl/command_syntax.hpp"

#include <sstream>

#include "cli/commands/all.hpp"

namespace cohdiff::cli {
namespace {

FlagSyntax syntax_of(const Flag& flag) {
  if (flag.is_switch()) return {FlagValue::none};
  const bool has_blanks = flag.value == "TERM" || flag.value == "POINT" || flag.value == "LIST";
  return {has_blanks ? FlagValue::phrase : FlagValue::word, flag.choices};
}

}  // namespace

std::vector<CommandSyntax> describe_commands() {
  std::vector<CommandSyntax> commands;
  for (const auto& each : all_commands()) {
    CommandSyntax command{each->name, each->job, false, each->aliases, {{"-h", {}}, {"--help", {}}}};
    for (const Flag& flag : each->flags) {
      command.takes_files |= flag.is_positional();
      std::istringstream names(flag.is_positional() ? "" : flag.names);
      for (std::string name; std::getline(names, name, ',');) command.flags[name] = syntax_of(flag);
    }
    commands.push_back(std::move(command));
  }
  return commands;
}

}  // namespace cohdiff::cli
