#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"
#include "cli/input_file.hpp"
#include "semantics/export/denotation_json.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus show_file(const Invocation& call) {
  const std::string& path = call.options.paths.at(0);
  write_denotation(call, path, read_denotation(read_bytes(path)));
  return done;
}

}  // namespace

void show_command(Command& command) {
  command.describe("show", "Print a denotation that was exported as JSON", "  cohdiff show coin.json --csv");
  command.json().tables().file("The JSON, or - for standard input").required();
  command.perform = show_file;
}

}  // namespace cohdiff::cli
