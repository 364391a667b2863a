#include <fmt/format.h>

#include <iostream>

#include "cli/commands/all.hpp"
#include "cli/denotation_output.hpp"

namespace cohdiff::cli {
namespace {

enum class Method { series, matrices };

struct DenoteFlags {
  Method method = Method::series;
  bool normalise = false;
  bool equations = false;
  bool stats = false;
};

void write_system(const Invocation& call, const Definition& subject, const EquationSystem& system) {
  Terminal& out = call.out;
  if (call.options.json) return out.line(to_json(system, subject.context));
  if (call.options.latex) return out.line(to_latex_document(system, subject.context));
  out.line(judgement_text(subject.context, out.styled(Style::bold, subject.name), system.type));
  for (const auto& [unknown, polynomial] : system.equations)
    out.line(fmt::format("{} = {}", unknown, polynomial));
  std::vector<std::vector<std::string>> rows{names_of(subject.context)};
  rows[0].insert(rows[0].end(), {"point", "coefficient"});
  for (const auto& [point, coefficient] : system.entries)
    rows.emplace_back(columns_of(point, subject.context)).push_back(coefficient);
  if (rows.size() > 1) out.table(rows);
  const std::string amounts =
      counted(system.equations.size(), "equations") + " and " + counted(system.entries.size(), "entries");
  out.line(system.is_complete
               ? amounts + "; their least solution gives the coefficients"
               : out.styled(Style::yellow,
                            amounts +
                                ", for the first calls alone; their least solution gives a lower bound, "
                                "since the calls did not close within --fuel"));
}

void refuse_idle_flags(const Invocation& call, const DenoteFlags& flags, const Definition& subject) {
  const auto first_of = [](std::initializer_list<std::pair<bool, const char*>> flags) {
    const auto given = std::ranges::find_if(flags, [](const auto& flag) { return flag.first; });
    return std::string(given == flags.end() ? "" : given->second);
  };
  const std::pair normalise(flags.normalise, "--normalise");
  const std::pair equations(flags.equations, "--equations");
  const std::pair precision(call.options.precision.has_value(), "--precision");
  const std::pair stats(flags.stats, "--stats");
  const std::pair matrices(flags.method == Method::matrices, "--method matrices");
  if (const auto flag = first_of({normalise, equations, precision});
      !flag.empty() && call.options.model == Model::rel)
    throw Error(flag + " needs probabilities, so it goes with --model pcoh");
  if (const auto flag = first_of({normalise, equations, precision, stats}); !flag.empty() && matrices.first)
    throw Error("--method matrices gives only a lower bound, so it does not go with " + flag);
  if (const auto flag = first_of(
          {{!call.options.without.empty(), "--without"}, {call.options.shuffle.has_value(), "--shuffle"}});
      !flag.empty() && matrices.first)
    throw Error(flag + " is about the interpreter, so it does not go with --method matrices");
  if (const auto flag = first_of({normalise, equations, stats, matrices});
      !flag.empty() && !subject.summands.empty())
    throw Error(flag + " takes a term, and this is a multiset of terms", subject.place);
}

ExitStatus denote_term(const Invocation& call, const DenoteFlags& flags) {
  const Subject subject = call.subject_or_multiset();
  const Definition& definition = subject.definition;
  DenoteOptions settings = call.denote_options();
  settings.context = definition.context;
  refuse_idle_flags(call, flags, definition);
  const auto write = [&](const DenotationView& denotation) {
    write_denotation(call, definition.name + (flags.normalise ? ", given that it terminates" : ""),
                     denotation, flags.stats);
  };
  subject.locating([&] {
    if (flags.equations) return write_system(call, definition, equations_of(definition.term, settings));
    if (flags.method == Method::matrices) return write(denote_by_matrices(definition.term, settings));
    if (flags.normalise) return write(denote_normalised(subject.closed("--normalise"), settings));
    if (!definition.summands.empty()) return write(denote_multiset(closures_of(definition), settings));
    stream_denotation(definition.term, settings, write);
  });
  return done;
}

}  // namespace

void denote_command(Command& command) {
  command.describe("denote", "Print the denotation of a term in a window",
                   "  cohdiff denote examples/twice.lcd --def twice --max-nat 1 --max-size 5\n"
                   "  cohdiff denote examples/chance/fair-coin.lcd --json -o coin.json\n"
                   "  cohdiff denote examples/chance/extinction.lcd --equations");
  DenoteFlags& flags =
      command.json().program().window().fuel().precision().tables().model().performs(denote_term);
  command.choice("--method", flags.method, {"series", "matrices"},
                 "The exact interpreter (default), or the paper's figure on truncated matrices");
  command.toggle("--normalise,--normalize", flags.normalise, "Condition a ground term on termination");
  command.toggle("--stats", flags.stats, "Also give the arithmetic operations and the fuel that it took");
  command.shortcuts();
  command
      .toggle("--equations", flags.equations,
              "Print the polynomial system whose least solution gives the entries")
      .excludes("--normalise")
      .excludes("--precision")
      .excludes("--stats")
      .excludes("--csv");
}

}  // namespace cohdiff::cli
