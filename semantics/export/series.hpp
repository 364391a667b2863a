// The whole denotation of a term in Pcoh, with no window, in the notation of docs/series.md.
#pragma once

#include "syntax/program.hpp"

namespace cohdiff {

struct PowerSeries {
  Context context;
  Type type = Type::nat();  // of the term, not of its closure
  std::string text;
  std::string latex;          // mathematics, without the dollar signs
  bool is_recursive = false;  // it ends with equations, and means their least solution
};

// A series can be exponentially larger than its term. Throws Error if the fuel does not cover it.
PowerSeries power_series(const Term& closure, const Context& context = {},
                         std::uint64_t fuel = default_term_fuel);

}  // namespace cohdiff
