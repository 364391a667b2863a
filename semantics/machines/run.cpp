#include "semantics/machines/run.hpp"

#include <fmt/format.h>

#include <queue>

#include "semantics/machines/env/machine.hpp"
#include "semantics/machines/krivine.hpp"
#include "semantics/support/probability.hpp"
#include "syntax/source.hpp"

namespace cohdiff {
namespace {

void require_runnable(const Term& term, const RunOptions& options) {
  const Type type = term.type();
  require_no_parameters(term);
  if (!type.is_ground())
    throw Error(
        fmt::format("only a term of type D^d nat can run, and this has type {}: apply it, or use denote",
                    to_string(type)));
  if (options.word &&
      (options.word->size() != type.depth() || options.word->find_first_not_of("01") != Word::npos))
    throw Error(fmt::format("--word needs {} bits of 0 or 1 for the type {}, and got '{}'", type.depth(),
                            to_string(type), *options.word));
  if (options.machine == Machine::det && term.contains(Kind::sum))
    throw Error("a term with + is outside the det machine: use --machine multiset or env");
}

// Gives the work a tank of its own, and pays for what it took. Running out only ends the work.
template <class Work>
void on_share(Fuel& fuel, std::uint64_t share, Work work) {
  Fuel own(std::min(share, fuel.left()));
  own.suffices_for(own.left(), [&] { work(own); });
  fuel.spend(std::min(own.used(), own.limit()));
}

// One term made ready for many runs.
class Runner {
 public:
  Runner(const Term& term, const RunOptions& options) : term_(term), options_(options) {
    require_runnable(term, options);
    if (options.printer) printer_ = options.printer;
  }

  // For runs that have too little fuel each to pay for this.
  bool is_ready_within(Fuel fuel) {
    return options_.machine != Machine::env ||
           fuel.suffices_for(fuel.left(), [&] { code_ = detail::env::compile(term_, fuel); });
  }

  // Takes at most `share` of the fuel.
  Run operator()(detail::Coins& coins, Fuel& fuel, std::uint64_t share) {
    Run result{Outcome::out_of_fuel};
    on_share(fuel, share, [&](Fuel& own) {
      own.spend(10);  // so that many short runs use fuel too
      try {
        result =
            options_.machine == Machine::env ? on_env(coins, own, options_.trace) : on_krivine(coins, own);
      } catch (const PastLimit&) {
        limit_met_ = std::current_exception();
      }
    });
    return result;
  }

  // A run that meets a fixed limit ends as if its fuel had run out. This makes an error of that.
  void require_no_limit_met() const {
    if (limit_met_) std::rethrow_exception(limit_met_);
  }

 private:
  bool stops_at_loops() const { return options_.stop_at_loops || !options_.fuel; }

  Run on_env(detail::Coins& coins, Fuel& fuel, const std::function<void(const TraceLine&)>& trace) {
    if (!code_) code_ = detail::env::compile(term_, fuel);
    const Run result = detail::env::execute(*code_, coins, fuel, trace, *printer_, stops_at_loops());
    const bool other_leaf =
        result.outcome == Outcome::value && options_.word && *options_.word != result.word;
    return other_leaf ? Run{Outcome::zero, result.steps} : result;
  }

  Run on_krivine(detail::Coins& coins, Fuel& fuel) {
    detail::Krivine machine(options_.machine, coins, fuel);
    if (const auto leaf = options_.word ? options_.word : likely_leaf(coins, fuel)) {
      machine.start(term_, *leaf);
    } else {
      Word word(term_.type().depth(), '0');
      do {
        fuel.spend(4 + word.size());
        machine.start(term_, word);
      } while (next_word(word));
    }
    if (!options_.trace) return machine.run({}, stops_at_loops());
    Fuel for_showing(
        std::max(fuel.limit(), default_fuel(options_.machine) / 2));  // it builds the terms in full
    return machine.run(
        [&](const detail::State& state) {
          options_.trace(describe(state, machine.closures, *printer_, for_showing));
        },
        stops_at_loops());
  }

  // The paper's machines must be told a leaf, and there are 2^d. The env machine says where to look.
  std::optional<Word> likely_leaf(detail::Coins& coins, Fuel& fuel) {
    if (term_.type().depth() == 0) return Word();
    std::optional<Word> leaf;
    on_share(fuel, fuel.left() / 4, [&](Fuel& scout) {
      if (const Run found = on_env(coins, scout, {}); found.outcome == Outcome::value) leaf = found.word;
    });
    return leaf;
  }

  const Term& term_;
  const RunOptions& options_;
  const Printer plain_printer_;
  const Printer* printer_ = &plain_printer_;
  std::optional<detail::env::Program> code_;
  std::exception_ptr limit_met_;
};

Fuel fuel_of(const RunOptions& options) { return Fuel(options.fuel.value_or(default_fuel(options.machine))); }

}  // namespace

std::string_view to_string(Machine machine) {
  return machine == Machine::env ? "env" : machine == Machine::det ? "det" : "multiset";
}

std::string_view to_string(Outcome outcome) {
  return outcome == Outcome::value ? "value" : outcome == Outcome::zero ? "zero" : "out-of-fuel";
}

std::uint64_t default_fuel(Machine machine) { return machine == Machine::env ? 300'000'000 : 20'000'000; }

Run run(const Term& term, const RunOptions& options) {
  detail::SeededCoins coins(options.seed);
  Fuel fuel = fuel_of(options);
  Runner runner(term, options);
  Run result = runner(coins, fuel, fuel.limit());
  runner.require_no_limit_met();
  return result;
}

std::uint64_t Samples::with_value() const {
  std::uint64_t count = 0;
  for (const auto& [leaf, times] : values) count += times;
  return count;
}

Samples sample(const Term& term, std::uint64_t count, const RunOptions& options) {
  Runner runner(term, options);
  detail::SeededCoins coins(options.seed);
  const std::uint64_t each = options.fuel.value_or(
      std::max<std::uint64_t>(default_fuel(options.machine) / std::max<std::uint64_t>(count, 1), 200'000));
  Samples samples;
  if (!runner.is_ready_within(fuel_of(options))) return samples.out_of_fuel = count, samples;
  const std::uint64_t most_cut = options.fuel ? count : default_fuel(options.machine) / each;
  for (; count > 0 && samples.out_of_fuel < most_cut; --count, coins.next_sample()) {
    Fuel fuel(each);
    const Run result = runner(coins, fuel, each);
    samples.steps += result.steps;
    if (result.outcome == Outcome::value) ++samples.values[Point({}, result.word, result.value)];
    if (result.outcome == Outcome::zero || result.loops) ++samples.zero;
    if (result.outcome == Outcome::out_of_fuel && !result.loops) ++samples.out_of_fuel;
  }
  if (samples.values.empty()) runner.require_no_limit_met();
  return samples;
}

Distribution enumerate(const Term& term, const RunOptions& options) {
  Runner runner(term, options);
  Fuel fuel = fuel_of(options);
  const std::uint64_t share = term.contains(Kind::coin) ? fuel.limit() / 4 : fuel.limit();
  Distribution distribution;
  const auto pay = [&](std::uint64_t units) { fuel.spend(std::min(fuel.left(), units)); };
  std::priority_queue<std::pair<Rational, std::vector<bool>>> scripts;
  for (scripts.emplace(1, std::vector<bool>()); !scripts.empty();) {
    auto [weight, script] = scripts.top();
    scripts.pop();
    if (!script.empty()) pay(16 + detail::limbs(weight));
    detail::ScriptedCoins coins(script);
    const Run result = runner(coins, fuel, share);
    if (result.outcome == Outcome::value) {
      distribution.values[Point({}, result.word, result.value)] += weight;
      distribution.steps += result.steps;
      distribution.weighted_steps += weight * result.steps;
    } else if (coins.wanted) {
      const Rational heads = weight * *coins.wanted;
      // In advance, since each weight is compared and added up even once the fuel is gone.
      pay(8 * detail::cost_of_arithmetic(heads, heads));
      script.push_back(false);
      if (*coins.wanted > 0) scripts.emplace(heads, script);
      script.back() = true;
      if (*coins.wanted < 1) scripts.emplace(weight * (1 - *coins.wanted), script);
    } else if (result.outcome == Outcome::out_of_fuel && !result.loops) {
      distribution.unexplored += weight;
    }
  }
  if (distribution.values.empty()) runner.require_no_limit_met();
  distribution.fuel_used = fuel.used();
  return distribution;
}

}  // namespace cohdiff
