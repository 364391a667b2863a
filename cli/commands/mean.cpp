#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus find_moments(const Invocation& call) {
  const Subject subject = call.subject();
  const Moments found =
      subject.locating([&] { return moments(subject.closed("mean"), call.denote_options()); });
  if (call.options.json) return call.out.line(to_json(found)), done;
  call.out.line("probability of terminating  " + to_string(found.termination));
  call.out.line("mean, given that            " + expectation_text(found.mean, found.termination));
  call.out.line("variance, given that        " + expectation_text(found.variance, found.termination));
  if (!found.note.empty()) call.out.line(call.out.styled(Style::yellow, found.note));
  return done;
}

}  // namespace

void mean_command(Command& command) {
  command.describe("mean", "The mean and the variance of a term's value, given that it terminates",
                   "  cohdiff mean examples/chance/geometric.lcd\n"
                   "  cohdiff mean -e 'add uniform(6) uniform(6)'");
  command.json().program().fuel().precision().shortcuts().perform = find_moments;
}

}  // namespace cohdiff::cli
