#include <fmt/format.h>

#include "cli/argument_flags.hpp"
#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"

namespace cohdiff::cli {
namespace {

struct AtFlags : ArgumentFlags {
  std::optional<std::string> direction;
  std::optional<std::uint64_t> order;
};

void write_taylor(const Invocation& call, const std::vector<Denotation>& parts) {
  if (call.options.json) return call.out.line(to_json(parts));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) call.out.line("");
    write_for_people(call.out, fmt::format("t^{} in f(x + tu)", i), parts[i]);
  }
}

void write_derivatives(const Invocation& call, const Derivatives& found) {
  if (call.options.json) return call.out.line(to_json(found));
  write_for_people(call.out, "f(x)", found.value);
  for (std::size_t n = 0; n < found.derivatives.size(); ++n) {
    call.out.line("");
    write_for_people(call.out, fmt::format("f'(x) in the weight of {}", n), found.derivatives[n]);
  }
}

ExitStatus evaluate_at(const Invocation& call, const AtFlags& flags) {
  const Subject subject = call.subject();
  const ArgumentFlags::Application applied = flags.applied(subject);
  subject.locating([&] {
    const auto& [f, x] = applied;
    if (!flags.direction) return write_derivatives(call, derivatives_at(f, x, call.denote_options()));
    const Term u = term_of_flag(subject, "--direction", *flags.direction, x.type());
    write_taylor(call, taylor(f, x, u, flags.order.value_or(1), call.denote_options()));
  });
  return done;
}

}  // namespace

void at_command(Command& command) {
  command.describe(
      "at", "The value and the derivatives of a first-order function at sub-distributions",
      "  cohdiff at examples/chance/square-root.lcd --def tree --weights 0:3/4 --max-nat 0\n"
      "  cohdiff at examples/chance/square-root.lcd --def tree --arg zero --direction 0 --order 4");
  AtFlags& flags = command.json().program().performs(evaluate_at);
  flags.declare(command);
  command.fuel().precision().shortcuts();
  command.natural("--max-nat", command.options.max_nat,
                  "Differentiate in the weights of 0 to N (default: 2)");
  command.text("--direction", flags.direction, "TERM", "Give the Taylor coefficients along this direction")
      .excludes("--max-nat");
  command.natural("--order", flags.order, "The highest power of t in f(x + tu) (default: 1)")
      .needs("--direction");
}

}  // namespace cohdiff::cli
