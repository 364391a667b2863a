#include "semantics/interpretation/plans.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace cohdiff::detail::interpretation {
namespace {

using Role = Plan::Role;

constexpr std::uint32_t highest_threshold = 8192;
constexpr std::uint32_t telling_threshold = 32;  // below it, a plan that fails says little of the program
constexpr std::size_t most_sites = 1000;

std::uint32_t raised(std::uint32_t threshold) { return std::max(2U, 4 * threshold); }

std::string obstacle_to_counting(const Sites& failed) {
  if (failed.has_two_counters) return "two counters are tested";
  if (failed.has_work_after_a_call) return "a call on a counter is followed by more than an addition";
  return fmt::format("a counter at {} is still used in more than bounded steps and tests",
                     failed.plan().floor);
}

}  // namespace

PlanSearch::PlanSearch(const Observation& observation, DenoteOptions options, std::shared_ptr<Fuel> fuel)
    : observation_(observation), options_(std::move(options)), fuel_(std::move(fuel)) {
  options_.without.push_back(Shortcut::coefficients);
}

bool PlanSearch::suspect(const std::vector<Sites::Seen>& seen) {
  std::vector<Position> growing;
  largest_.resize(seen.size());
  for (std::size_t i = 0; i < seen.size() && growing.size() < most_sites; ++i)
    if (std::exchange(largest_[i], seen[i].largest) < seen[i].largest) growing.push_back(seen[i].position);
  if (growing.empty()) return false;

  // Fewer suspects can only help a plan that has given up on some.
  const auto was_suspected = [&](Position position) { return std::ranges::count(suspects_, position) > 0; };
  if (growing == suspects_ || (attempt_ && !has_given_up_ && std::ranges::all_of(growing, was_suspected)))
    return true;

  obstacle_.clear();
  has_given_up_ = false;
  const bool blurs = takes(Shortcut::accumulators);
  Plan plan{.marks_units = blurs && observation_.of == Observation::Of::moments};
  const Role role = blurs ? Role::accumulator : takes(Shortcut::counters) ? Role::counter : Role::exact;
  for (const Position& position : growing) plan.entries.push_back({position, role});
  suspects_ = std::move(growing);
  return begin(std::move(plan)), true;
}

void PlanSearch::begin(Plan plan) {
  const auto is_exact = [](const Plan::Entry& entry) { return entry.role == Role::exact; };
  attempt_.reset();
  if (!std::ranges::all_of(plan.entries, is_exact))
    attempt_ = std::make_shared<Attempt>(observation_, options_, fuel_, Sites(std::move(plan)));
}

void PlanSearch::work(std::uint64_t budget) {
  const std::uint64_t end = fuel_->used() + budget;
  fuel_->suffices_for(budget + budget / 4, [&] {
    while (attempt_ && fuel_->used() < end) {
      try {
        return attempt_->work(end - fuel_->used());
      } catch (const Undecided& undecided) {
        const Sites& failed = attempt_->evaluator.sites;
        if (undecided.site == the_counter && !failed.has_counter()) return attempt_.reset();
        const std::uint64_t cost = 20 + failed.plan().entries.size();
        begin(keeping_more(failed, undecided.site));
        fuel_->spend(cost);
      }
    }
  });
}

// A higher threshold does not help a numeral that comes down again. That is what makes a counter.
Plan PlanSearch::keeping_more(const Sites& failed, Site site) {
  Plan plan = failed.plan();
  if (std::exchange(plan.period, failed.useful_period) != failed.useful_period) return plan;
  if (site == the_counter) {
    if (plan.floor >= telling_threshold || failed.has_two_counters) obstacle_ = obstacle_to_counting(failed);
    plan.floor = raised(plan.floor);
    if (plan.floor <= highest_threshold && !failed.has_two_counters) return plan;
    has_given_up_ = true;
    plan.floor = Plan().floor;
    for (Plan::Entry& entry : plan.entries)
      if (entry.role == Role::counter) entry.role = Role::exact;
    return plan;
  }
  Plan::Entry& entry = plan.entries[site - 1];
  if (failed.has_fallen[site]) {
    entry.role = takes(Shortcut::counters) ? Role::counter : Role::exact;
    return plan;
  }
  if (entry.threshold >= telling_threshold && !has_given_up_)
    obstacle_ = fmt::format("a numeral that has grown to {} is still needed exactly", entry.threshold);
  entry.threshold = raised(entry.threshold);
  if (entry.threshold > highest_threshold) entry.role = Role::exact, has_given_up_ = true;
  return plan;
}

}  // namespace cohdiff::detail::interpretation
