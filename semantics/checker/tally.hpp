// The evidence that one check has gathered, and the comparison of denotations that may be inexact.
#pragma once

#include "semantics/checker/check.hpp"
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

struct Difference {
  Point point;
  Bounds left;
  Bounds right;
};

// A point at which the bounds cannot both hold. Even a lower bound can show one.
std::optional<Difference> proved_difference(const Denotation& left, const Denotation& right);

std::string to_text(const Bounds& bounds);

class Tally {
 public:
  Tally(std::string check, const Printer& printer) : printer_(printer) { result_.check = std::move(check); }

  // Returns whether the two are exact, equal and not zero.
  bool equal(const Claim& claim, const Denotation& expected, const Denotation& found);
  // `part` is a lower bound by its nature, not for lack of fuel.
  void contains(const Claim& claim, const Denotation& whole, const Denotation& part);

  void count(std::uint64_t amount, const char* unit = "entries");
  void undecided(const std::string& why);
  void require_exact(const Denotation& denotation);
  void fail(const Claim& claim, std::string point, std::string expected, std::string found);
  void fail(const Claim& claim, const Difference& difference);

  // After a failure, or once fuel has run out a few times, more work would not change the verdict.
  bool is_over() const { return result_.failure || undecided_ >= 3; }
  bool applies() const { return applies_; }
  CheckResult result() const;

 private:
  const Printer& printer_;
  CheckResult result_;
  unsigned undecided_ = 0;
  bool applies_ = false;
};

}  // namespace cohdiff::detail
