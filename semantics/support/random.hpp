#pragma once

#include <cstdint>

namespace cohdiff::detail {

// SplitMix64. Unlike the standard distributions, it gives the same numbers on every platform,
// and it starts at no cost, so each coin and each generated term can have a stream of its own.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}
  Random(std::uint64_t seed, std::uint64_t stream) : state_(Random(Random(seed).next() ^ stream).next()) {}

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
  }

  unsigned below(std::size_t bound) { return next() % bound; }
  bool one_in(unsigned count) { return below(count) == 0; }

 private:
  std::uint64_t state_;
};

}  // namespace cohdiff::detail
