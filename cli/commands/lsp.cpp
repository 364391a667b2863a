#include "cli/commands/all.hpp"
#include "cli/lsp/server.hpp"

namespace cohdiff::cli {

void lsp_command(Command& command) {
  command.describe("lsp", "Serve an editor: errors as you type, types on hover, and the verdicts of asserts",
                   "  cohdiff lsp\n  cohdiff lsp --fuel 4e7");
  command.fuel().perform = lsp::serve;
  command.flags.push_back(
      {"--stdio", "", "Use standard input and output, as it always does", [](const std::string&) {}});
}

}  // namespace cohdiff::cli
