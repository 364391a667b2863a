#include <fmt/format.h>

#include "cli/commands/all.hpp"

namespace cohdiff::cli {
namespace {

struct RunFlags {
  Machine machine = Machine::env;
  std::optional<std::string> word;
  std::optional<std::uint64_t> samples;
  bool trace = false;
  bool enumerate = false;
  bool normalise = false;
};

void write_trace_line(Terminal& out, const TraceLine& line) {
  const std::string step =
      (line.branch > 0 ? fmt::format("#{} ", line.branch) : "") + std::to_string(line.step);
  out.line(fmt::format("{:>6}  {}{}{}{}", step, out.styled(Style::cyan, padded(line.rule, 17) + " "),
                       line.word.empty() ? "" : out.styled(Style::yellow, line.word + ": "), line.term,
                       line.stack.empty() ? "" : out.styled(Style::faint, "   | " + line.stack)));
}

void write_outcome(const Invocation& call, const Run& result, const Term& term, const RunOptions& settings) {
  Terminal& out = call.out;
  const std::string why_none = !result.loops ? "out of fuel: raise --fuel"
                                             : std::string(call.options.fuel ? "out of fuel, and it " : "") +
                                                   "loops: no fuel would give it a value";
  out.line(result.outcome == Outcome::value
               ? out.styled(Style::bold, to_string(Point({}, result.word, result.value)))
           : result.outcome == Outcome::zero ? out.styled(Style::bold, "zero") + " (no value)"
                                             : out.styled(Style::yellow, why_none));
  const std::string sample =
      term.contains(Kind::coin) ? fmt::format("; one sample, with --seed {}", settings.seed) : "";
  out.line(out.styled(Style::faint, fmt::format("{} on {}{}", counted(result.steps, "steps"),
                                                to_string(settings.machine), sample)));
}

ExitStatus run_once(const Invocation& call, bool is_traced, const Subject& subject,
                    const RunOptions& settings) {
  const Term& term = subject.definition.term;
  const Printer printer = subject.printer();
  Run result{};
  const auto run_with = [&](const Tracer& tracer) {
    RunOptions traced = settings;
    traced.trace = tracer;
    traced.printer = &printer;
    if (tracer) traced.fuel = settings.fuel.value_or(default_trace_fuel);
    result = run(term, traced);
    // A run uses all the fuel that it is given by name, even on a loop.
    if (result.outcome == Outcome::out_of_fuel && settings.fuel) {
      RunOptions brief = settings;
      brief.fuel = std::min<std::uint64_t>(*settings.fuel, 1'000'000);
      brief.stop_at_loops = true;
      result.loops = run(term, brief).loops;
    }
    return result;
  };
  const Tracer for_people = [&, first = true](const TraceLine& line) mutable {
    if (std::exchange(first, false))
      call.out.line(call.out.styled(Style::faint, "  step  next rule         word: term   | stack"));
    write_trace_line(call.out, line);
  };
  if (!call.options.json)
    write_outcome(call, run_with(is_traced ? for_people : Tracer()), term, settings);
  else if (is_traced)
    write_json(call.out.stream(), term, settings, run_with);
  else
    call.out.line(to_json(run_with({}), term, settings));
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

ExitStatus run_samples(const Invocation& call, const RunFlags& flags, const Term& term,
                       const RunOptions& settings) {
  if (flags.samples == 0U) throw Error("--samples must be at least 1");
  const Samples samples = sample(term, *flags.samples, settings);
  const ExitStatus status = samples.out_of_fuel > 0 ? undecided : done;
  if (flags.normalise && samples.values.empty() && status == done)
    throw Error("no sample reached a value, so there is nothing to condition on: raise --samples");
  if (call.options.json) return call.out.line(to_json(samples, settings, flags.normalise)), status;

  std::vector<Share> shares;
  const auto add = [&](std::string outcome, std::uint64_t times) {
    const Rational share(times, flags.normalise ? samples.with_value() : samples.total());
    shares.push_back(
        {std::move(outcome), share, fmt::format("{} ({})", grouped(times), decimal({share, share}))});
  };
  for (const auto& [leaf, times] : samples.values) add(to_string(leaf), times);
  if (!flags.normalise) {
    add("zero", samples.zero);
    add("out of fuel", samples.out_of_fuel);
  }
  write_histogram(call.out, flags.normalise ? "runs, given a value" : "runs", std::move(shares));
  const std::string kept =
      flags.normalise ? fmt::format(", of which {} had a value", grouped(samples.with_value())) : "";
  call.out.line(call.out.styled(Style::faint,
                                fmt::format("{} with --seed {}{}: an estimate; denote gives the distribution",
                                            counted(samples.total(), "samples"), settings.seed, kept)));
  if (status == undecided)
    call.out.line(call.out.styled(
        Style::yellow,
        fmt::format("{} ran out of fuel{}: raise --fuel", counted(samples.out_of_fuel, "runs"),
                    samples.total() < flags.samples ? ", and the rest were not started" : "")));
  return status;
}

void write_distribution(Terminal& out, const RunDistribution& distribution) {
  constexpr std::size_t most_rows = 50;
  std::vector<Share> shares;
  // Bounds far tighter than the whole is known to be would fill the line with digits.
  const auto shown = [width = distribution.width()](const Bounds& bounds) {
    return bounds.exact() ? bounds : Bounds{bounds.lower, bounds.lower + width};
  };
  Bounds reached{0, distribution.unexplored};
  for (const auto& [leaf, bounds] : distribution.values) {
    reached = {reached.lower + bounds.lower, *reached.upper + bounds.upper.value_or(1)};
    if (shares.size() < most_rows || distribution.unexplored == 0)
      shares.push_back({to_string(leaf), bounds.lower, fraction_and_decimal(shown(bounds))});
  }
  const std::size_t hidden = distribution.values.size() - shares.size();
  const Bounds rest{std::max<Rational>(1 - *reached.upper, 0), 1 - reached.lower};
  shares.push_back({"no value", rest.lower, fraction_and_decimal(rest)});
  write_histogram(out, "probability", std::move(shares));
  if (hidden > 0) out.line("and " + counted(hidden, "more values") + ", which --json lists");
  if (distribution.unexplored > 0)
    out.line("any other value: " + decimal({0, distribution.unexplored}) + " in all");
  if (const auto& steps = distribution.steps)
    out.line(fmt::format("expected steps on {}, given a value: {}{}",
                         distribution.solved ? "the paper's machines" : to_string(distribution.machine),
                         fraction_and_decimal(*steps), steps->upper ? "" : ", and perhaps infinite"));
  out.line(distribution.out_of_fuel
               ? out.styled(Style::yellow, "fuel ran out: raise --fuel")
               : out.styled(Style::faint,
                            fmt::format("{}, from {}", distribution.width() == 0 ? "exact" : "enclosed",
                                        distribution.solved ? "the equations of the multiset machine's states"
                                                            : "every sequence of coins")));
}

ExitStatus run_all_coins(const Invocation& call, const Term& term, const RunOptions& settings) {
  const RunDistribution distribution = run_distribution(term, settings, call.denote_options().precision);
  if (call.options.json)
    call.out.line(to_json(distribution));
  else
    write_distribution(call.out, distribution);
  return distribution.out_of_fuel ? undecided : done;
}

ExitStatus run_term(const Invocation& call, const RunFlags& flags) {
  const Options& options = call.options;
  const Subject subject = call.subject();
  const Term& term = subject.closed("run");
  const RunOptions settings{flags.machine, flags.word, options.fuel, options.seed.value_or(0)};
  return subject.locating([&] {
    if (flags.samples) return run_samples(call, flags, term, settings);
    if (flags.enumerate) return run_all_coins(call, term, settings);
    return run_once(call, flags.trace, subject, settings);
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
  command.toggle("--enumerate", flags.enumerate, "The exact distribution, and the expected number of steps")
      .excludes("--trace")
      .excludes("--samples")
      .excludes("--seed");
  command.toggle("--normalise,--normalize", flags.normalise, "Count only the samples that reach a value")
      .needs("--samples");
  command.precision().flags.back().needs("--enumerate");
}

}  // namespace cohdiff::cli
