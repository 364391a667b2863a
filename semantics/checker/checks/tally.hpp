// The evidence that one check has gathered.
#pragma once

#include "semantics/checker/checks/report.hpp"
#include "semantics/checker/comparison/agreement.hpp"
#include "syntax/printer.hpp"

namespace cohdiff::detail {

// What is being compared. It is printed only on failure.
struct Claim {
  const Term& term;
  std::string rule;
  std::function<std::string(const Printer&)> other;

  Claim(const Term& subject, std::string how, const Term& result);
  Claim(const Term& subject, std::string how, std::function<std::string(const Printer&)> describe = {});
};

class Tally {
 public:
  Tally(std::string check, const Printer& printer) : printer_(printer) { result_.check = std::move(check); }

  // A failure at a point with so many multisets then names the variables of the first ones.
  void label_points(const Context& context, std::size_t arity) {
    std::tie(context_, arity_) = std::pair(&context, arity);
  }

  // Returns whether the two are exact, equal and not zero.
  bool equal(const Claim& claim, const Denotation& expected, const Denotation& found);
  void equal(const Claim& claim, const std::string& what, const Bounds& expected, const Bounds& found);
  // `part` is a lower bound by its nature, not for lack of fuel.
  void contains(const Claim& claim, const Denotation& whole, const Denotation& part);

  // An equation was put to the prover.
  void note_proof(bool is_proved);
  // `equal`, but where there is a proof, the denotations can only contradict it.
  bool equal_or_proved(bool is_proved, const Claim& claim, const Denotation& expected,
                       const Denotation& found);

  void count(std::uint64_t amount, const char* unit = "entries");
  void undecided(const std::string& why);
  void out_of_fuel(const std::string& where = "");
  // A lower bound leaves the check undecided, and an enclosure lets it pass within a width.
  void rely_on(const Denotation& denotation);
  void allow(const Rational& width);
  // The check looks at less than it usually does, and a pass says how.
  void reduce(const std::string& how);
  // The same for a part that gave nothing to compare. If no part did, this is why the check is undecided.
  void skip(const std::string& what);
  void skip_for_fuel(const std::string& what);
  void fail(const Claim& claim, std::string point, std::string expected, std::string found);
  void fail(const Claim& claim, const Difference& difference);

  // After a failure, or once fuel has run out a few times, more work would not change the verdict.
  bool is_over() const { return result_.failure || undecided_ >= 3; }
  CheckResult result() const;

 private:
  void seek_difference(const Claim& claim, const Denotation& expected, const Denotation& found);

  const Printer& printer_;
  CheckResult result_;
  std::vector<std::string> reductions_;
  std::string skipped_;  // the first
  bool skipped_for_fuel_ = false;
  const Context* context_ = nullptr;
  std::size_t arity_ = 0;
  unsigned undecided_ = 0;
};

// As in `--max-nat 1 --max-size 3`.
std::string flags_of(const Window& window);

// How many things of one kind a check looks at, which is fewer than usual on a costly term.
struct Extent {
  const char* things;
  std::size_t usual;
  std::size_t afforded;

  // Whether there is room for one more after so many. If only the cost forbids it, the tally says so.
  bool allows(std::size_t done, Tally& tally) const;
  // How many to take of those available.
  std::size_t of(std::size_t available, Tally& tally) const {
    return available == 0 || allows(available - 1, tally) ? available : afforded;
  }
};

}  // namespace cohdiff::detail
