#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"
#include "cli/input_file.hpp"
#include "semantics/export/writers.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus show_file(const Invocation& call) {
  InputFile file(call.options.paths.at(0));
  const Listing listing = [&] {
    try {
      return detail::read_listing(file.stream());
    } catch (const Error& error) {
      throw Error(file.name() + ": " + error.what());
    }
  }();
  write_denotation(call, call.options.paths[0], listing);
  return done;
}

}  // namespace

void show_command(Command& command) {
  command.describe("show", "Print a denotation that was exported as JSON", "  cohdiff show coin.json --csv");
  command.json().tables().file("The JSON, or - for standard input").required();
  command.perform = show_file;
}

}  // namespace cohdiff::cli
