#include "cli/argument_flags.hpp"

#include <sstream>

#include "semantics/interpretation/expectation.hpp"

namespace cohdiff::cli {
namespace {

// As in 0:1/2,1:1/4.
Term weighted_numerals(std::string text) {
  std::erase(text, ' ');
  std::map<std::uint64_t, Rational> weights;
  std::istringstream items(text);
  for (std::string item; std::getline(items, item, ',');) {
    const auto colon = item.find(':');
    if (colon == std::string::npos)
      throw Error("--weights needs pairs such as 0:1/2,1:1/4, and got '" + item + "'");
    const std::uint64_t numeral = parse_natural(item.substr(0, colon), "--weights");
    if (numeral >= std::uint64_t{1} << 53) throw Error("a numeral must be below the limit of 2^53");
    weights[numeral] += parse_probability(item.substr(colon + 1), "--weights");
  }
  return subdistribution(weights);
}

}  // namespace

void ArgumentFlags::declare(Command& command) {
  command.text("--arg", argument, "TERM", "The argument, a term of type nat");
  command.text("--weights", weights, "LIST", "The argument as a sub-distribution, as in 0:1/2,1:1/4")
      .excludes("--arg");
}

Term ArgumentFlags::argument_of(const Subject& subject) const {
  if (const Type type = subject.definition.term.type(); type != Type::arrow(Type::nat(), Type::nat()))
    throw Error("expected a function of type nat -> nat, found " + to_string(type), subject.definition.place);
  if (weights) return weighted_numerals(*weights);
  if (!argument) throw Error("give the argument, with --arg TERM or --weights 0:1/2,1:1/4");
  const auto source = Source::from_bytes("<arg>", *argument);
  Term term = subject.program.parse_term(source);
  if (term.type() != Type::nat())
    throw Error("--arg: expected nat, found " + to_string(term.type()), Place{source});
  return term;
}

}  // namespace cohdiff::cli
