#include "cli/repl/repl.hpp"

#include "cli/commands/all.hpp"

namespace cohdiff::cli {

void repl_command(Command& command) {
  command.describe("repl", "Enter definitions, terms and commands at a prompt",
                   "  cohdiff repl examples/twice.lcd");
  command.texts("FILE", command.options.paths, "", "Programs to load first");
  command.perform = converse;
}

}  // namespace cohdiff::cli
