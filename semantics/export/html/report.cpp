#include <boost/algorithm/string/replace.hpp>
#include <ostream>
#include <set>

#include "semantics/export/html.hpp"
#include "semantics/export/html/contents.hpp"
#include "semantics/export/numbers.hpp"

namespace cohdiff {
namespace detail::html {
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
  return json_of(report);
}

CheckReport reported_checks(const Program& program, Program chosen, CheckOptions options) {
  const auto& assertions = program.assertions();
  for (const Assertion& assertion :
       std::span(assertions).first(std::min(assertions.size(), most_report_assertions)))
    chosen.add(assertion);
  options.progress = {};
  return check(std::span(&chosen, 1), options);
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

// The files of page/, around the contents.
std::string page_with(const Json& contents) {
  std::string page =
#include "semantics/export/html/page/page.html.inc"
      ;
  constexpr std::string_view style =
#include "semantics/export/html/page/page.css.inc"
      ;
  constexpr std::string_view script =
#include "semantics/export/html/page/elements.js.inc"
#include "semantics/export/html/page/matrix.js.inc"
#include "semantics/export/html/page/stepper.js.inc"
#include "semantics/export/html/page/verdicts.js.inc"
      "\n"  // the last part starts the page
#include "semantics/export/html/page/page.js.inc"
      ;
  boost::replace_first(page, "{{script}}", script);
  boost::replace_first(page, "{{style}}", style);
  return boost::replace_first_copy(page, "{{contents}}", Allowance::embedded(contents));
}

}  // namespace

std::string Allowance::embedded(const Json& json) {
  return boost::replace_all_copy(JsonWriter().value(json).finish(), "<", R"(\u003c)");
}

std::string clipped(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  while (bytes > 0 && (text[bytes] & 0xC0) == 0x80) --bytes;  // not half a character
  return std::string(text.substr(0, bytes)) + "...";
}

}  // namespace detail::html

CheckReport write_html(std::ostream& out, const Program& program, const PageOptions& options) {
  using namespace detail::html;
  using detail::Json;
  if (program.definitions().empty() && program.assertions().empty())
    throw Error("there is nothing to report: no def and no assert");
  const Program chosen = reported_definitions(program, options.opening);
  CheckReport checks = reported_checks(program, chosen, options.check);
  if (!checks.errors.empty()) throw Error(checks.errors[0]);

  const std::size_t count = chosen.definitions().size();
  const Window& window = options.check.window;
  DenoteOptions each{options.model, window, options.check.fuel / (1 + count / fully_fuelled_definitions),
                     options.check.precision};
  each.symbolic = true;
  Json definitions = Json::array();
  for (const Definition& definition : chosen.definitions()) {
    if (options.check.progress) options.check.progress(definitions.size(), count);
    const Printer printer(program, definition.name);
    each.context = definition.context;
    definitions.push_back(definition_contents(
        definition, {definition.term, printer, each, report_part_bytes / count}, options.seed));
  }
  out << page_with({{"title", options.title},
                    {"version", COHDIFF_VERSION},
                    {"model", to_string(options.model)},
                    {"maxNat", std::to_string(window.max_nat)},
                    {"maxSize", window.max_size},
                    {"fuel", grouped(options.check.fuel)},
                    {"seed", std::to_string(options.seed)},
                    {"opening", clipped(options.opening, 300)},
                    {"definitionCount", program.definitions().size()},
                    {"assertCount", program.assertions().size()},
                    {"source", source_contents(program)},
                    {"checks", verdict_contents(checks)},
                    {"definitions", std::move(definitions)}});
  return checks;
}

}  // namespace cohdiff
