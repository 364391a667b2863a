#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands/all.hpp"
#include "cli/verdicts.hpp"

namespace cohdiff::cli {
namespace {

struct ExplainFlags {
  std::optional<std::string> point;
  bool trace = false;
};

std::string context_hint(const Definition& definition, const Point& point) {
  if (definition.context.empty() || is_point_of(point, definition.term.type())) return "";
  return fmt::format("; a point starts with a multiset for each free variable: {}",
                     fmt::join(names_of(definition.context), ", "));
}

void write_explanation(const Invocation& call, const ExplainedPoint& explained, const Printer& printer) {
  Terminal& out = call.out;
  const auto& [outcome, derivation, note] = explained.run.explanation;
  const auto& verdict = explained.verdict;
  if (call.options.json) return out.line(to_json(explained));
  if (verdict && !verdict->verified()) return out.line(verdict_text(out, *verdict));
  if (call.options.latex) return void(out.stream() << to_latex_document(explained, printer));
  const std::string shortfall = out.styled(
      outcome == Explanation::Outcome::absent ? Style::bold : Style::yellow, shortfall_of(explained));
  if (!derivation || !verdict) return out.line(to_string(explained.point) + " " + shortfall);
  out.line((explained.is_traced ? to_text(explained.run.states, printer) : to_text(*derivation, printer)) +
           verdict_text(out, *verdict));
  if (explained.was_cut()) out.line(shortfall);
}

ExitStatus explain_term(const Invocation& call, const ExplainFlags& flags) {
  const Subject subject = call.subject();
  const Definition& definition = subject.definition;
  const Term term = flags.trace ? subject.closed("explain --trace") : definition.term;
  if (call.options.json) subject.locating([&] { require_no_parameters(term); });  // or it would not read back
  const auto source = Source::from_bytes("<point>", flags.point.value_or(""));
  const Point point = read_point(source);
  const ExplainedPoint explained = [&] {
    try {
      return explain_point(definition, point, flags.trace, call.options.fuel.value_or(default_explain_fuel));
    } catch (const Error& error) {
      const bool blames_term = flags.trace && !term.type().is_ground();
      throw Error(error.what() + context_hint(definition, point),
                  blames_term ? definition.place : Place{source});
    }
  }();
  subject.locating([&] { write_explanation(call, explained, subject.printer()); });
  if (explained.verdict && !explained.verdict->verified()) return check_failed;
  return explained.was_cut() || explained.run.explanation.outcome == Explanation::Outcome::unknown ? undecided
                                                                                                   : done;
}

}  // namespace

void explain_command(Command& command) {
  command.describe("explain", "Derive a point of a denotation in the intersection type system",
                   "  cohdiff explain examples/coefficients.lcd --point '[0, 1] -> 1'\n"
                   "  cohdiff explain -e 'lin (\\x:nat. succ x) 4' --point 5 --json -o proof.json\n"
                   "  cohdiff explain -e '(\\x:nat. succ x) 4' --point 5 --trace");
  ExplainFlags& flags = command.json().program().fuel().latex().performs(explain_term);
  command.text("--point", flags.point, "POINT", "The point, as denote writes it").required();
  command.toggle("--trace", flags.trace, "Type and derive each state of a run that gives the point");
}

}  // namespace cohdiff::cli
