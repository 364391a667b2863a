#include "cli/commands/all.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus show_series(const Invocation& call) {
  const Subject subject = call.subject();
  const Definition& definition = subject.definition;
  const std::uint64_t fuel = call.options.fuel.value_or(default_term_fuel);
  const PowerSeries series =
      subject.locating([&] { return power_series(definition.term, definition.context, fuel); });
  if (call.options.json) {
    call.out.line(to_json(series));
  } else if (call.options.latex) {
    call.out.stream() << subject.locating([&] { return to_latex_document(series); });
  } else {
    call.out.line(call.out.styled(Style::faint,
                                  judgement_text(series.context, definition.name, definition.term.type())));
    call.out.line(series.text);
  }
  return done;
}

}  // namespace

void series_command(Command& command) {
  command.describe(
      "series", "Print the whole denotation, with no window, as a series in the variables",
      "  cohdiff series -e 'var f : nat -> nat  var g : nat -> nat  def main = D (\\x. f (g x))'\n"
      "  cohdiff series examples/coefficients.lcd --latex");
  command.json().program().fuel().latex().perform = show_series;
}

}  // namespace cohdiff::cli
