#include "cli/argument_flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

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

std::size_t position_of(const std::optional<std::string>& chosen, const Term& function) {
  const std::size_t arity = function.type().arity();
  if (!chosen && arity == 1) return 0;
  const std::vector<std::string> names = argument_names(function);
  for (std::size_t i = 0; i < arity; ++i)
    if (chosen == std::to_string(i + 1) || (i < names.size() && chosen == names[i])) return i;
  throw Error(fmt::format("say which argument is meant, with --in and its position from 1 to {}{}{}", arity,
                          names.empty() ? "" : ", or its name: ", fmt::join(names, ", ")));
}

}  // namespace

Term term_of_flag(const Subject& subject, const std::string& flag, const std::string& text, Type type) {
  const auto source = Source::from_bytes("<" + flag.substr(2) + ">", text);
  Term term = subject.program.parse_term(source);
  if (term.is(Kind::zero)) return make::zero(type);
  if (term.type() != type)
    throw Error(fmt::format("{}: expected {}, found {}", flag, to_string(type), to_string(term.type())),
                Place{source});
  return term;
}

void ArgumentFlags::declare(Command& command) {
  command.texts("--arg", arguments, "TERM", "An argument; give one for each, in order");
  command.texts("--weights", weights, "LIST", "The same as a sub-distribution, as in 0:1/2,1:1/4")
      .excludes("--arg");
  command.text("--in", chosen, "WHICH", "The argument that is meant, by its name or its position from 1");
}

ArgumentFlags::Application ArgumentFlags::applied(const Subject& subject) const {
  const Term& function = subject.definition.term;
  Type type = function.type();
  if (type.order() != 1)
    throw Error("expected a function of type nat -> nat, or another of first order, found " + to_string(type),
                subject.definition.place);
  const std::size_t given = arguments.size() + weights.size();
  if (given != type.arity())
    throw Error(
        type.arity() == 1 && given == 0
            ? "give the argument, with --arg TERM or --weights 0:1/2,1:1/4"
            : fmt::format(
                  "a function of type {} takes {}: give --arg or --weights once for each, and not {} in all",
                  to_string(type), counted(type.arity(), "arguments"), counted(given, "times")));
  std::vector<Term> terms;
  for (std::size_t i = 0; i < given; ++i, type = type.codomain()) {
    if (!weights.empty() && type.domain() != Type::nat())
      throw Error("--weights gives a nat: for " + to_string(type.domain()) + " use --arg");
    terms.push_back(weights.empty() ? term_of_flag(subject, "--arg", arguments[i], type.domain())
                                    : weighted_numerals(weights[i]));
  }
  const std::size_t position = position_of(chosen, function);
  return {partial_function(function, terms, position), terms[position]};
}

}  // namespace cohdiff::cli
