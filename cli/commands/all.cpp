#include "cli/commands/all.hpp"

namespace cohdiff::cli {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto declare : {
           type_command,   print_command,  differential_command, run_command,  reduce_command,
           denote_command, series_command, show_command,         norm_command, explain_command,
           verify_command, check_command,  compare_command,      laws_command, mean_command,
           uses_command,   at_command,     report_command,       repl_command, lsp_command,
       })
    commands.push_back(std::make_unique<Command>(declare));
  return commands;
}

}  // namespace cohdiff::cli
