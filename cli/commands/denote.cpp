#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"
#include "semantics/interpretation/expectation.hpp"

namespace cohdiff::cli {
namespace {

struct DenoteFlags {
  bool normalise = false;
};

ExitStatus denote_term(const Invocation& call, const DenoteFlags& flags) {
  const Subject subject = call.subject();
  const Term& term = subject.definition.term;
  const DenoteOptions settings = call.denote_options();
  if (settings.model == Model::rel && flags.normalise)
    throw Error("--normalise needs probabilities, so it goes with --model pcoh");
  Listing listing = subject.locating([&] {
    return flags.normalise ? detail::listing_of(denote_normalised(term, settings))
                           : detail::list_denotation(term, settings);
  });
  listing.head.context = subject.definition.context;
  write_denotation(call, subject.definition.name + (flags.normalise ? ", given that it terminates" : ""),
                   listing);
  return done;
}

}  // namespace

void denote_command(Command& command) {
  command.describe("denote", "Print the denotation of a term in a window",
                   "  cohdiff denote examples/twice.lcd --def twice --max-nat 1 --max-size 5\n"
                   "  cohdiff denote examples/chance/fair-coin.lcd --json -o coin.json");
  DenoteFlags& flags =
      command.json().program().window().fuel().precision().tables().model().performs(denote_term);
  command.toggle("--normalise,--normalize", flags.normalise, "Condition a ground term on termination");
}

}  // namespace cohdiff::cli
