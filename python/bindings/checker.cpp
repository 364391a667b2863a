// Reports cross as the JSON documents of the command line.
#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

constexpr std::uint64_t max_threads = 1024;

CheckOptions check_options(bool is_campaign, std::optional<std::uint64_t> max_nat,
                           std::optional<std::size_t> max_size, OptionalFuel fuel, nb::handle precision,
                           std::uint64_t threads) {
  if (threads > max_threads) throw Error("threads is past the limit of 1,024");
  CheckOptions options = is_campaign ? CampaignOptions().check : CheckOptions();
  options.window = {max_nat.value_or(options.window.max_nat), max_size.value_or(options.window.max_size)};
  options.fixed_max_nat = max_nat.has_value();
  options.fixed_max_size = max_size.has_value();
  options.fuel = fuel.value_or(options.fuel);
  options.precision = precision_of(precision, options.precision);
  options.threads = threads;
  return options;
}

std::string programs_json(const std::vector<Program>& programs, const CheckOptions& options) {
  return released([&] { return to_json(check(programs, options)); });
}

Chance chance_named(std::string_view name) {
  if (name == "never") return Chance::never;
  if (name == "sometimes") return Chance::sometimes;
  if (name == "always") return Chance::always;
  throw Error("expected one of never, sometimes, always, and got '" + std::string(name) + "'");
}

std::string campaign_json(std::uint64_t count, std::uint64_t seed, std::uint64_t shard, std::uint64_t shards,
                          std::string_view coins, bool fail_fast, bool list_undecided,
                          const CheckOptions& options) {
  const CampaignOptions campaign{count,     seed,    shard,         shards, chance_named(coins),
                                 fail_fast, options, list_undecided};
  return released([&] { return to_json(check_random(campaign)); });
}

// The JSON, and the sentence that says where they differ or how far they agree.
nb::tuple comparison_texts(const OpenTerm& left, const OpenTerm& right, std::optional<std::uint64_t> max_nat,
                           std::optional<std::size_t> max_size, OptionalFuel fuel, nb::handle precision,
                           bool below) {
  if (left.body.type() != right.body.type())
    throw Error("the two sides have different types: " + to_string(left.body.type()) + " and " +
                to_string(right.body.type()));
  CompareOptions options{.max_nat = max_nat, .max_size = max_size, .below = below};
  options.context = joined({left.context, right.context});
  options.fuel = fuel.value_or(options.fuel);
  options.precision = precision_of(precision, options.precision);
  const auto closed = [&](const OpenTerm& side) {
    return closure_of(options.context, side.body_in(options.context));
  };
  const Comparison found = released([&] { return compare(closed(left), closed(right), options); });
  using enum Comparison::Outcome;
  return nb::make_tuple(to_json(found), found.outcome == different ? "different at " + difference_of(found)
                                        : found.outcome == equal
                                            ? (below ? "below " : "equal ") + reach_of(found)
                                            : "undecided: " + found.note);
}

}  // namespace

void bind_checker(nb::module_& module) {
  const nb::class_<CheckOptions> options_class(module, "CheckOptions");
  module.def("check_options", check_options, "is_campaign"_a, "max_nat"_a.none(), "max_size"_a.none(),
             "fuel"_a.none(), "precision"_a.none(), "threads"_a);
  module.def("check_term", [](const OpenTerm& term, const CheckOptions& options) {
    return released([&] { return to_json(check(term.closure(), options)); });
  });
  module.def("check_programs", programs_json);
  module.def("check_random", campaign_json);
  module.def("check_laws", [](std::uint64_t max_nat, std::size_t max_size, std::uint64_t seed) {
    return released([&] { return to_json(check_laws({max_nat, max_size}, seed)); });
  });
  module.def("check_rules", [] { return released([] { return to_json(check_rules()); }); });
  module.def("random_term", [](std::uint64_t seed, std::uint64_t index, std::string_view coins) {
    return OpenTerm{{}, random_term(seed, index, chance_named(coins))};
  });
  module.def("compare", comparison_texts, "left"_a, "right"_a, "max_nat"_a.none(), "max_size"_a.none(),
             "fuel"_a.none(), "precision"_a.none(), "below"_a);
}

}  // namespace cohdiff::python
