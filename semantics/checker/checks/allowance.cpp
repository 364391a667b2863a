#include "semantics/checker/checks/allowance.hpp"

#include <numeric>

#include "semantics/support/parallel.hpp"

namespace cohdiff::detail {

Portion Portion::of_call(const CheckOptions& options) {
  const std::uint64_t fuel = std::min(options.fuel, Fuel::unlimited / check_budget);
  return {fuel, fuel * check_budget};
}

std::uint64_t Portion::for_search() const { return std::min(budget, 2 * fuel); }

// The items get equal shares of half the budget. Those that ran short then share what is left, for as long as
// that doubles their share.
void share_among_items(std::size_t count, const CheckOptions& options,
                       const std::function<Spending(std::size_t, const Portion&)>& attempt) {
  const Portion call = Portion::of_call(options);
  const std::uint64_t least_share = call.fuel / 200;  // so that time grows with the input, as reading does
  Fuel budget(call.budget);
  std::vector<Spending> outcomes(count);
  std::vector<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  for (std::uint64_t last_share = 0; !open.empty();) {
    const std::uint64_t share = last_share == 0 ? std::max(budget.left() / 2 / open.size(), least_share)
                                                : budget.left() / open.size();
    if (share < 2 * last_share) break;
    const Portion portion{call.fuel, share};
    // Memory follows fuel, so the items under way hold no more of it together than one `denote` does.
    const std::uint64_t at_once =
        std::max<std::uint64_t>(call.budget / 4 / std::max<std::uint64_t>(share, 1), 1);
    parallel_for(
        open.size(), std::min<std::uint64_t>(threads_for(options.threads), at_once),
        [&](std::size_t k) { outcomes[open[k]] = attempt(open[k], portion); }, options.progress);
    for (const std::size_t index : open) budget.spend(std::min(outcomes[index].spent, budget.left()));
    std::erase_if(
        open, [&](std::size_t index) { return share >= 4 * call.fuel || !outcomes[index].could_use_more; });
    last_share = std::max<std::uint64_t>(share, 1);
  }
}

// The term's own denotation must leave most of the budget to its checks.
Allowance::Allowance(const Portion& portion)
    : portion_{std::min(portion.fuel, portion.budget / 4), portion.budget},
      usual_(portion_.fuel),
      end_(portion.budget + 1) {}

void Allowance::calibrate(const Denotation& own) {
  own_cost_ = std::min(own.fuel_used, portion_.fuel);
  const bool is_cut = own.status == Status::lower_bound;
  usual_ = std::min(portion_.fuel,
                    std::max({portion_.fuel / 20, std::uint64_t{10'000}, is_cut ? 0 : 4 * own_cost_}));
  // Little can pass now, and the lower bounds that could show a failure come cheaply or not at all.
  if (is_cut) usual_ /= 4;
}

void Allowance::open(std::size_t later_checks) {
  const std::uint64_t reserve = portion_.budget / 40;  // there are fewer checks than that
  end_ = std::max(spent_ + reserve, portion_.budget - later_checks * reserve);
}

std::uint64_t Allowance::grant(Effort effort) const {
  if (spent_ >= end_) throw OutOfFuel();
  const std::uint64_t wanted = [&] {
    switch (effort) {
      case Effort::brief: return usual_ / 8;
      case Effort::like_own: return std::min(usual_, 4000 + 4 * own_cost_);
      case Effort::usual: return usual_;
      case Effort::ample: return 4 * usual_;
      case Effort::utmost: return std::max(8 * usual_, portion_.fuel);
    }
    __builtin_unreachable();
  }();
  return std::min(wanted, end_ - spent_);
}

std::size_t Allowance::affordable(std::size_t usual) const {
  return std::clamp<std::size_t>(portion_.fuel / 4 / (own_cost_ + 1), std::min<std::size_t>(2, usual), usual);
}

}  // namespace cohdiff::detail
