#include "cli/commands/all.hpp"
#include "cli/json_stream.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus type_term(const Invocation& call) {
  const std::string type = to_string(call.subject().definition.term.type());
  if (call.options.json)
    write_document(call.out, {{"type", type}});
  else
    call.out.line(type);
  return done;
}

}  // namespace

void type_command(Command& command) {
  command.describe("type", "Print the type of a definition", "  cohdiff type -e 'D (\\x:nat. succ x)'");
  command.json().program().perform = type_term;
}

}  // namespace cohdiff::cli
