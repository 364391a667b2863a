// The machines and the rewriter.
#include "python/bindings/bindings.hpp"
#include "semantics/machines/run.hpp"
#include "semantics/rewriting/reduction.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

constexpr std::uint64_t default_trace_fuel = 100'000;

nb::tuple run_machine(const Term& term, std::string_view machine, std::optional<Word> word, OptionalFuel fuel,
                      std::uint64_t seed, bool trace) {
  RunOptions options{named(machine, {Machine::env, Machine::det, Machine::multiset}), std::move(word), fuel,
                     seed};
  std::vector<TraceLine> lines;
  if (trace) {
    options.fuel = fuel.value_or(default_trace_fuel);
    options.trace = [&](const TraceLine& line) { lines.push_back(line); };
  }
  const Run result = released([&] { return run(term, options); });
  nb::list rows;
  for (const TraceLine& line : lines)
    rows.append(nb::make_tuple(line.step, line.branch, line.rule, line.word, line.term, line.stack));
  return nb::make_tuple(to_string(result.outcome), result.steps, result.word, result.value, rows);
}

struct StepLog {
  std::vector<std::pair<Rule, TermMultiset>> steps;

  StepVisitor recorder() {
    return [this](Rule rule, const TermMultiset& terms) { steps.emplace_back(rule, terms); };
  }

  nb::list rows() const {
    nb::list rows;
    for (const auto& [rule, terms] : steps) {
      nb::list summands;
      for (const auto& [weight, term] : terms.summands)
        summands.append(nb::make_tuple(fraction_of(weight), Term(term)));
      rows.append(nb::make_tuple(to_string(rule), summands));
    }
    return rows;
  }
};

nb::tuple reduction_steps(const Term& term, OptionalFuel limit, std::uint64_t max_steps) {
  Fuel fuel(limit.value_or(default_term_fuel));
  StepLog log;
  const ReductionEnd end = released([&] { return reduce(term, fuel, log.recorder(), max_steps).end; });
  return nb::make_tuple(to_string(end), log.rows());
}

nb::list one_step_reducts(const Term& term, OptionalFuel limit) {
  Fuel fuel(limit.value_or(default_term_fuel));
  StepLog log;
  run_released([&] { for_each_reduct(term, fuel, log.recorder()); });
  return log.rows();
}

}  // namespace

void bind_execution(nb::module_& module) {
  module.def("run", run_machine, "term"_a, "machine"_a, "word"_a.none(), "fuel"_a.none(), "seed"_a,
             "trace"_a);
  module.def("reduce", reduction_steps, "term"_a, "fuel"_a.none(), "max_steps"_a);
  module.def("reducts", one_step_reducts, "term"_a, "fuel"_a.none());
}

}  // namespace cohdiff::python
