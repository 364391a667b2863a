#include "syntax/program.hpp"

#include "syntax/printer.hpp"
#include "tests/fuzz/target.hpp"

using namespace cohdiff;

namespace {

void require_round_trip(const Term& term, const Program& program) {
  if (term.has_parameters()) return;  // its text needs their declarations
  try {
    Fuel fuel(1 << 12);
    require(parse_term(Printer().print(term, fuel)) == term, "a term reads back as another");
    const std::string abbreviated = Printer(program).print(term, fuel);
    require(program.parse_term(Source::from_bytes("<printed>", abbreviated)) == term,
            "a term with the names of definitions reads back as another");
  } catch (const OutOfFuel&) {  // sharing can make a term too long to print
  }
}

}  // namespace

void try_input(std::string_view input) {
  if (input.find('"') != std::string_view::npos) return;  // an import would read the machine's own files
  Program program;
  try {
    const auto source = Source::from_bytes("<input>", input);
    if (looks_like_program(source))
      program.load(source);
    else
      program.define(program.parse_definition(source));
  } catch (const Error& error) {
    return require(error.place() && !error.report().empty(), "an error has no place");
  }
  for (const Definition& definition : program.definitions()) require_round_trip(definition.term, program);
  for (const Assertion& assertion : program.assertions())
    for (const Term& side : {assertion.left, assertion.right}) require_round_trip(side, program);
}
