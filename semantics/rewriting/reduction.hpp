// Reduction of weighted multisets of terms, which is how it gets inside top-level sums and past coins.
#pragma once

#include <functional>
#include <vector>

#include "models/rational.hpp"
#include "semantics/rewriting/rule.hpp"
#include "syntax/printer.hpp"
#include "syntax/program.hpp"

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
// The multiset as the reader takes it: a term if it is one or is a typable sum, `choose(1/3: M, 2/3: N)` if
// its weights add up to at most 1 and nothing hides that word, and otherwise `[M, N]` or `[1/3: M, N]`.
std::string to_source(const TermMultiset& terms, const std::function<std::string(const Term&)>& print,
                      bool choose_is_hidden = false);

// The multiset of one term, with its top-level sums opened.
TermMultiset multiset_of(const Term& term);
// That of a definition, which may be written as a multiset. Its terms are open in the definition's context.
TermMultiset multiset_of(const Definition& definition);
// The same with the closure of each term, for what takes closed terms.
TermMultiset closures_of(const Definition& definition);

using StepVisitor = std::function<void(Rule, const TermMultiset&)>;

// Every one-step reduct, one for each position and rule. Throws OutOfFuel.
void for_each_reduct(const Term& term, Fuel& fuel, const StepVisitor& visit);
void for_each_reduct_of(const TermMultiset& terms, Fuel& fuel, const StepVisitor& visit);

enum class ReductionEnd { finished, loops, out_of_fuel };
std::string_view to_string(ReductionEnd end);

// What ended a reduction early. Its text is the flag that raises it.
enum class ReductionBound { none, fuel, max_steps };
std::string_view to_string(ReductionBound bound);

struct Reduction {
  ReductionEnd end;
  std::uint64_t steps;
  TermMultiset last;
  ReductionBound stopped_by = ReductionBound::none;  // if `end` is out_of_fuel
};

// Follows the strategy on each summand in turn. A closed term of type nat reaches its value if it has one.
Reduction reduce(const Term& term, Fuel& fuel, const StepVisitor& visit = {},
                 std::uint64_t max_steps = UINT64_MAX);
Reduction reduce_multiset(const TermMultiset& terms, Fuel& fuel, const StepVisitor& visit = {},
                          std::uint64_t max_steps = UINT64_MAX);

}  // namespace cohdiff
