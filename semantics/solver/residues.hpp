// Arithmetic modulo the prime 2^61 - 1.
#pragma once

#include <cstdint>

#include "syntax/symbolic/flint.hpp"

namespace cohdiff::solver::modular {

inline constexpr std::uint64_t prime = (std::uint64_t{1} << 61) - 1;

inline std::uint64_t residue(mpz_srcptr number) { return mpz_fdiv_ui(number, prime); }
inline std::uint64_t plus(std::uint64_t a, std::uint64_t b) { return a + b >= prime ? a + b - prime : a + b; }
inline std::uint64_t inverse(std::uint64_t a) { return n_invmod(a, prime); }

inline std::uint64_t times(std::uint64_t a, std::uint64_t b) {
  __extension__ const auto product = static_cast<unsigned __int128>(a) * b;
  return plus(static_cast<std::uint64_t>(product) & prime, static_cast<std::uint64_t>(product >> 61));
}

}  // namespace cohdiff::solver::modular
