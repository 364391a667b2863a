#include <fmt/format.h>

#include <sstream>

#include "cli/argument_flags.hpp"
#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"
#include "cli/json_stream.hpp"
#include "semantics/export/denotation_json.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::cli {
namespace {

Json denotation_json(const Denotation& denotation) {
  std::ostringstream text;
  write_json(text, denotation);
  return Json::parse(text.str());
}

ExitStatus evaluate_at(const Invocation& call, const ArgumentFlags& flags) {
  const Subject subject = call.subject();
  const Term& f = subject.definition.term;
  const Term x = flags.argument_of(subject);
  const DenoteOptions settings = call.denote_options();
  if (settings.window.max_nat > 1000)
    throw Error("this gives one derivative for each numeral, up to 1,000: lower --max-nat");
  std::vector<Denotation> parts{denote(make::app(f, x), settings)};
  for (std::uint64_t n = 0; n <= settings.window.max_nat; ++n)
    parts.push_back(derivative_at(f, x, make::num(n), settings));

  if (call.options.json) {
    Json fields{{"value", denotation_json(parts[0])}, {"derivatives", Json::array()}};
    for (std::size_t i = 1; i < parts.size(); ++i) fields["derivatives"].push_back(denotation_json(parts[i]));
    write_document(call.out, fields);
    return done;
  }
  write_for_people(call.out, "f(x)", detail::view_of(parts[0]));
  for (std::size_t i = 1; i < parts.size(); ++i) {
    call.out.line("");
    write_for_people(call.out, fmt::format("f'(x) in the weight of {}", i - 1), detail::view_of(parts[i]));
  }
  return done;
}

}  // namespace

void at_command(Command& command) {
  command.describe("at", "The value and the derivative of a function from nat to nat at a sub-distribution",
                   "  cohdiff at examples/chance/square-root.lcd --def tree --weights 0:3/4 --max-nat 0");
  command.json().program().performs(evaluate_at).declare(command);
  command.fuel().precision().natural("--max-nat", command.options.max_nat,
                                     "Differentiate in the weights of 0 to N (default: 2)");
}

}  // namespace cohdiff::cli
