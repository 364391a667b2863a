#include <fmt/format.h>

#include "cli/commands/all.hpp"
#include "cli/json_stream.hpp"
#include "cli/term_output.hpp"
#include "semantics/export/reduction_graph.hpp"
#include "semantics/export/reduction_json.hpp"
#include "syntax/parameters.hpp"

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

// JSON spells definitions out, so that each term reads back alone. People get their names.
class StepWriter {
 public:
  StepWriter(const Invocation& call, const Subject& subject, Fuel& fuel)
      : call_(call),
        context_(subject.definition.context),
        free_(names_of(context_)),
        choose_is_hidden_(subject.program.find("choose") || std::ranges::count(free_, "choose") > 0),
        fuel_(fuel),
        printer_(subject.program),
        document_(call.out, "steps") {}

  std::string text(const TermMultiset& terms) const {
    return to_source(
        terms, [&](const Term& term) { return printer_.print(term, fuel_, free_); }, choose_is_hidden_);
  }

  void write(Rule rule, const TermMultiset& terms) {
    if (call_.options.json) {
      Json step{{"rule", to_string(rule)}};
      step.update(detail::json_of(terms, fuel_, free_));
      document_.add(step);
    } else {
      call_.out.line(call_.out.styled(Style::cyan, padded(to_string(rule), 17)) + text(terms));
    }
    ++count_;
  }

  void finish(ReductionEnd end, ReductionBound bound, const char* unit) {
    if (call_.options.json) {
      Json fields{{"outcome", to_string(end)}};
      if (bound != ReductionBound::none) fields["stopped_by"] = to_string(bound);
      if (!context_.empty()) fields["context"] = detail::json_of(context_);
      return document_.finish(fields);
    }
    const std::string amount = counted(count_, unit);
    if (end == ReductionEnd::finished) return call_.out.line(call_.out.styled(Style::faint, amount));
    call_.out.line(call_.out.styled(
        Style::yellow,
        end == ReductionEnd::loops
            ? "this repeats for ever; stopped after " + amount
            : fmt::format("{} after {}: raise {}", bound == ReductionBound::fuel ? "out of fuel" : "stopped",
                          amount, to_string(bound))));
  }

 private:
  const Invocation& call_;
  const Context& context_;
  std::vector<std::string> free_;
  bool choose_is_hidden_;
  Fuel& fuel_;
  Printer printer_;
  ListDocument document_;
  std::uint64_t count_ = 0;
};

ExitStatus write_steps(const Invocation& call, const Subject& subject, const TermMultiset& start, bool all,
                       Fuel& fuel, std::uint64_t max_steps) {
  StepWriter writer(call, subject, fuel);
  const StepVisitor write = std::bind_front(&StepWriter::write, &writer);
  Reduction reduction{ReductionEnd::finished, 0, start};
  try {
    if (!call.options.json) call.out.line(padded("", 17) + writer.text(start));
    if (all)
      for_each_reduct_of(start, fuel, write);
    else
      reduction = reduce_multiset(start, fuel, write, max_steps);
  } catch (const OutOfFuel&) {
    reduction.end = ReductionEnd::out_of_fuel;
    reduction.stopped_by = ReductionBound::fuel;
  }
  writer.finish(reduction.end, reduction.stopped_by, all ? "reducts" : "steps");
  return reduction.end == ReductionEnd::finished ? done : undecided;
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
  return write_steps(call, subject, start, flags.all, fuel, max_steps);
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
