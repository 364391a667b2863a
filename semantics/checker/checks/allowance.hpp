// How the checker divides its fuel: a call among its items, an item among its checks, and a check among its
// computations. Nothing here decides which checks are made.
#pragma once

#include <functional>

#include "semantics/checker/checks/report.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff::detail {

// What a call, or one of its items, may spend.
struct Portion {
  std::uint64_t fuel;    // on the denotation of a term
  std::uint64_t budget;  // in all

  static Portion of_call(const CheckOptions& options);
  std::uint64_t for_search() const;  // of an assert
};

struct Spending {
  std::uint64_t spent = 0;
  bool could_use_more = false;
};

// Calls `attempt` on each item, and again with a larger portion on those that could use one. What each is
// given does not depend on the threads.
void share_among_items(std::size_t count, const CheckOptions& options,
                       const std::function<Spending(std::size_t, const Portion&)>& attempt);

enum class Effort {
  brief,     // one of many runs, which may well have no end
  like_own,  // the term's denotation again, where it may be out of reach
  usual,
  ample,   // a run that should end, the matrices, or formulas
  utmost,  // the equations of a machine, and their certificate
};

// The fuel of one term's checks.
class Allowance {
 public:
  explicit Allowance(const Portion& portion);

  // Sets the efforts by what the term's own denotation took.
  void calibrate(const Denotation& own);
  // The next check may spend what is left, but for a reserve for each later one.
  void open(std::size_t later_checks);

  // The fuel for one computation. Throws OutOfFuel if the check has none left.
  std::uint64_t grant(Effort effort) const;
  void charge(std::uint64_t units) { spent_ += units; }
  // Fewer than `usual` if the term is costly to interpret.
  std::size_t affordable(std::size_t usual) const;

  std::uint64_t for_own_denotation() const { return portion_.fuel; }
  std::uint64_t spent() const { return spent_; }

 private:
  Portion portion_;
  std::uint64_t usual_;
  std::uint64_t end_;  // of what the open check may spend
  std::uint64_t own_cost_ = 0;
  std::uint64_t spent_ = 0;
};

// A grant that is charged for as far as it was used.
class Metered : public Fuel {
 public:
  explicit Metered(Allowance& allowance, Effort effort = Effort::usual)
      : Fuel(allowance.grant(effort)), allowance_(allowance) {}
  Metered(const Metered&) = delete;
  Metered& operator=(const Metered&) = delete;
  ~Metered() { allowance_.charge(std::min(used(), limit())); }

 private:
  Allowance& allowance_;
};

}  // namespace cohdiff::detail
