#include <fmt/format.h>

#include "cli/commands/all.hpp"
#include "cli/json_stream.hpp"
#include "semantics/machines/run.hpp"

namespace cohdiff::cli {
namespace {

constexpr std::uint64_t default_trace_fuel = 100'000;

struct RunFlags {
  Machine machine = Machine::env;
  std::optional<std::string> word;
  std::optional<std::uint64_t> samples;
  bool trace = false;
  bool enumerate = false;
};

Json leaf_json(const Point& leaf) { return {{"word", leaf.word()}, {"value", leaf.value()}}; }

void write_trace_line(Terminal& out, const TraceLine& line) {
  const std::string step =
      (line.branch > 0 ? fmt::format("#{} ", line.branch) : "") + std::to_string(line.step);
  out.line(fmt::format("{:>6}  {}{}{}{}", step, out.styled(Style::cyan, padded(line.rule, 17) + " "),
                       line.word.empty() ? "" : out.styled(Style::yellow, line.word + ": "), line.term,
                       line.stack.empty() ? "" : out.styled(Style::faint, "   | " + line.stack)));
}

ExitStatus run_once(const Invocation& call, const RunFlags& flags, const Subject& subject,
                    RunOptions settings) {
  const Options& options = call.options;
  const Printer printer = subject.printer();
  ListDocument traced(call.out, "trace");
  if (flags.trace) {
    settings.fuel = options.fuel.value_or(default_trace_fuel);
    settings.printer = &printer;
    settings.trace = [&, first = true](const TraceLine& line) mutable {
      if (options.json)
        return traced.add({{"step", line.step},
                           {"branch", line.branch},
                           {"rule", line.rule},
                           {"word", line.word},
                           {"term", line.term},
                           {"stack", line.stack}});
      if (std::exchange(first, false))
        call.out.line(call.out.styled(Style::faint, "  step  next rule         word: term   | stack"));
      write_trace_line(call.out, line);
    };
  }
  const Run result = run(subject.definition.term, settings);
  const Point leaf({}, result.word, result.value);
  const bool sampled = subject.definition.term.contains(Kind::coin);

  if (options.json) {
    Json fields{{"machine", to_string(flags.machine)},
                {"outcome", to_string(result.outcome)},
                {"steps", result.steps}};
    if (result.outcome == Outcome::value) fields.update(leaf_json(leaf));
    if (sampled) fields["seed"] = settings.seed;
    flags.trace ? traced.finish(fields) : write_document(call.out, fields);
  } else {
    call.out.line(result.outcome == Outcome::value ? call.out.styled(Style::bold, to_string(leaf))
                  : result.outcome == Outcome::zero
                      ? call.out.styled(Style::bold, "zero") + " (no value)"
                      : call.out.styled(Style::yellow, "out of fuel: raise --fuel"));
    call.out.line(call.out.styled(
        Style::faint,
        fmt::format("{} on {}{}", counted(result.steps, "steps"), to_string(flags.machine),
                    sampled ? fmt::format("; one sample, with --seed {}", settings.seed) : "")));
  }
  return result.outcome == Outcome::out_of_fuel ? undecided : done;
}

struct Share {
  std::string outcome;
  Rational weight;
  std::string amount;
};

void write_histogram(Terminal& out, const char* heading, std::vector<Share> shares) {
  std::erase_if(shares, [](const Share& share) { return share.weight == 0; });
  Rational largest;
  for (const Share& share : shares) largest = std::max(largest, share.weight);
  std::vector<std::vector<std::string>> rows{{"outcome", "", heading}};
  for (const Share& share : shares)
    rows.push_back({share.outcome, out.styled(Style::cyan, bar(share.weight / largest)), share.amount});
  out.table(rows);
}

ExitStatus run_samples(const Invocation& call, const Term& term, std::uint64_t count,
                       const RunOptions& settings) {
  if (count == 0) throw Error("--samples must be at least 1");
  const Samples samples = sample(term, count, settings);
  if (call.options.json) {
    Json values = Json::array();
    for (const auto& [leaf, times] : samples.values) values.emplace_back(leaf_json(leaf))["count"] = times;
    write_document(call.out, {{"machine", to_string(settings.machine)},
                              {"seed", settings.seed},
                              {"samples", count},
                              {"steps", samples.steps},
                              {"values", values},
                              {"zero", samples.zero},
                              {"out_of_fuel", samples.out_of_fuel}});
  } else {
    std::vector<Share> shares;
    const auto add = [&](std::string outcome, std::uint64_t times) {
      const Rational share = Rational(times) / count;
      shares.push_back(
          {std::move(outcome), share, fmt::format("{} ({})", grouped(times), decimal({share, share}))});
    };
    for (const auto& [leaf, times] : samples.values) add(to_string(leaf), times);
    add("zero", samples.zero);
    add("out of fuel", samples.out_of_fuel);
    write_histogram(call.out, "runs", std::move(shares));
    call.out.line(call.out.styled(Style::faint,
                                  fmt::format("{} with --seed {}: an estimate; denote gives the distribution",
                                              counted(count, "samples"), settings.seed)));
  }
  return samples.out_of_fuel > 0 ? undecided : done;
}

ExitStatus run_all_coins(const Invocation& call, const Term& term, RunOptions settings) {
  settings.fuel = settings.fuel.value_or(default_fuel(Machine::det));
  const Distribution distribution = enumerate(term, settings);
  if (call.options.json) {
    Json values = Json::array();
    for (const auto& [leaf, weight] : distribution.values)
      values.emplace_back(leaf_json(leaf))["weight"] = weight.str();
    write_document(call.out, {{"machine", to_string(settings.machine)},
                              {"values", values},
                              {"unexplored", distribution.unexplored.str()}});
  } else {
    std::vector<Share> shares;
    Rational rest = 1;
    const auto add = [&](std::string outcome, Rational weight) {
      rest -= weight;
      shares.push_back({std::move(outcome), weight, fraction_and_decimal({weight, weight})});
    };
    for (const auto& [leaf, weight] : distribution.values) add(to_string(leaf), weight);
    add("out of fuel", distribution.unexplored);
    add("zero", rest);
    write_histogram(call.out, distribution.unexplored > 0 ? "probability, at least" : "probability",
                    std::move(shares));
  }
  return distribution.unexplored > 0 ? undecided : done;
}

ExitStatus run_term(const Invocation& call, const RunFlags& flags) {
  const Options& options = call.options;
  const Subject subject = call.subject();
  const RunOptions settings{flags.machine, flags.word, options.fuel, options.seed.value_or(0)};
  return subject.locating([&] {
    if (flags.samples) return run_samples(call, subject.definition.term, *flags.samples, settings);
    if (flags.enumerate) return run_all_coins(call, subject.definition.term, settings);
    return run_once(call, flags, subject, settings);
  });
}

}  // namespace

void run_command(Command& command) {
  command.describe("run", "Run a term of type D^d nat on a machine",
                   "  cohdiff run examples/arithmetic.lcd\n"
                   "  cohdiff run -e 'lin (\\x:nat. succ x) 4' --machine det --trace\n"
                   "  cohdiff run -e 'coin(1/3)' --samples 1000 --seed 7");
  RunFlags& flags = command.json().program().fuel().performs(run_term);
  command.choice("--machine", flags.machine, {"env", "det", "multiset"}, "The machine (default: env)");
  command.text("--word", flags.word, "BITS",
               "The leaf to compute, outermost D first (default: the one with a value)");
  command.natural("--seed", command.options.seed, "Seed of the coins (default: 0)");
  command.toggle("--trace", flags.trace, "Show every state");
  command.natural("--samples", flags.samples, "Run this many times and count the outcomes")
      .excludes("--trace");
  command.toggle("--enumerate", flags.enumerate, "Follow every sequence of coins, with exact weights")
      .excludes("--trace")
      .excludes("--samples");
}

}  // namespace cohdiff::cli
