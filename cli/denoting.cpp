// The commands that answer with denotations.
#include <fmt/core.h>

#include <iostream>
#include <sstream>

#include "cli/commands.hpp"
#include "cli/json_stream.hpp"
#include "cli/latex_document.hpp"
#include "semantics/export/csv.hpp"
#include "semantics/export/denotation_json.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::cli {
namespace {

void write_entries(Terminal& out, const Denotation& denotation) {
  if (denotation.entries.empty()) return;
  Rational largest;
  bool has_fractions = false;
  for (const Entry& entry : denotation.entries) {
    largest = std::max(largest, entry.coefficient);
    has_fractions |= denominator(entry.coefficient) != 1;
  }
  const bool weighted = denotation.model == Model::pcoh;
  const bool histogram = has_fractions && denotation.type.is_ground();
  std::vector<std::vector<std::string>> rows{{"point"}};
  if (histogram) rows[0].emplace_back();
  if (weighted) rows[0].emplace_back("coefficient");
  for (const Entry& entry : denotation.entries) {
    InterruptScope::poll();
    auto& row = rows.emplace_back(1, to_string(entry.point));
    if (histogram) row.push_back(out.styled(Style::cyan, bar(entry.coefficient / largest)));
    if (weighted) row.push_back(fraction_and_decimal(denotation.bounds(entry)));
  }
  out.table(rows);
}

void write_denotation(const Invocation& call, const std::string& title, const Denotation& denotation) {
  const Options& options = call.options;
  if (options.json)
    write_json(call.out.stream(), denotation);
  else if (options.csv)
    write_csv(call.out.stream(), denotation);
  else if (options.latex)
    call.out.stream() << latex_document(denotation);
  else
    write_for_people(call.out, title, denotation);
  if (options.latex && denotation.entries.size() > max_latex_entries)
    std::cerr << fmt::format("cohdiff: the table has the first {} of {}; --csv gives them all\n",
                             max_latex_entries, counted(denotation.entries.size(), "entries"));
  if (!denotation.note.empty() && (options.json || options.csv || options.latex || options.output))
    std::cerr << "cohdiff: only a lower bound: " << denotation.note << '\n';
}

Json denotation_json(const Denotation& denotation) {
  std::ostringstream text;
  write_json(text, denotation);
  return Json::parse(text.str());
}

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

Term argument_of(const Invocation& call, const Subject& subject) {
  if (const Type type = subject.definition.term.type(); type != Type::arrow(Type::nat(), Type::nat()))
    throw Error("expected a function of type nat -> nat, found " + to_string(type), subject.definition.place);
  if (call.options.weights) return weighted_numerals(*call.options.weights);
  if (!call.options.argument) throw Error("give the argument, with --arg TERM or --weights 0:1/2,1:1/4");
  const auto source = Source::from_bytes("<arg>", *call.options.argument);
  Term argument = subject.program.parse_term(source);
  if (argument.type() != Type::nat())
    throw Error("--arg: expected nat, found " + to_string(argument.type()), Place{source});
  return argument;
}

}  // namespace

void write_for_people(Terminal& out, const std::string& title, const Denotation& denotation) {
  out.line(fmt::format("{} : {}", out.styled(Style::bold, title), to_string(denotation.type)));
  write_entries(out, denotation);
  const bool exact = denotation.status == Status::exact;
  std::string footer =
      fmt::format("{} in {}, {}", counted(denotation.entries.size(), "entries"), to_string(denotation.model),
                  out.styled(exact ? Style::green : Style::yellow, to_string(denotation.status)));
  if (!denotation.type.is_ground())
    footer += fmt::format(", with --max-nat {} --max-size {}", denotation.window.max_nat,
                          denotation.window.max_size);
  if (denotation.unlisted && *denotation.unlisted > 0)
    footer += "; any other point " + decimal({0, denotation.unlisted});
  out.line(denotation.note.empty() ? footer : footer + "; " + denotation.note);
}

ExitStatus denote_command(const Invocation& call) {
  const Subject subject = call.subject();
  const Term& term = subject.definition.term;
  const DenoteOptions settings = call.denote_options();
  if (!call.options.normalise) {
    write_denotation(call, subject.definition.name, denote(term, settings));
  } else {
    if (settings.model == Model::rel)
      throw Error("--normalise needs probabilities, so it goes with --model pcoh");
    write_denotation(call, subject.definition.name + ", given that it terminates",
                     subject.locating([&] { return denote_normalised(term, settings); }));
  }
  return done;
}

ExitStatus show_command(const Invocation& call) {
  const std::string& path = call.options.paths.at(0);
  write_denotation(call, path, read_denotation(read_bytes(path)));
  return done;
}

ExitStatus uses_command(const Invocation& call) {
  const Subject subject = call.subject();
  const Uses found = uses(subject.definition.term, argument_of(call, subject), call.denote_options());
  const std::string note = found.termination.upper == 0
                               ? "it never terminates, so the expectation is undefined"
                           : !found.uses.upper ? "the expectation is infinite, or no bound was found for it"
                                               : "";
  if (call.options.json) {
    Json fields{{"termination", detail::json_of(found.termination)}, {"uses", detail::json_of(found.uses)}};
    if (!note.empty()) fields["note"] = note;
    write_document(call.out, fields);
    return done;
  }
  call.out.line("probability of terminating  " + fraction_and_decimal(found.termination));
  call.out.line("expected uses, given that   " + fraction_and_decimal(found.uses) +
                (found.uses.upper ? "" : ", up to inf"));
  if (!note.empty()) call.out.line(call.out.styled(Style::yellow, note));
  return done;
}

ExitStatus at_command(const Invocation& call) {
  const Subject subject = call.subject();
  const Term& f = subject.definition.term;
  const Term x = argument_of(call, subject);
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
  write_for_people(call.out, "f(x)", parts[0]);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    call.out.line("");
    write_for_people(call.out, fmt::format("f'(x) in the weight of {}", i - 1), parts[i]);
  }
  return done;
}

}  // namespace cohdiff::cli
