#include "cli/repl/answers.hpp"

#include <fmt/format.h>

#include "cli/denotation_output.hpp"
#include "cli/verdicts.hpp"
#include "semantics/machines/run.hpp"

namespace cohdiff::cli {
namespace {

void write_typed(Terminal& out, std::string_view text, Type type, std::string_view remark = "") {
  out.line(fmt::format("{} : {}{}", out.styled(Style::bold, text), to_string(type), remark));
}

void write_renamings(Terminal& out, const Session::Change& change) {
  for (const auto& [from, to] : change.renamings)
    out.line(
        out.styled(Style::yellow, fmt::format("the earlier {} is still in use, and is now {}", from, to)));
}

}  // namespace

ExitStatus answer_term(Terminal& out, const std::shared_ptr<const Source>& source, const Program& session) {
  const Term term = session.parse_term(source);
  const std::string text = Printer(session).preview(term, 60);
  if (!term.type().is_ground()) {
    write_typed(out, text, term.type());
  } else if (term.contains(Kind::coin)) {
    write_for_people(out, text, denote(term));
  } else if (const Run result = run(term); result.outcome == Outcome::value) {
    write_typed(out, to_string(Point({}, result.word, result.value)), term.type());
  } else if (result.outcome == Outcome::zero) {
    write_typed(out, "zero", term.type(), " (no value)");
  } else {
    write_typed(out, text, term.type());
    out.line(out.styled(Style::yellow, "out of fuel: try denote, or run with --fuel"));
    return undecided;
  }
  return done;
}

ExitStatus answer_items(Terminal& out, const std::shared_ptr<const Source>& source, Session& session) {
  Session next = session;
  const Session::Change change = next.enter(source);
  for (const Assertion& assertion : change.assertions) {
    const CheckResult result = check(assertion);
    write_verdict(out, "", result);
    if (result.verdict != Verdict::fail) continue;
    out.line(out.styled(Style::faint, "this entry is not kept"));
    return check_failed;
  }
  session = std::move(next);
  for (const Definition& definition : change.definitions)
    write_typed(out, definition.name, definition.term.type());
  write_renamings(out, change);
  return done;
}

void answer_load(Terminal& out, const std::string& path, Session& session) {
  const Session::Change change = session.load(path);
  out.line(fmt::format("{}: loaded {} and {}", path, counted(change.definitions.size(), "definitions"),
                       counted(change.assertions.size(), "asserts")));
  write_renamings(out, change);
}

}  // namespace cohdiff::cli
