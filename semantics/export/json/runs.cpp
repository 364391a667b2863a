// What the machines did.
#include "semantics/export/json/writer.hpp"

namespace cohdiff {
namespace {

using detail::Json;

Json outcome_fields(const Run& run, const Term& term, const RunOptions& options) {
  Json fields{
      {"machine", to_string(options.machine)}, {"outcome", to_string(run.outcome)}, {"steps", run.steps}};
  if (run.outcome == Outcome::value) fields.update({{"word", run.word}, {"value", run.value}});
  if (run.outcome == Outcome::out_of_fuel && !run.loops) fields["stopped_by"] = "--fuel";
  if (run.loops) fields["loops"] = true;
  if (term.contains(Kind::coin)) fields["seed"] = options.seed;
  return fields;
}

}  // namespace

std::string to_json(const Run& run, const Term& term, const RunOptions& options) {
  return detail::document_of(outcome_fields(run, term, options));
}

void write_json(std::ostream& out, const Term& term, const RunOptions& options,
                const std::function<Run(const Tracer&)>& traced_run) {
  detail::JsonWriter json(out);
  json.document().key("trace").lines();
  const Run run = traced_run([&](const TraceLine& line) {
    json.value({{"step", line.step},
                {"branch", line.branch},
                {"rule", line.rule},
                {"word", line.word},
                {"term", line.term},
                {"stack", line.stack}});
  });
  json.end().fields(outcome_fields(run, term, options)).finish();
}

std::string to_json(const Samples& samples, const RunOptions& options, bool normalise) {
  Json values = Json::array();
  for (const auto& [leaf, times] : samples.values) {
    values.push_back({{"word", leaf.word()}, {"value", leaf.value()}, {"count", times}});
    if (normalise) values.back()["share"] = Rational(times, samples.with_value()).str();
  }
  Json fields{{"machine", to_string(options.machine)},
              {"seed", options.seed},
              {"samples", samples.total()},
              {"steps", samples.steps},
              {"values", values},
              {"zero", samples.zero},
              {"out_of_fuel", samples.out_of_fuel}};
  if (samples.out_of_fuel > 0) fields["stopped_by"] = "--fuel";
  return detail::document_of(fields);
}

std::string to_json(const RunDistribution& distribution) {
  Json fields{{"machine", to_string(distribution.machine)}};
  fields["status"] = distribution.width() == 0  ? "exact"
                     : distribution.out_of_fuel ? "lower-bound"
                                                : "enclosed";
  fields["solved"] = distribution.solved;
  Json& values = fields["values"] = Json::array();
  for (const auto& [leaf, bounds] : distribution.values) {
    values.push_back({{"word", leaf.word()}, {"value", leaf.value()}, {"weight", bounds.lower.str()}});
    if (!bounds.exact()) values.back()["upper"] = bounds.upper.value_or(1).str();
  }
  fields["unexplored"] = distribution.unexplored.str();
  if (distribution.steps) fields["expected_steps"] = detail::json_of(*distribution.steps);
  if (distribution.out_of_fuel) fields["stopped_by"] = "--fuel";
  return detail::document_of(fields);
}

}  // namespace cohdiff
