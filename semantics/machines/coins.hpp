// Where a run gets its coins. All machines, and all branches of one, toss the same coins in the same
// order, so a coin is identified by how many came before it.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "models/rational.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

class Coins {
 public:
  virtual ~Coins() = default;
  // The numeral that the coin gives. With none, the branch that asked stops.
  virtual std::optional<std::uint64_t> toss(std::uint64_t index, const Head& coin) = 0;
};

class SeededCoins : public Coins {
 public:
  explicit SeededCoins(std::uint64_t seed);
  void next_sample();
  std::optional<std::uint64_t> toss(std::uint64_t index, const Head& coin) override;

 private:
  std::uint64_t stream_;
  std::unordered_map<const char*, std::pair<std::uint64_t, Rational>> expansions_;
};

// A fixed beginning, which notes the first coin asked for after it.
class ScriptedCoins : public Coins {
 public:
  explicit ScriptedCoins(const std::vector<bool>& script) : script_(script) {}
  std::optional<std::uint64_t> toss(std::uint64_t index, const Head& coin) override;

  std::optional<Rational> wanted;

 private:
  const std::vector<bool>& script_;
};

}  // namespace cohdiff::detail
