#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"
#include "cli/input_file.hpp"
#include "semantics/export/writers.hpp"
#include "semantics/matrices/norm.hpp"

namespace cohdiff::cli {
namespace {

// A file may hold any matrix, and "in pcoh" should not vouch for it.
void warn_unless_morphism(Terminal& out, const Listing& listing) {
  const Denotation& head = listing.head;
  if (head.model != Model::pcoh || !listing.parameters.empty() || listing.size > 10'000) return;
  const NormReport report = norm(gathered(listing), {.fuel = 2'000'000, .only_membership = true});
  if (report.is_morphism() == false)
    out.line(out.styled(Style::red, "not a morphism of Pcoh") + ": its norm is at least " +
             report.norm.lower.str() + ", as cohdiff norm shows");
}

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
  if (!call.options.json && !call.options.csv && !call.options.latex) warn_unless_morphism(call.out, listing);
  return done;
}

}  // namespace

void show_command(Command& command) {
  command.describe("show", "Print a denotation that was exported as JSON", "  cohdiff show coin.json --csv");
  command.json().tables().file("The JSON, or - for standard input").required();
  command.perform = show_file;
}

}  // namespace cohdiff::cli
