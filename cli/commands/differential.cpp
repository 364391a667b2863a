
#include "cli/commands/all.hpp"
#include "cli/term_output.hpp"

namespace cohdiff::cli {
namespace {

struct DifferentialFlags {
  std::optional<std::string> variable;
};

ExitStatus differentiate(const Invocation& call, const DifferentialFlags& flags) {
  return show_term(call, [&](Definition subject, Fuel& fuel) {
    if (flags.variable) return differential(subject, *flags.variable, fuel);
    if (!subject.context.empty() && subject.type().is_ground())
      throw Error("this term is not a function: choose a free variable, as in --var " +
                  subject.context[0].name);
    subject.term = closure_of(subject.context, differential(subject.body(), fuel));
    return subject;
  });
}

}  // namespace

void differential_command(Command& command) {
  command.describe("differential",
                   "Print the differential in a free variable, or of a function in its first argument",
                   "  cohdiff differential -e '\\f x. f (f x)'\n"
                   "  cohdiff differential examples/open-terms.lcd --var f");
  command.aliases = {"diff"};
  DifferentialFlags& flags = command.json().program().fuel().latex().performs(differentiate);
  command.text("--var", flags.variable, "NAME", "The free variable to differentiate in");
}

}  // namespace cohdiff::cli
