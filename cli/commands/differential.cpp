#include "syntax/differential.hpp"

#include "cli/commands/all.hpp"
#include "cli/term_output.hpp"

namespace cohdiff::cli {

void differential_command(Command& command) {
  command.describe("differential", "Print the differential of a function in its first argument",
                   "  cohdiff differential -e '\\f:nat -> nat. \\x:nat. f (f x)'");
  command.aliases = {"diff"};
  command.json().program().fuel().latex().perform = [](const Invocation& call) {
    return show_term(call, differential);
  };
}

}  // namespace cohdiff::cli
