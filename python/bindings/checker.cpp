// Reports cross as the JSON documents of the command line.
#include "python/bindings/bindings.hpp"
#include "semantics/export/report_json.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

constexpr std::uint64_t max_threads = 1024;

CheckOptions adjusted(CheckOptions options, const Window& window, OptionalFuel fuel, std::uint64_t threads) {
  if (threads > max_threads) throw Error("threads is past the limit of 1,024");
  options.window = window;
  options.fuel = fuel.value_or(options.fuel);
  options.threads = threads;
  return options;
}

template <class Subject>
std::string check_json(const Subject& subject, std::uint64_t max_nat, std::size_t max_size, OptionalFuel fuel,
                       std::uint64_t threads) {
  const CheckOptions options = adjusted({}, {max_nat, max_size}, fuel, threads);
  return released([&] {
    if constexpr (std::is_same_v<Subject, Program>)
      return to_json(check(std::span(&subject, 1), options));
    else
      return to_json(check(subject, options));
  });
}

std::string campaign_json(std::uint64_t count, std::uint64_t seed, std::uint64_t shard, std::uint64_t shards,
                          std::uint64_t max_nat, std::size_t max_size, OptionalFuel fuel,
                          std::uint64_t threads) {
  CampaignOptions campaign{count, seed, shard, shards};
  campaign.check = adjusted(campaign.check, {max_nat, max_size}, fuel, threads);
  return released([&] { return to_json(check_random(campaign)); });
}

}  // namespace

void bind_checker(nb::module_& module) {
  module.def("check", check_json<Term>, "subject"_a, "max_nat"_a, "max_size"_a, "fuel"_a.none(), "threads"_a);
  module.def("check", check_json<Program>, "subject"_a, "max_nat"_a, "max_size"_a, "fuel"_a.none(),
             "threads"_a);
  module.def("check_random", campaign_json, "count"_a, "seed"_a, "shard"_a, "shards"_a, "max_nat"_a,
             "max_size"_a, "fuel"_a.none(), "threads"_a);
  module.def("check_laws", [](std::uint64_t max_nat, std::size_t max_size, std::uint64_t seed) {
    return released([&] { return to_json(check_laws({max_nat, max_size}, seed)); });
  });
  module.def("random_term", [](std::uint64_t seed, std::uint64_t index) { return random_term(seed, index); });
}

}  // namespace cohdiff::python
