// The limits on reading one program with its imports. Short texts can stand for large terms and types, so the
// size of the source bounds too little.
#pragma once

#include "syntax/fuel.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail::surface {

struct Budget {
  Fuel nodes{8'000'000};
  Fuel constructs{8'000'000};
  Fuel instances{100'000};
  Fuel unification{200'000'000};
  Fuel formulas{10'000'000};  // no limit: once it is gone, symbolic probabilities are taken on trust

  // Runs work that spends from these, and names the limit that it meets.
  template <class Work>
  auto meter(const Place& place, Work work) {
    try {
      return work();
    } catch (const OutOfFuel&) {
      throw PastLimit(limit_met(), place);
    }
  }

 private:
  const char* limit_met() const {
    if (nodes.left() == 0 || constructs.left() == 0)
      return "the program has more constructs than the limit of 8,000,000";
    if (instances.left() == 0)
      return "definitions are used at more types than the limit of 100,000 instances";
    return "inferring these types takes more steps than the limit of 200,000,000";
  }
};

}  // namespace cohdiff::detail::surface
