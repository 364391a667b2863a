#include <fmt/format.h>

#include "cli/commands/all.hpp"
#include "cli/json_stream.hpp"
#include "cli/latex_document.hpp"
#include "cli/verification.hpp"
#include "semantics/export/derivation_json.hpp"
#include "semantics/export/derivation_text.hpp"
#include "semantics/export/latex.hpp"

namespace cohdiff::cli {
namespace {

struct ExplainFlags {
  std::optional<std::string> point;
};

Point point_in(const std::shared_ptr<const Source>& source) {
  try {
    return parse_point(source->text());
  } catch (const PointSyntaxError& error) {
    throw Error(error.what(), Place{source, error.offset});
  }
}

ExitStatus write_absence(const Invocation& call, const Point& point, const Explanation& explanation) {
  const bool certain = explanation.outcome == Explanation::Outcome::absent;
  const std::string finding =
      certain ? "is certainly not in the denotation: " + explanation.note
              : "may or may not be in the denotation: " + explanation.note + "; raise --fuel";
  if (call.options.json)
    write_document(call.out, {{"point", to_string(point)},
                              {"outcome", certain ? "absent" : "unknown"},
                              {"certain", certain},
                              {"verified", false},
                              {"note", explanation.note},
                              {"derivation", nullptr}});
  else if (call.options.latex)
    call.out.stream() << latex_document(fmt::format("${}$ {}.", to_latex(point), finding));
  else
    call.out.line(to_string(point) + " " + call.out.styled(certain ? Style::bold : Style::yellow, finding));
  return certain ? done : undecided;
}

ExitStatus write_derivation(const Invocation& call, const Subject& subject, const Point& point,
                            const Derivation& derivation) {
  const Verification verification = verify(derivation, subject.definition.term, point);
  const Printer printer = subject.printer();
  if (call.options.json) {
    Json fields = detail::new_document();
    fields.update({{"point", to_string(point)}, {"outcome", "found"}, {"certain", verification.verified()}});
    fields.update(verification_json(verification));
    std::string document = detail::dump(fields);
    document.insert(document.size() - 1, R"(,"derivation":)" + to_json(derivation));
    call.out.line(document);
  } else if (call.options.latex && verification.verified()) {
    call.out.stream() << to_latex_document(derivation, printer);
  } else {
    const std::string tree = verification.verified() ? to_text(derivation, printer) : "";
    call.out.line(tree + verification_text(call.out, verification, derivation.nodes.size()));
  }
  return verification.verified() ? done : check_failed;
}

ExitStatus explain_point(const Invocation& call, const ExplainFlags& flags) {
  const Subject subject = call.subject();
  const auto source = Source::from_bytes("<point>", flags.point.value_or(""));
  const Point point = point_in(source);
  const Explanation explanation = [&] {
    try {
      return explain(subject.definition.term, point, call.options.fuel.value_or(default_explain_fuel));
    } catch (const Error& error) {
      throw Error(error.what(), Place{source});
    }
  }();
  if (const auto& derivation = explanation.derivation)
    return subject.locating([&] { return write_derivation(call, subject, point, *derivation); });
  return write_absence(call, point, explanation);
}

}  // namespace

void explain_command(Command& command) {
  command.describe("explain", "Derive a point of a denotation in the intersection type system",
                   "  cohdiff explain examples/coefficients.lcd --point '[0, 1] -> 1'\n"
                   "  cohdiff explain -e 'lin (\\x:nat. succ x) 4' --point 5 --json -o proof.json");
  ExplainFlags& flags = command.json().program().fuel().latex().performs(explain_point);
  command.text("--point", flags.point, "POINT", "The point, as denote writes it").required();
}

}  // namespace cohdiff::cli
