#include <unistd.h>

#include <set>

#include "cli/commands/all.hpp"
#include "cli/report/contents.hpp"
#include "semantics/export/report_json.hpp"

namespace cohdiff::cli {
namespace {

constexpr std::size_t most_report_definitions = 40;
constexpr std::size_t fully_fuelled_definitions = 10;  // more than that share their fuel
constexpr std::size_t most_report_assertions = 100;
constexpr std::size_t report_source_bytes = 100'000;
constexpr std::size_t report_part_bytes =
    2'400'000;  // the definitions share this much for each of their parts

// The one that the page opens at is always among them.
Program reported_definitions(const Program& program, const std::string& opening) {
  Program chosen;
  std::size_t room = most_report_definitions - (program.find(opening) ? 1 : 0);
  for (const Definition& definition : program.definitions()) {
    if (!definition.summands.empty()) throw Error("a multiset of terms has no report", definition.place);
    if (definition.name != opening && room == 0) continue;
    if (definition.name != opening) --room;
    chosen.define(definition);
  }
  if (program.find(opening) && !chosen.find(opening)) chosen.define(program.at(opening));  // an imported one
  return chosen;
}

// A file and a term after -e are two sources, and the entries at a prompt are many.
std::string program_text(const Program& program) {
  std::vector<const Source*> sources;
  for (const Definition& definition : program.definitions()) sources.push_back(definition.place.source.get());
  for (const Assertion& assertion : program.assertions()) sources.push_back(assertion.place.source.get());
  std::set<const Source*> seen;
  std::string text;
  for (const Source* source : sources) {
    if (!seen.insert(source).second) continue;
    if (source->name() == "<term>" && !looks_like_program(Source::from_bytes("", source->text())))
      text += "-- with -e, main is:\n";
    text += source->text();
    if (!text.ends_with('\n')) text += '\n';
  }
  return text;
}

Json source_contents(const Program& program) {
  const std::string text = program_text(program);
  return {{"text", clipped(text, report_source_bytes)}, {"cut", text.size() > report_source_bytes}};
}

Json verdict_contents(CheckReport report) {
  for (CheckResult& result : report.results) {
    result.file.clear();
    result.def = clipped(result.def, 300);
    result.detail = clipped(result.detail, 300);
    if (auto& failure = result.failure)
      for (std::string* text :
           {&failure->term, &failure->other, &failure->point, &failure->expected, &failure->found})
        *text = clipped(*text, 300);
  }
  return Json::parse(to_json(report));
}

CheckReport reported_checks(const Invocation& call, const Program& program, Program chosen,
                            const DenoteOptions& settings) {
  const auto& assertions = program.assertions();
  for (const Assertion& assertion :
       std::span(assertions).first(std::min(assertions.size(), most_report_assertions)))
    chosen.add(assertion);
  return check(std::span(&chosen, 1), {.window = settings.window,
                                       .fuel = settings.fuel,
                                       .precision = settings.precision,
                                       .fixed_max_nat = call.options.max_nat.has_value(),
                                       .fixed_max_size = call.options.max_size.has_value()});
}

Json definition_contents(const Definition& definition, const ReportSubject& subject, std::uint64_t seed) {
  const Term& term = subject.term;
  return {{"name", clipped(definition.name, 300)},
          {"context", clipped(to_string(definition.context))},
          {"type", clipped(to_string(definition.type()))},
          {"ground", term.type().is_ground()},
          {"coins", term.contains(Kind::coin)},
          {"matrix", matrix_contents(subject)},
          {"machines", term.type().is_ground() ? trace_contents(subject, seed) : Json()}};
}

ExitStatus write_page(const Invocation& call) {
  const Options& options = call.options;
  if (!options.output && isatty(STDOUT_FILENO) == 1) throw Error("give the page a name, as in -o page.html");
  const Program program = call.program();
  if (program.definitions().empty() && program.assertions().empty())
    throw Error("there is nothing to report: no def and no assert");
  const std::string opening = options.def ? program.at(*options.def).name : "main";
  const Program chosen = reported_definitions(program, opening);

  DenoteOptions settings = call.denote_options();
  settings.fuel = options.fuel.value_or(CheckOptions().fuel);
  const CheckReport checks = reported_checks(call, program, chosen, settings);
  if (!checks.errors.empty()) throw Error(checks.errors[0]);
  DenoteOptions each = settings;
  each.fuel /= 1 + chosen.definitions().size() / fully_fuelled_definitions;

  const std::uint64_t seed = options.seed.value_or(0);
  Json definitions = Json::array();
  for (const Definition& definition : chosen.definitions()) {
    call.out.progress(definitions.size(), chosen.definitions().size());
    const Printer printer = Printer(program, definition.name);
    const ReportSubject subject{definition.term, definition.context, printer, each,
                                report_part_bytes / chosen.definitions().size()};
    definitions.push_back(definition_contents(definition, subject, seed));
  }

  const Json contents{{"title", options.paths.empty() ? "cohdiff report" : options.paths[0]},
                      {"version", COHDIFF_VERSION},
                      {"model", to_string(settings.model)},
                      {"maxNat", std::to_string(settings.window.max_nat)},
                      {"maxSize", settings.window.max_size},
                      {"fuel", grouped(settings.fuel)},
                      {"seed", std::to_string(seed)},
                      {"opening", clipped(opening, 300)},
                      {"definitionCount", program.definitions().size()},
                      {"assertCount", program.assertions().size()},
                      {"source", source_contents(program)},
                      {"checks", verdict_contents(checks)},
                      {"definitions", std::move(definitions)}};
  constexpr std::string_view slot = "{{contents}}";
  const std::size_t at = page_template.find(slot);
  call.out.stream() << page_template.substr(0, at) << Allowance::embedded(contents)
                    << page_template.substr(at + slot.size());
  return checks.summary().fail > 0 ? check_failed : done;
}

}  // namespace

void report_command(Command& command) {
  command.describe("report", "Write a page with the verdicts, matrices, derivations and traces",
                   "  cohdiff report examples/leibniz.lcd -o page.html");
  command.output().program().window().fuel().precision().model().perform = write_page;
  command.natural("--seed", command.options.seed, "Seed of the coins (default: 0)");
}

}  // namespace cohdiff::cli
