#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"
#include "cli/input_file.hpp"

namespace cohdiff::cli {
namespace {

// A file may hold any matrix, and "in pcoh" should not vouch for it.
void warn_unless_morphism(Terminal& out, const DenotationView& denotation) {
  if (denotation.head.model != Model::pcoh || denotation.head.has_formulas() || denotation.size > 10'000)
    return;
  const NormReport report = norm(denotation.whole(), {.fuel = 2'000'000, .only_membership = true});
  if (report.is_morphism() == false)
    out.line(out.styled(Style::red, "not a morphism of Pcoh") + ": its norm is at least " +
             report.norm.lower.str() + ", as cohdiff norm shows");
}

ExitStatus show_file(const Invocation& call) {
  const Options& options = call.options;
  InputFile file(options.paths.at(0));
  in_file(options.paths[0], [&] {
    stream_denotation(file.stream(), [&](const DenotationView& denotation) {
      write_denotation(call, options.paths[0], denotation);
      if (!options.json && !options.csv && !options.latex) warn_unless_morphism(call.out, denotation);
    });
  });
  return done;
}

}  // namespace

void show_command(Command& command) {
  command.describe("show", "Print a denotation that was exported as JSON", "  cohdiff show coin.json --csv");
  command.json().tables().file("The JSON, or - for standard input").required();
  command.perform = show_file;
}

}  // namespace cohdiff::cli
