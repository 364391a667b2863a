#include "cli/commands/all.hpp"
#include "cli/term_output.hpp"

namespace cohdiff::cli {

void print_command(Command& command) {
  command.describe("print", "Print a definition with its abbreviations written out",
                   "  cohdiff print examples/twice.lcd --def twice --latex");
  command.json().program().fuel().latex().perform = [](const Invocation& call) {
    return show_term(call, [](const Definition& subject, Fuel&) { return subject; });
  };
}

}  // namespace cohdiff::cli
