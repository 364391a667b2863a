// The search for a plan under which a program's calls repeat. It suspects the sites at which the plain
// attempt sees numerals grow, keeps as little as it can there, and keeps more each time that an evaluation is
// Undecided. Every plan is sound, so nothing here can change a coefficient.
#pragma once

#include "semantics/interpretation/attempt.hpp"

namespace cohdiff::detail::interpretation {

class PlanSearch {
 public:
  PlanSearch(const Observation& observation, DenoteOptions options, std::shared_ptr<Fuel> fuel);

  // False if no numeral has grown since the last time.
  bool suspect(const Sites& plain);
  // Works for about so much fuel more, under as many plans as that takes.
  void work(std::uint64_t budget);

  const std::shared_ptr<Attempt>& attempt() const { return attempt_; }  // none, if no plan is left to try
  bool has_counter() const { return attempt_ && attempt_->evaluator.sites.has_counter(); }
  // Then the plain attempt has little hope of closing.
  bool has_rising_counter() const {
    return attempt_ && obstacle_.empty() && attempt_->evaluator.sites.has_risen;
  }
  void give_up() { attempt_.reset(), has_given_up_ = true; }
  // Why the last plan that was worth a word failed, if one did.
  const std::string& obstacle() const { return obstacle_; }

 private:
  bool takes(Shortcut shortcut) const { return std::ranges::count(options_.without, shortcut) == 0; }
  void begin(Plan plan);
  Plan keeping_more(const Sites& failed, Undecided undecided);

  const Observation& observation_;
  DenoteOptions options_;
  std::shared_ptr<Fuel> fuel_;
  boost::unordered_flat_map<Position, std::uint64_t> largest_;  // when last looked at
  std::vector<Position> suspects_;
  std::shared_ptr<Attempt> attempt_;
  std::string obstacle_;
  bool has_given_up_ = false;  // on some suspect, which stays exact
};

}  // namespace cohdiff::detail::interpretation
