#include "cli/repl/answers.hpp"

#include <fmt/format.h>

#include "cli/denotation_output.hpp"
#include "cli/input_file.hpp"
#include "cli/verdicts.hpp"

namespace cohdiff::cli {
namespace {

void write_typed(Terminal& out, std::string_view text, const Definition& typed,
                 std::string_view remark = "") {
  out.line(judgement_text(typed.context, out.styled(Style::bold, text), typed.term.type()).append(remark));
}

void write_statement(Terminal& out, const Session::Statement& statement) {
  const Definition& definition = statement.definition;
  const std::string name = out.styled(Style::bold, definition.name);
  if (statement.imported_names)
    out.line("imported " + counted(*statement.imported_names, "names"));
  else if (!statement.probability.empty())
    out.line(name + " : prob" +
             (statement.probability == definition.name ? "" : " = " + statement.probability));
  else if (statement.is_declared)
    out.line(name + " : " + to_string(definition.type()));
  else if (!statement.assertion)
    write_typed(out, definition.name, definition);
}

// With its warnings shown, and the files that it imports kept from being overwritten.
Session::Reading read_for_prompt(const Session& session, const std::shared_ptr<const Source>& source) {
  Session::Reading reading = session.read(source);
  for (const std::string& path : reading.imported_files) note_input(path);
  show_problems(reading.warnings);
  return reading;
}

void write_renamings(Terminal& out, const std::vector<Session::Renaming>& renamings) {
  for (const auto& [from, to] : renamings)
    out.line(
        out.styled(Style::yellow, fmt::format("the earlier {} is still in use, and is now {}", from, to)));
}

}  // namespace

ExitStatus answer_term(Terminal& out, const std::shared_ptr<const Source>& source, const Program& session) {
  const Definition read = session.parse_definition(source);
  const Term& term = read.term;
  if (!read.summands.empty())
    throw Error("a multiset of terms has no value: give it to reduce or denote", read.place);
  const std::string text = Printer(session).preview(read.body(), 60, names_of(read.context));
  if (!term.type().is_ground()) {
    write_typed(out, text, read);
  } else if (term.contains(Kind::coin)) {
    stream_denotation(term, {.symbolic = true},
                      [&](const DenotationView& found) { write_for_people(out, text, found); });
  } else if (const Run result = run(term); result.outcome == Outcome::value) {
    write_typed(out, to_string(Point({}, result.word, result.value)), read);
  } else if (result.outcome == Outcome::zero) {
    write_typed(out, "zero", read, " (no value)");
  } else {
    write_typed(out, text, read);
    out.line(out.styled(
        Style::yellow, result.loops ? "this loops for ever" : "out of fuel: try denote, or run with --fuel"));
    return undecided;
  }
  return done;
}

ExitStatus answer_items(Terminal& out, const std::shared_ptr<const Source>& source, Session& session) {
  const Session::Reading reading = read_for_prompt(session, source);
  for (const auto& item : reading.statements) {
    if (!item.assertion) continue;
    const CheckResult result = check(*item.assertion);
    write_verdict(out, "", result);
    if (result.verdict != Verdict::fail) continue;
    out.line(out.styled(Style::faint, "this entry is not kept"));
    return check_failed;
  }
  const auto renamings = session.keep(reading);
  for (const Session::Statement& statement : reading.statements) write_statement(out, statement);
  write_renamings(out, renamings);
  return done;
}

void answer_load(Terminal& out, const std::string& path, Session& session) {
  if (path == "-") throw Error("here standard input is the prompt: give a file's name");
  const auto source = read_source(path);
  const Session::Reading reading = read_for_prompt(session, source);
  std::error_code ignored;
  const auto renamings = session.keep(reading, std::filesystem::weakly_canonical(path, ignored));
  const auto asserts =
      std::ranges::count_if(reading.statements, [](const auto& item) { return item.assertion.has_value(); });
  const auto imports = std::ranges::count_if(
      reading.statements, [](const auto& item) { return item.imported_names.has_value(); });
  out.line(fmt::format("{}: loaded {} and {}", path,
                       counted(reading.statements.size() - asserts - imports, "definitions"),
                       counted(asserts, "asserts")));
  write_renamings(out, renamings);
}

}  // namespace cohdiff::cli
