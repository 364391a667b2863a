#include <fmt/format.h>

#include "cli/commands/all.hpp"

namespace cohdiff::cli {
namespace {

constexpr std::uint64_t default_max_steps = 20'000;
constexpr std::uint64_t default_max_edges = 1000;

struct ReduceFlags {
  std::optional<std::uint64_t> max_steps;
  bool all = false;
  bool graph = false;
  bool svg = false;
};

// People get the names of the definitions, which JSON spells out.
void write_steps(Terminal& out, const Subject& subject, const TermMultiset& start, Fuel& fuel,
                 const char* unit, const std::function<Reduction(const StepVisitor&)>& reduction) {
  const std::vector<std::string> free = names_of(subject.definition.context);
  const bool choose_is_hidden = subject.program.find("choose") || std::ranges::count(free, "choose") > 0;
  const Printer printer(subject.program);
  const auto write = [&](std::string_view rule, const TermMultiset& terms) {
    const auto print = [&](const Term& term) { return printer.print(term, fuel, free); };
    out.line((rule.empty() ? padded("", 17) : out.styled(Style::cyan, padded(rule, 17))) +
             to_source(terms, print, choose_is_hidden));
  };
  std::uint64_t count = 0;
  Reduction result{ReductionEnd::out_of_fuel, 0, start, ReductionBound::fuel};
  fuel.suffices_for(fuel.left(), [&] {
    write("", start);
    result = reduction([&](Rule rule, const TermMultiset& terms) { write(to_string(rule), terms), ++count; });
  });

  const std::string amount = counted(count, unit);
  if (result.end == ReductionEnd::finished)
    out.line(out.styled(Style::faint, amount));
  else if (result.end == ReductionEnd::loops)
    out.line(out.styled(Style::yellow, "this repeats for ever; stopped after " + amount));
  else
    out.line(out.styled(Style::yellow,
                        fmt::format("{} after {}: raise {}",
                                    result.stopped_by == ReductionBound::fuel ? "out of fuel" : "stopped",
                                    amount, to_string(result.stopped_by))));
}

ExitStatus write_graph(const Invocation& call, const Subject& subject, const ReductionGraph& graph,
                       bool svg) {
  const Context& context = subject.definition.context;
  if (call.options.json)
    call.out.line(subject.locating([&] { return to_json(graph, context); }));
  else
    call.out.stream() << (svg ? to_svg(graph, subject.printer(), context)
                              : to_dot(graph, subject.printer(), context));
  return graph.is_complete() ? done : undecided;
}

ExitStatus reduce_term(const Invocation& call, const ReduceFlags& flags) {
  const Subject subject = call.subject_or_multiset();
  const TermMultiset start = multiset_of(subject.definition);
  subject.locating([&] {
    for (const Summand& summand : start.summands) require_no_parameters(summand.term);
  });
  Fuel fuel(call.options.fuel.value_or(default_term_fuel));
  const std::uint64_t usual = flags.graph ? default_max_edges : default_max_steps;
  const std::uint64_t max_steps = flags.max_steps.value_or(call.options.fuel ? UINT64_MAX : usual);
  if (flags.graph) return write_graph(call, subject, reduction_graph(start, fuel, max_steps), flags.svg);

  Reduction result{ReductionEnd::out_of_fuel, 0, start, ReductionBound::fuel};
  const auto reduction = [&](const StepVisitor& visit) {
    if (!flags.all) return result = reduce_multiset(start, fuel, visit, max_steps);
    if (fuel.suffices_for(fuel.left(), [&] { for_each_reduct_of(start, fuel, visit); }))
      result = {ReductionEnd::finished, 0, start};
    return result;
  };
  if (call.options.json)
    write_json(call.out.stream(), subject.definition.context, fuel, reduction);
  else
    write_steps(call.out, subject, start, fuel, flags.all ? "reducts" : "steps", reduction);
  return result.end == ReductionEnd::finished ? done : undecided;
}

}  // namespace

void reduce_command(Command& command) {
  command.describe("reduce", "Print a reduction sequence, all one-step reducts, or the reduction graph",
                   "  cohdiff reduce -e 'lin (\\x:nat. succ x) 4'\n"
                   "  cohdiff reduce -e 'proj0 (inj0 (succ 1))' --all\n"
                   "  cohdiff reduce -e 'proj0 (inj0 (succ 1))' --graph");
  ReduceFlags& flags = command.json().program().fuel().performs(reduce_term);
  command.toggle("--all", flags.all, "Every one-step reduct, in place of a sequence");
  command.toggle("--graph", flags.graph, "Every term that reduction reaches, as Graphviz DOT")
      .excludes("--all");
  command.toggle("--svg", flags.svg, "The graph as a picture").needs("--graph").excludes("--json");
  command
      .natural("--max-steps", flags.max_steps,
               "Stop after this many steps (default: 20000, or 1000 edges of a graph; no bound with --fuel)")
      .excludes("--all");
}

}  // namespace cohdiff::cli
