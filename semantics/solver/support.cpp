#include "semantics/solver/support.hpp"

namespace cohdiff::solver {
namespace {

constexpr std::uint32_t no_use = UINT32_MAX;

struct WaitingMonomial {
  Unknown owner;
  std::uint32_t missing_factors;
};

// The occurrences of one unknown as a factor form a linked list.
struct Use {
  std::uint32_t monomial;
  std::uint32_t previous;
};

}  // namespace

Support::Support(const System& system)
    : system_(system),
      states_(system.equations.size(), State::unseen),
      last_use_(system.equations.size(), no_use) {}

void Support::explore(std::span<const Unknown> roots, Arithmetic& arithmetic) {
  std::vector<Unknown> unread;
  std::vector<Unknown> proved;
  std::vector<WaitingMonomial> waiting;
  std::vector<Use> uses;
  const auto meet = [&](Unknown unknown) {
    if (unknown >= states_.size()) throw std::invalid_argument("an unknown has no equation");
    if (states_[unknown] != State::unseen) return;
    states_[unknown] = State::zero;
    unread.push_back(unknown);
  };

  for (const Unknown root : roots) meet(root);
  while (!unread.empty()) {
    const Unknown owner = unread.back();
    unread.pop_back();
    for (const Monomial& monomial : system_.equations[owner]) {
      arithmetic.spend(1 + monomial.factors.size() / 2);
      if (monomial.coefficient.sign() < 0) throw std::invalid_argument("a coefficient is negative");
      if (monomial.coefficient.is_zero()) continue;
      std::uint32_t missing = 0;
      for (const Unknown factor : monomial.factors) {
        meet(factor);
        if (contains(factor)) continue;
        ++missing;
        uses.push_back({static_cast<std::uint32_t>(waiting.size()), last_use_[factor]});
        last_use_[factor] = static_cast<std::uint32_t>(uses.size() - 1);
      }
      if (missing > 0)
        waiting.push_back({owner, missing});
      else
        proved.push_back(owner);
    }
  }

  while (!proved.empty()) {
    const Unknown unknown = proved.back();
    proved.pop_back();
    if (contains(unknown)) continue;
    states_[unknown] = State::positive;
    for (std::uint32_t use = last_use_[unknown]; use != no_use; use = uses[use].previous) {
      WaitingMonomial& monomial = waiting[uses[use].monomial];
      if (--monomial.missing_factors == 0) proved.push_back(monomial.owner);
    }
  }
}

}  // namespace cohdiff::solver
