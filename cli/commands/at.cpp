#include <fmt/format.h>

#include "cli/argument_flags.hpp"
#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"
#include "semantics/export/writers.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::cli {
namespace {

struct AtFlags : ArgumentFlags {
  std::optional<std::string> direction;
  std::optional<std::uint64_t> order;
};

void write_list(std::ostream& out, std::span<const Listing> parts) {
  for (const Listing& part : parts) write_json(out << (&part == parts.data() ? "[" : ","), part);
  out << "]}\n";
}

void write_parts(Terminal& out, const std::vector<Listing>& parts,
                 const std::function<std::string(std::size_t)>& title) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) out.line("");
    write_for_people(out, title(i), parts[i]);
  }
}

void write_taylor(const Invocation& call, const std::vector<Listing>& parts) {
  if (call.options.json) return write_list(call.out.stream() << R"({"format":1,"taylor":)", parts);
  write_parts(call.out, parts, [](std::size_t i) { return fmt::format("t^{} in f(x + tu)", i); });
}

void write_derivatives(const Invocation& call, const Term& f, const Term& x) {
  const DenoteOptions settings = call.denote_options();
  if (x.type() != Type::nat())
    throw Error("for an argument of type " + to_string(x.type()) + ", give a --direction");
  if (settings.window.max_nat > 1000)
    throw Error("this gives one derivative for each numeral, up to 1,000: lower --max-nat");
  std::vector<Term> numerals;
  for (std::uint64_t n = 0; n <= settings.window.max_nat; ++n) numerals.push_back(make::num(n));
  const std::vector<Listing> parts = detail::list_derivatives(f, x, numerals, settings);
  if (!call.options.json)
    return write_parts(call.out, parts, [](std::size_t i) {
      return i == 0 ? "f(x)" : fmt::format("f'(x) in the weight of {}", i - 1);
    });
  write_json(call.out.stream() << R"({"format":1,"value":)", parts[0]);
  write_list(call.out.stream() << R"(,"derivatives":)", std::span(parts).subspan(1));
}

ExitStatus evaluate_at(const Invocation& call, const AtFlags& flags) {
  const Subject subject = call.subject();
  const ArgumentFlags::Application applied = flags.applied(subject);
  subject.locating([&] {
    if (!flags.direction) return write_derivatives(call, applied.function, applied.argument);
    const Term u = term_of_flag(subject, "--direction", *flags.direction, applied.argument.type());
    write_taylor(call, detail::list_taylor(applied.function, applied.argument, u, flags.order.value_or(1),
                                           call.denote_options()));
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
  command.fuel().precision();
  command.natural("--max-nat", command.options.max_nat,
                  "Differentiate in the weights of 0 to N (default: 2)");
  command.text("--direction", flags.direction, "TERM", "Give the Taylor coefficients along this direction")
      .excludes("--max-nat");
  command.natural("--order", flags.order, "The highest power of t in f(x + tu) (default: 1)")
      .needs("--direction");
}

}  // namespace cohdiff::cli
