#include "semantics/export/html/contents.hpp"
#include "semantics/machines/run.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail::html {
namespace {

constexpr std::size_t most_report_states = 1000;

Json machine_contents(const ReportSubject& subject, RunOptions settings, Allowance allowance) {
  const Run result = run(subject.term, settings);
  Json states = Json::array();
  bool is_cut = false;
  settings.printer = &subject.printer;
  settings.trace = [&](const TraceLine& line) {
    Json state{line.step, line.branch, line.rule, line.word, line.term, line.stack};
    is_cut = states.size() == most_report_states || !allowance.admits(state);
    if (is_cut) throw OutOfFuel();  // the outcome is known from the run without a trace
    states.push_back(std::move(state));
  };
  const bool ran_out = run(subject.term, settings).outcome == Outcome::out_of_fuel;
  return {{"outcome", to_string(result.outcome)},
          {"value", to_string(Point({}, result.word, result.value))},
          {"steps", result.steps},
          {"cut", is_cut || (ran_out && result.outcome != Outcome::out_of_fuel)},
          {"states", std::move(states)}};
}

}  // namespace

Json trace_contents(const ReportSubject& subject, std::uint64_t seed) {
  Json machines = Json::object();
  for (const Machine machine : {Machine::env, Machine::det, Machine::multiset}) {
    Json& contents = machines[std::string(to_string(machine))];
    try {
      contents = machine_contents(subject, {.machine = machine, .fuel = subject.settings.fuel, .seed = seed},
                                  Allowance(subject.room / 3));
    } catch (const Error& error) {
      contents = {{"refusal", error.what()}};
    }
  }
  return machines;
}

}  // namespace cohdiff::detail::html
