#include "semantics/interpretation/plans.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace cohdiff::detail::interpretation {
namespace {

using Role = Plan::Role;

constexpr std::uint32_t highest_threshold = 8192;
constexpr std::uint32_t telling_threshold = 32;  // below it, a plan that fails says little of the program
constexpr std::size_t most_sites = std::numeric_limits<Site>::max();

std::uint32_t raised(std::uint32_t threshold) {
  return threshold < telling_threshold ? std::max(2U, 2 * threshold) : 4 * threshold;
}

std::string obstacle_to_counting(const Sites& failed) {
  if (failed.has_two_counters) return "two counters are tested";
  if (failed.has_work_after_a_call) return "a call on a counter is followed by more than an addition";
  return fmt::format("a counter's steps are not bounded, or its tests need more than that it is at least {}",
                     failed.plan().counter.from);
}

}  // namespace

PlanSearch::PlanSearch(const Observation& observation, DenoteOptions options, std::shared_ptr<Fuel> fuel)
    : observation_(observation), options_(std::move(options)), fuel_(std::move(fuel)) {
  options_.without.push_back(Shortcut::coefficients);
}

bool PlanSearch::suspect(const Sites& plain) {
  std::vector<Position> growing;
  const auto look_at = [&](const Sites& sites) {
    for (const auto& [position, largest] : sites.seen)
      if (largest > largest_[position] && growing.size() < most_sites)
        largest_[position] = largest, growing.push_back(position);
  };
  look_at(plain);
  if (attempt_ && !has_given_up_) look_at(attempt_->evaluator.sites);  // which may have got much further
  if (growing.empty()) return false;

  // A plan that has given up on nothing keeps what it has learnt. Any other is tried again with other
  // suspects.
  const bool goes_on = attempt_ && !has_given_up_;
  if (std::exchange(suspects_, growing) == growing) return true;
  Plan plan = goes_on ? attempt_->evaluator.sites.plan() : Plan();
  const std::size_t known = plan.entries.size();
  const Role role = takes(Shortcut::accumulators) ? Role::accumulator
                    : takes(Shortcut::counters)   ? Role::counter
                                                  : Role::exact;
  for (const Position& position : growing)
    if (plan.entries.size() < most_sites &&
        std::ranges::count(plan.entries, position, &Plan::Entry::position) == 0)
      plan.entries.push_back({position, role, {0, static_cast<Site>(plan.entries.size() + 1)}});
  if (plan.entries.size() == known) return true;
  obstacle_.clear();
  has_given_up_ = false;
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
        const Sites& sites = attempt_->evaluator.sites;
        const std::uint64_t highest_start = sites.highest_start;
        attempt_->work(end - fuel_->used());
        if (highest_start >= telling_threshold && sites.highest_start > highest_start)
          obstacle_ = "a tested counter starts from higher and higher numerals";
        return;
      } catch (const Undecided& undecided) {
        const Sites& failed = attempt_->evaluator.sites;
        if (undecided.site == the_counter && !failed.has_counter()) return attempt_.reset();
        const std::uint64_t cost = 20 + failed.plan().entries.size();
        begin(keeping_more(failed, undecided));
        fuel_->spend(cost);
      }
    }
  });
}

// A higher threshold does not help a numeral that comes down again. That is what makes a counter.
Plan PlanSearch::keeping_more(const Sites& failed, Undecided undecided) {
  Plan plan = failed.plan();
  const Sites::Lesson& lesson = failed.lessons[undecided.site];
  Plan::Entry* entry = undecided.site == the_counter ? nullptr : &plan.entries[undecided.site - 1];
  Blur& blur = entry ? entry->blur : plan.counter;
  const unsigned period = std::lcm(blur.period, lesson.period);
  const bool is_hopeless =
      entry ? blur.from >= telling_threshold && undecided.returned >= blur.from : failed.has_two_counters;

  if (entry && lesson.is_counter) {
    entry->role = takes(Shortcut::counters) ? Role::counter : Role::exact;
  } else if (!is_hopeless && period != blur.period && period <= Sites::longest_period) {
    blur.period = period;
  } else if (entry && undecided.lacks_marks && !blur.marks_units) {
    blur.marks_units = true;
  } else {
    if ((is_hopeless || blur.from >= telling_threshold) && (!entry || !has_given_up_))
      obstacle_ = entry ? fmt::format("a numeral that has grown to {} is still needed exactly", blur.from)
                        : obstacle_to_counting(failed);
    blur.from = raised(blur.from);
    if (blur.from <= highest_threshold && !is_hopeless) return plan;
    has_given_up_ = true;
    for (Plan::Entry& other : plan.entries)
      if (entry ? &other == entry : other.role == Role::counter) other.role = Role::exact;
    if (!entry) plan.counter = Plan().counter;
  }
  return plan;
}

}  // namespace cohdiff::detail::interpretation
