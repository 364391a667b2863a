// Each command is declared by the file of its name.
#pragma once

#include "cli/command.hpp"

namespace cohdiff::cli {

void type_command(Command& command);
void print_command(Command& command);
void differential_command(Command& command);
void run_command(Command& command);
void reduce_command(Command& command);
void denote_command(Command& command);
void series_command(Command& command);
void show_command(Command& command);
void norm_command(Command& command);
void explain_command(Command& command);
void verify_command(Command& command);
void check_command(Command& command);
void compare_command(Command& command);
void laws_command(Command& command);
void mean_command(Command& command);
void uses_command(Command& command);
void at_command(Command& command);
void report_command(Command& command);
void repl_command(Command& command);
void lsp_command(Command& command);

// In the order of the help.
std::vector<std::unique_ptr<Command>> all_commands();

}  // namespace cohdiff::cli
