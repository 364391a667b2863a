// Two ways to see that a run will give no value, whatever its fuel.
#pragma once

#include <vector>

#include "syntax/term.hpp"

namespace cohdiff::detail {

// Whether every path through a `fix` needs its recursive call, so that it denotes nothing. It errs towards
// no.
bool always_recurses(const Term& fix);

// Brent's method: tells when a deterministic sequence of states has come back to one of them.
class Repetition {
 public:
  bool closed_by(std::vector<std::uint64_t> state);

 private:
  std::vector<std::uint64_t> landmark_;
  std::uint64_t seen_ = 0;
};

}  // namespace cohdiff::detail
