// The evidence that one check has gathered.
#pragma once

#include "semantics/checker/agreement.hpp"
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

  void count(std::uint64_t amount, const char* unit = "entries");
  void undecided(const std::string& why);
  void out_of_fuel(const std::string& where = "");
  // A lower bound leaves the check undecided, and an enclosure lets it pass within a width.
  void rely_on(const Denotation& denotation);
  void allow(const Rational& width);
  // Shown with a pass.
  void remark(std::string text) { remark_ = std::move(text); }
  void fail(const Claim& claim, std::string point, std::string expected, std::string found);
  void fail(const Claim& claim, const Difference& difference);

  // After a failure, or once fuel has run out a few times, more work would not change the verdict.
  bool is_over() const { return result_.failure || undecided_ >= 3; }
  bool applies() const { return applies_; }
  CheckResult result() const;

 private:
  const Printer& printer_;
  CheckResult result_;
  std::string remark_;
  const Context* context_ = nullptr;
  std::size_t arity_ = 0;
  unsigned undecided_ = 0;
  bool applies_ = false;
};

}  // namespace cohdiff::detail
