#include <fmt/format.h>

#include "cli/commands/all.hpp"
#include "cli/json_stream.hpp"
#include "cli/term_output.hpp"
#include "semantics/rewriting/reduction.hpp"

namespace cohdiff::cli {
namespace {

constexpr std::uint64_t default_max_steps = 20'000;

struct ReduceFlags {
  std::optional<std::uint64_t> max_steps;
  bool all = false;
};

// JSON spells definitions out, so that each term reads back alone. People get their names.
class StepWriter {
 public:
  StepWriter(const Invocation& call, const Program& program, Fuel& fuel)
      : call_(call),
        fuel_(fuel),
        printer_(call.options.json ? Printer() : Printer(program)),
        document_(call.out, "steps") {}

  std::string text(const TermMultiset& terms) const {
    return to_string(terms, [&](const Term& term) { return printer_.print(term, fuel_); });
  }

  void write(Rule rule, const TermMultiset& terms) {
    if (!call_.options.json) {
      call_.out.line(call_.out.styled(Style::cyan, padded(to_string(rule), 17)) + text(terms));
    } else if (terms.summands.size() == 1 && terms.summands[0].weight == 1) {
      document_.add({{"rule", to_string(rule)}, {"term", text(terms)}});
    } else {
      Json summands = Json::array();
      for (const auto& [weight, term] : terms.summands)
        summands.push_back({{"weight", weight.str()}, {"term", printer_.print(term, fuel_)}});
      document_.add({{"rule", to_string(rule)}, {"term", text(terms)}, {"summands", std::move(summands)}});
    }
    ++count_;
  }

  void finish(ReductionEnd end, bool all) {
    if (call_.options.json) return document_.finish({{"outcome", to_string(end)}});
    const std::string amount = counted(count_, all ? "reducts" : "steps");
    if (end == ReductionEnd::finished) return call_.out.line(call_.out.styled(Style::faint, amount));
    call_.out.line(call_.out.styled(Style::yellow, end == ReductionEnd::loops
                                                       ? "this repeats for ever; stopped after " + amount
                                                       : "out of fuel after " + amount + ": raise --fuel"));
  }

 private:
  const Invocation& call_;
  Fuel& fuel_;
  Printer printer_;
  ListDocument document_;
  std::uint64_t count_ = 0;
};

ExitStatus reduce_term(const Invocation& call, const ReduceFlags& flags) {
  const Options& options = call.options;
  const Subject subject = call.subject();
  const Term& term = subject.definition.term;
  Fuel fuel(options.fuel.value_or(default_term_fuel));
  StepWriter writer(call, subject.program, fuel);
  const StepVisitor write = std::bind_front(&StepWriter::write, &writer);
  ReductionEnd end = ReductionEnd::finished;
  try {
    if (!options.json) call.out.line(padded("", 17) + writer.text({term.type(), {{1, term}}}));
    if (flags.all)
      for_each_reduct(term, fuel, write);
    else
      end = reduce(term, fuel, write, flags.max_steps.value_or(options.fuel ? UINT64_MAX : default_max_steps))
                .end;
  } catch (const OutOfFuel&) {
    end = ReductionEnd::out_of_fuel;
  }
  writer.finish(end, flags.all);
  return end == ReductionEnd::finished ? done : undecided;
}

}  // namespace

void reduce_command(Command& command) {
  command.describe("reduce", "Print a reduction sequence, or all one-step reducts",
                   "  cohdiff reduce -e 'lin (\\x:nat. succ x) 4'\n"
                   "  cohdiff reduce -e 'proj0 (inj0 (succ 1))' --all");
  ReduceFlags& flags = command.json().program().fuel().performs(reduce_term);
  command.toggle("--all", flags.all, "Every one-step reduct, in place of a sequence");
  command
      .natural("--max-steps", flags.max_steps,
               "Stop after this many steps (default: 20000, or no bound with --fuel)")
      .excludes("--all");
}

}  // namespace cohdiff::cli
