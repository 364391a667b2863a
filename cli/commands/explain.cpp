#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands/all.hpp"
#include "cli/json_stream.hpp"
#include "cli/latex_document.hpp"
#include "cli/verification.hpp"
#include "semantics/export/derivation_json.hpp"
#include "semantics/export/derivation_text.hpp"
#include "semantics/export/latex.hpp"
#include "semantics/support/web_of_type.hpp"
#include "syntax/parameters.hpp"

namespace cohdiff::cli {
namespace {

struct ExplainFlags {
  std::optional<std::string> point;
  bool trace = false;
};

Point point_in(const std::shared_ptr<const Source>& source) {
  try {
    return parse_point(source->text());
  } catch (const PointSyntaxError& error) {
    throw Error(error.what(), Place{source, error.offset});
  }
}

std::string context_hint(const Definition& definition, const Point& point) {
  if (definition.context.empty() || is_point_of(point, definition.term.type())) return "";
  return fmt::format("; a point starts with a multiset for each free variable: {}",
                     fmt::join(names_of(definition.context), ", "));
}

Json explained_fields(const Subject& subject, const Point& point) {
  Json fields = detail::new_document();
  fields["point"] = to_string(point);
  if (!subject.definition.context.empty()) fields["context"] = detail::json_of(subject.definition.context);
  return fields;
}

ExitStatus write_absence(const Invocation& call, const Subject& subject, const Point& point,
                         const Explanation& explanation) {
  const bool certain = explanation.outcome == Explanation::Outcome::absent;
  const std::string finding =
      certain ? "is certainly not in the denotation: " + explanation.note
              : "may or may not be in the denotation: " + explanation.note + "; raise --fuel";
  Json fields = explained_fields(subject, point);
  fields.update({{"outcome", certain ? "absent" : "unknown"},
                 {"certain", certain},
                 {"verified", false},
                 {"note", explanation.note},
                 {"derivation", nullptr}});
  if (!certain) fields["stopped_by"] = "--fuel";
  if (call.options.json)
    call.out.line(detail::dump(fields));
  else if (call.options.latex)
    call.out.stream() << latex_document(fmt::format("${}$ {}.", to_latex(point), finding));
  else
    call.out.line(to_string(point) + " " + call.out.styled(certain ? Style::bold : Style::yellow, finding));
  return certain ? done : undecided;
}

ExitStatus write_derivation(const Invocation& call, const Subject& subject, const Point& point,
                            const ExplainedRun& run, bool traced) {
  const Derivation derivation = subderivation(*run.explanation.derivation, subject.definition.context.size());
  const KernelVerdict verdict(derivation, run.states, subject.definition.term, point);
  const Printer printer = subject.printer();
  const bool was_cut = traced && !run.is_complete;
  const std::string cut =
      fmt::format("out of fuel after {}: raise --fuel", counted(run.states.size(), "states"));
  if (call.options.json) {
    Json fields = explained_fields(subject, point);
    fields.update({{"outcome", "found"}, {"certain", verdict.verified()}});
    fields.update(verdict.json());
    if (was_cut) fields["stopped_by"] = "--fuel";
    std::string document = detail::dump(fields);
    document.back() = ',';
    call.out.line(document + (traced ? to_json(derivation, run.states).substr(1)
                                     : R"("derivation":)" + to_json(derivation) + "}"));
  } else if (!verdict.verified()) {
    call.out.line(verdict.text(call.out));
  } else if (call.options.latex) {
    std::string document =
        traced ? to_latex_document(run.states, printer) : to_latex_document(derivation, printer);
    if (was_cut) document.insert(document.rfind("\\end{document}"), "\\verb|" + cut + "|\n");
    call.out.stream() << document;
  } else {
    call.out.line((traced ? to_text(run.states, printer) : to_text(derivation, printer)) +
                  verdict.text(call.out));
    if (was_cut) call.out.line(call.out.styled(Style::yellow, cut));
  }
  return !verdict.verified() ? check_failed : was_cut ? undecided : done;
}

ExitStatus explain_point(const Invocation& call, const ExplainFlags& flags) {
  const Subject subject = call.subject();
  const Term term = flags.trace ? subject.closed("explain --trace") : subject.definition.term;
  if (call.options.json) subject.locating([&] { require_no_parameters(term); });  // or it would not read back
  const auto source = Source::from_bytes("<point>", flags.point.value_or(""));
  const Point point = point_in(source);
  const std::uint64_t fuel = call.options.fuel.value_or(default_explain_fuel);
  const ExplainedRun run = [&] {
    try {
      return flags.trace ? explain_run(term, point, fuel) : ExplainedRun{explain(term, point, fuel)};
    } catch (const Error& error) {
      const bool blames_term = flags.trace && !term.type().is_ground();
      throw Error(error.what() + context_hint(subject.definition, point),
                  blames_term ? subject.definition.place : Place{source});
    }
  }();
  if (!run.explanation.derivation) return write_absence(call, subject, point, run.explanation);
  return subject.locating([&] { return write_derivation(call, subject, point, run, flags.trace); });
}

}  // namespace

void explain_command(Command& command) {
  command.describe("explain", "Derive a point of a denotation in the intersection type system",
                   "  cohdiff explain examples/coefficients.lcd --point '[0, 1] -> 1'\n"
                   "  cohdiff explain -e 'lin (\\x:nat. succ x) 4' --point 5 --json -o proof.json\n"
                   "  cohdiff explain -e '(\\x:nat. succ x) 4' --point 5 --trace");
  ExplainFlags& flags = command.json().program().fuel().latex().performs(explain_point);
  command.text("--point", flags.point, "POINT", "The point, as denote writes it").required();
  command.toggle("--trace", flags.trace, "Type and derive each state of a run that gives the point");
}

}  // namespace cohdiff::cli
