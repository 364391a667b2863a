// Reduction of weighted multisets of terms, which is how it gets inside top-level sums and past coins.
#pragma once

#include <functional>
#include <vector>

#include "models/rational.hpp"
#include "semantics/rewriting/rule.hpp"
#include "syntax/printer.hpp"

namespace cohdiff {

struct Summand {
  Rational weight;  // 1 unless a coin was tossed
  Term term;
  bool operator==(const Summand&) const = default;
};

struct TermMultiset {
  Type type;
  std::vector<Summand> summands;  // none is a sum or `zero`

  // Opens the top-level sums of the term, and drops its zeros.
  void add(const Rational& weight, const Term& term);
};

// The sum of the multiset, as in `1/3 * 0 + 2/3 * 1`. Several summands need not be typable as one term.
std::string to_string(const TermMultiset& terms, const std::function<std::string(const Term&)>& print);

using StepVisitor = std::function<void(Rule, const TermMultiset&)>;

// Every one-step reduct, one for each position and rule. Throws OutOfFuel.
void for_each_reduct(const Term& term, Fuel& fuel, const StepVisitor& visit);

enum class ReductionEnd { finished, loops, out_of_fuel };
std::string_view to_string(ReductionEnd end);

struct Reduction {
  ReductionEnd end;
  std::uint64_t steps;
  TermMultiset last;
};

// Follows the strategy on each summand in turn. A closed term of type nat reaches its value if it has one.
Reduction reduce(const Term& term, Fuel& fuel, const StepVisitor& visit = {},
                 std::uint64_t max_steps = UINT64_MAX);

}  // namespace cohdiff
