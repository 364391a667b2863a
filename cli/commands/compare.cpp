#include <fmt/format.h>

#include "cli/commands/all.hpp"
#include "cli/verdicts.hpp"

namespace cohdiff::cli {
namespace {

struct CompareFlags {
  std::optional<std::string> left;
  std::optional<std::string> right;
};

ExitStatus compare_terms(const Invocation& call, const CompareFlags& flags) {
  using enum Comparison::Outcome;
  const Program program = call.options.paths.empty() ? call.session : call.program();
  const Assertion sides = program.parse_equation(Source::from_bytes("<left>", *flags.left),
                                                 Source::from_bytes("<right>", *flags.right));
  const DenoteOptions limits = call.denote_options();
  const Comparison found = compare(
      sides.left, sides.right,
      {call.options.max_nat, call.options.max_size, limits.fuel, limits.precision, false, sides.context});

  Terminal& out = call.out;
  if (call.options.json) {
    out.line(to_json(found));
  } else if (found.outcome == different) {
    out.line(out.styled(Style::red, "different") + " at " + difference_of(found));
    write_difference(out, found);
  } else if (found.outcome == equal) {
    out.line(out.styled(Style::green, "equal ") + reach_of(found));
  } else {
    out.line(out.styled(Style::yellow, "undecided") + ": " + found.note);
  }
  return found.outcome == equal ? done : found.outcome == different ? check_failed : cli::undecided;
}

}  // namespace

void compare_command(Command& command) {
  command.describe(
      "compare", "Search for a difference between two terms, and a context that shows it",
      "  cohdiff compare examples/coefficients.lcd --left xor --right ordered\n"
      "  cohdiff compare --left '\\f:nat -> nat. f (f 0)' --right '\\f:nat -> nat. let y = f 0 in f y'");
  command.json().file("A program whose definitions the terms may use, or - for standard input");
  CompareFlags& flags = command.fuel().precision().performs(compare_terms);
  command.text("--left", flags.left, "TERM", "One term").required();
  command.text("--right", flags.right, "TERM", "The other, of the same type").required();
  command
      .texts("--set", command.options.settings, "P=VALUE", "Give a symbolic probability a value, as in p=1/3")
      .needs("FILE");
  command.natural("--max-nat", command.options.max_nat,
                  "Fix the largest numeral of the window (default: it grows)");
  command.natural("--max-size", command.options.max_size, "Fix the size of the window (default: it grows)");
}

}  // namespace cohdiff::cli
