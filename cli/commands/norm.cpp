#include <fmt/format.h>

#include "cli/commands/all.hpp"
#include "cli/input_file.hpp"

namespace cohdiff::cli {
namespace {

struct NormFlags {
  std::optional<std::string> plus;
};

// No program starts with a brace.
bool holds_matrix(const std::string& path) {
  std::error_code ignored;
  return path.ends_with(".json") ||
         ((path == "-" || std::filesystem::exists(path, ignored)) && starts_like_json(path));
}

// The part of an exported matrix that the window flags ask for.
Denotation matrix_in(const Invocation& call, const std::string& path) {
  Denotation matrix = read_denotation(read_bytes(path));
  const Window window = call.window(matrix.window);
  return in_file(path, [&] { return restricted(std::move(matrix), window); });
}

NormReport norm_of_matrix(const Invocation& call, const NormFlags& flags, const NormSettings& settings) {
  if (call.options.expression || call.options.def || !call.options.settings.empty())
    throw Error("-e, --def and --set are about a program, and " + call.options.paths[0] + " is a matrix");
  const Denotation matrix = matrix_in(call, call.options.paths[0]);
  if (flags.plus && !holds_matrix(*flags.plus)) throw Error("after a matrix, --plus needs another JSON file");
  return norm(flags.plus ? weighted_sum(matrix, 1, matrix_in(call, *flags.plus)) : matrix, settings);
}

// A term that stands for the subject, to be read again in one context with another.
std::shared_ptr<const Source> source_of(const Invocation& call, const Subject& subject) {
  const auto given = Source::from_bytes("<term>", call.options.expression.value_or(""));
  return looks_like_program(given) ? Source::from_bytes("<term>", subject.definition.name) : given;
}

NormReport norm_of_term(const Invocation& call, const NormFlags& flags, const NormSettings& settings) {
  const Subject subject = flags.plus ? call.subject() : call.subject_or_multiset();
  TermMultiset closures = closures_of(subject.definition);
  Context context = subject.definition.context;
  if (flags.plus) {
    if (flags.plus->ends_with(".json"))
      throw Error("after a term, --plus needs another term: export both, or neither");
    const Assertion both =
        subject.program.parse_equation(source_of(call, subject), Source::from_bytes("<plus>", *flags.plus));
    closures = multiset_of(both.left);
    closures.add(1, both.right);
    context = both.context;
  }
  NormReport report = subject.locating([&] { return norm(closures, call.window(), settings); });
  report.context = std::move(context);
  return report;
}

std::string membership_text(const Terminal& out, const NormReport& report, bool is_sum) {
  const std::optional<bool> is_member = report.is_morphism();
  const std::string what = is_sum                    ? "summable"
                           : report.type.is_ground() ? "an element of Pcoh"
                                                     : "a morphism of Pcoh";
  if (!is_member)
    return out.styled(Style::yellow, "not known to be " + what + ": the bounds do not decide it");
  if (!*is_member) return out.styled(Style::red, "not " + what) + ": the norm is above 1";
  return out.styled(Style::green, what) + (report.type.is_ground() ? "" : " in this window") +
         ": the norm is at most 1";
}

void write_norm(Terminal& out, const NormReport& report, bool is_sum) {
  out.line(fmt::format("type {}, max-nat {}, max-size {}", to_string(report.type), report.window.max_nat,
                       report.window.max_size));
  out.line("norm " + (report.norm.exact() ? fraction_and_decimal(report.norm) : decimal(report.norm)));
  for (std::size_t i = 0; i < report.at.size(); ++i) {
    const std::string name = i < report.context.size()
                                 ? report.context[i].name
                                 : fmt::format("argument {}", i + 1 - report.context.size());
    out.line(fmt::format("  at {} = {}", name,
                         to_source(report.at[i], [](const Term& term) { return to_string(term); })));
  }
  out.line(membership_text(out, report, is_sum));
  if (!report.note.empty()) out.line(out.styled(Style::yellow, report.note));
}

ExitStatus find_norm(const Invocation& call, const NormFlags& flags) {
  NormSettings settings;
  settings.fuel = call.options.fuel.value_or(settings.fuel);
  if (call.options.precision) settings.precision = parse_probability(*call.options.precision, "--precision");
  const bool is_matrix = !call.options.paths.empty() && holds_matrix(call.options.paths[0]);
  const NormReport report =
      is_matrix ? norm_of_matrix(call, flags, settings) : norm_of_term(call, flags, settings);
  if (call.options.json)
    call.out.line(to_json(report));
  else
    write_norm(call.out, report, flags.plus.has_value());
  return done;
}

}  // namespace

void norm_command(Command& command) {
  command.describe("norm", "Bound the norm of a term, or of a matrix in denote's JSON",
                   "  cohdiff norm -e '\\x:nat. ifz x then (ifz x then zero[nat] else 0) else zero[nat]'\n"
                   "  cohdiff norm -e '\\x:D nat. proj0 x' --plus '\\x:D nat. proj1 x'\n"
                   "  cohdiff norm matrix.json");
  NormFlags& flags = command.json().program().window().fuel().performs(find_norm);
  command.text("--precision", command.options.precision, "WIDTH",
               "Widest bounds that will do (default: 1e-6)");
  command.text("--plus", flags.plus, "TERM",
               "Add this term, or this JSON file, and say if the two are summable");
}

}  // namespace cohdiff::cli
