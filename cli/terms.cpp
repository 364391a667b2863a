// The commands that answer with a type or with terms.
#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/json_stream.hpp"
#include "cli/latex_document.hpp"
#include "semantics/rewriting/reduction.hpp"
#include "syntax/differential.hpp"

namespace cohdiff::cli {
namespace {

constexpr std::uint64_t default_term_fuel = 20'000'000;
constexpr std::uint64_t default_max_steps = 20'000;

ExitStatus show_term(const Invocation& call, const std::function<Term(const Term&, Fuel&)>& transform) {
  const Subject subject = call.subject();
  try {
    Fuel fuel(call.options.fuel.value_or(default_term_fuel));
    const Term term = transform(subject.definition.term, fuel);
    if (call.options.latex)
      call.out.stream() << subject.locating([&] { return latex_document(term); });
    else if (call.options.json)
      write_document(call.out, {{"term", Printer().print(term, fuel)}, {"type", to_string(term.type())}});
    else
      call.out.line(Printer().print(term, fuel));
  } catch (const OutOfFuel&) {
    throw Error("with its definitions written out, this term is too large to print: raise --fuel",
                subject.definition.place);
  }
  return done;
}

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

  void finish(ReductionEnd end) {
    if (call_.options.json) return document_.finish({{"outcome", to_string(end)}});
    const std::string amount = counted(count_, call_.options.all ? "reducts" : "steps");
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

}  // namespace

ExitStatus type_command(const Invocation& call) {
  const std::string type = to_string(call.subject().definition.term.type());
  if (call.options.json)
    write_document(call.out, {{"type", type}});
  else
    call.out.line(type);
  return done;
}

ExitStatus print_command(const Invocation& call) {
  return show_term(call, [](const Term& term, Fuel&) { return term; });
}

ExitStatus differential_command(const Invocation& call) { return show_term(call, differential); }

ExitStatus reduce_command(const Invocation& call) {
  const Options& options = call.options;
  const Subject subject = call.subject();
  const Term& term = subject.definition.term;
  Fuel fuel(options.fuel.value_or(default_term_fuel));
  StepWriter writer(call, subject.program, fuel);
  const StepVisitor write = std::bind_front(&StepWriter::write, &writer);
  ReductionEnd end = ReductionEnd::finished;
  try {
    if (!options.json) call.out.line(padded("", 17) + writer.text({term.type(), {{1, term}}}));
    if (options.all)
      for_each_reduct(term, fuel, write);
    else
      end =
          reduce(term, fuel, write, options.max_steps.value_or(options.fuel ? UINT64_MAX : default_max_steps))
              .end;
  } catch (const OutOfFuel&) {
    end = ReductionEnd::out_of_fuel;
  }
  writer.finish(end);
  return end == ReductionEnd::finished ? done : undecided;
}

}  // namespace cohdiff::cli
