// Running a closed term of type D^d nat.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "models/point.hpp"
#include "models/rational.hpp"
#include "syntax/printer.hpp"

namespace cohdiff {

enum class Machine { env, det, multiset };
enum class Outcome { value, zero, out_of_fuel };
std::string_view to_string(Machine machine);
std::string_view to_string(Outcome outcome);

// A state and the rule that leaves it. Words read outermost first, and stacks top first.
struct TraceLine {
  std::uint64_t step;
  std::size_t branch;
  std::string rule;
  std::string word;
  std::string term;
  std::string stack;
};

struct RunOptions {
  Machine machine = Machine::env;
  std::optional<Word> word;           // the leaf asked for; by default, whichever has a value
  std::optional<std::uint64_t> fuel;  // by default, `default_fuel(machine)`
  std::uint64_t seed = 0;             // of the coins; one seed gives one outcome on every machine
  std::function<void(const TraceLine&)> trace;
  const Printer* printer = nullptr;  // for the trace
  bool stop_at_loops = false;        // as without `fuel`: a run that is seen to have no value stops at once
};

std::uint64_t default_fuel(Machine machine);
constexpr std::uint64_t default_trace_fuel = 100'000;  // a length for a trace that someone will look at

struct Run {
  Outcome outcome;
  std::uint64_t steps = 0;
  Word word;  // these two hold with a value
  std::uint64_t value = 0;
  bool loops = false;  // with out_of_fuel: the run was stopped early, since no fuel would give it a value
};

// Each throws Error for a function, a word of the wrong length, or a sum on `det`.
Run run(const Term& term, const RunOptions& options = {});

struct Samples {
  std::map<Point, std::uint64_t> values;
  std::uint64_t zero = 0;
  std::uint64_t out_of_fuel = 0;
  std::uint64_t steps = 0;

  std::uint64_t with_value() const;
  std::uint64_t total() const { return with_value() + zero + out_of_fuel; }
};

// The fuel is that of each run. By default the runs divide the usual amount, down to 200,000 each, and no
// more are started once those that ran out have wasted all of it.
Samples sample(const Term& term, std::uint64_t count, const RunOptions& options = {});

struct Distribution {
  std::map<Point, Rational> values;
  Rational unexplored;      // the probability of the runs that fuel cut short, and that may have a value
  std::uint64_t steps = 0;  // summed over the runs that gave a value
  Rational weighted_steps;  // the same, each times its probability
  std::uint64_t fuel_used = 0;
};

// Every sequence of coins, likeliest first, with its exact weight.
Distribution enumerate(const Term& term, const RunOptions& options = {});

}  // namespace cohdiff
