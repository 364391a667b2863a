#include "semantics/machines/coins.hpp"

#include "semantics/support/probability.hpp"
#include "semantics/support/random.hpp"

namespace cohdiff::detail {
namespace {

// The first 63 binary digits of p, and what is left of it after them.
std::pair<std::uint64_t, Rational> leading_digits(const Rational& p) {
  const Rational scaled = p * (std::uint64_t{1} << 63);
  const auto digits = (numerator(scaled) / denominator(scaled)).convert_to<std::uint64_t>();
  return {digits, scaled - digits};
}

// Compares a uniform number with p, drawing only as many of its digits as it takes: there is no rounding.
bool falls_below(const std::pair<std::uint64_t, Rational>& p, Random& uniform) {
  const std::uint64_t drawn = uniform.next() >> 1;
  return drawn == p.first ? falls_below(leading_digits(p.second), uniform) : drawn < p.first;
}

}  // namespace

SeededCoins::SeededCoins(std::uint64_t seed) : stream_(Random(seed).next()) {}

void SeededCoins::next_sample() { stream_ = Random(stream_).next(); }

std::optional<std::uint64_t> SeededCoins::toss(std::uint64_t index, const Head& coin) {
  const char* const interned = coin.name.text().data();  // the text itself may be long
  auto known = expansions_.find(interned);
  if (known == expansions_.end())
    known = expansions_.emplace(interned, leading_digits(probability_of(coin))).first;
  Random uniform(stream_, index);
  return falls_below(known->second, uniform) ? 0 : 1;
}

std::optional<std::uint64_t> ScriptedCoins::toss(std::uint64_t index, const Head& coin) {
  if (index < script_.size()) return script_[index] ? 1 : 0;
  wanted = probability_of(coin);
  return std::nullopt;
}

}  // namespace cohdiff::detail
