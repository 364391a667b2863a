// The machines. Python gives them closed terms only.
#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

RunOptions run_options(std::string_view machine, std::optional<Word> word, OptionalFuel fuel,
                       std::uint64_t seed) {
  return {named(machine, {Machine::env, Machine::det, Machine::multiset}), std::move(word), fuel, seed};
}

nb::tuple run_machine(const OpenTerm& term, RunOptions options, bool trace) {
  std::vector<TraceLine> lines;
  if (trace) {
    options.fuel = options.fuel.value_or(default_trace_fuel);
    options.trace = [&](const TraceLine& line) { lines.push_back(line); };
  }
  const Run result = released([&] { return run(term.closure(), options); });
  nb::list rows;
  for (const TraceLine& line : lines)
    rows.append(nb::make_tuple(line.step, line.branch, line.rule, line.word, line.term, line.stack));
  return nb::make_tuple(to_string(result.outcome), result.steps, result.word, result.value, rows,
                        result.loops);
}

nb::tuple sample_counts(const OpenTerm& term, std::uint64_t count, const RunOptions& options) {
  const Samples samples = released([&] { return sample(term.closure(), count, options); });
  nb::dict counts;
  for (const auto& [leaf, times] : samples.values) counts[nb::cast(Point(leaf))] = times;
  return nb::make_tuple(counts, samples.zero, samples.out_of_fuel, samples.steps);
}

std::string distribution_json(const OpenTerm& term, const RunOptions& options, nb::handle precision) {
  const Rational width = precision_of(precision, DenoteOptions().precision);
  return released([&] { return to_json(run_distribution(term.closure(), options, width)); });
}

}  // namespace

void bind_execution(nb::module_& module) {
  const nb::class_<RunOptions> options_class(module, "RunOptions");
  module.def("run_options", run_options, "machine"_a, "word"_a.none(), "fuel"_a.none(), "seed"_a);
  module.def("run", run_machine);
  module.def("sample", sample_counts);
  module.def("run_distribution", distribution_json, "term"_a, "options"_a, "precision"_a.none());
}

}  // namespace cohdiff::python
