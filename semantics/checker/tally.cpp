#include "semantics/checker/tally.hpp"

namespace cohdiff::detail {
namespace {

constexpr std::size_t shown_width = 2000;

bool exceeds(const Bounds& a, const Bounds& b) { return b.upper && a.lower > *b.upper; }

bool is_inexact(const Denotation& denotation) { return denotation.status != Status::exact; }

}  // namespace

Claim::Claim(const Term& subject, std::string how, const Term& result)
    : Claim(subject, std::move(how),
            [result](const Printer& printer) { return printer.preview(result, shown_width); }) {}

Claim::Claim(const Term& subject, std::string how, std::function<std::string(const Printer&)> describe)
    : term(subject), rule(std::move(how)), other(std::move(describe)) {}

std::optional<Difference> proved_difference(const Denotation& left, const Denotation& right) {
  if (left.entries == right.entries) return std::nullopt;
  for (const Denotation* side : {&left, &right})
    for (const Entry& entry : side->entries) {
      Difference at{entry.point, left.at(entry.point), right.at(entry.point)};
      if (exceeds(at.left, at.right) || exceeds(at.right, at.left)) return at;
    }
  return std::nullopt;
}

std::string to_text(const Bounds& bounds) {
  if (bounds.exact()) return bounds.lower.str();
  return bounds.upper ? "between " + bounds.lower.str() + " and " + bounds.upper->str()
                      : "at least " + bounds.lower.str();
}

bool Tally::equal(const Claim& claim, const Denotation& expected, const Denotation& found) {
  count(std::max(expected.entries.size(), found.entries.size()));
  if (const auto difference = proved_difference(expected, found)) fail(claim, *difference);
  require_exact(expected.status > found.status ? expected : found);
  return !result_.failure && !is_inexact(expected) && !is_inexact(found) && !expected.entries.empty();
}

void Tally::contains(const Claim& claim, const Denotation& whole, const Denotation& part) {
  count(part.entries.size());
  for (const Entry& entry : part.entries)
    if (const Difference at{entry.point, whole.at(entry.point), {entry.coefficient, {}}};
        exceeds(at.right, at.left))
      return fail(claim, at);
  require_exact(whole.status > part.status ? whole : part);
}

void Tally::count(std::uint64_t amount, const char* unit) {
  applies_ = true;
  result_.compared += amount;
  result_.unit = unit;
}

void Tally::undecided(const std::string& why) {
  applies_ = true;
  if (undecided_++ == 0) result_.detail = why;
}

void Tally::require_exact(const Denotation& denotation) {
  if (denotation.status == Status::enclosed) undecided("no disagreement, but a denotation is only enclosed");
  if (denotation.status == Status::lower_bound)
    undecided("no disagreement, but fuel ran out, leaving a lower bound");
}

void Tally::fail(const Claim& claim, std::string point, std::string expected, std::string found) {
  applies_ = true;
  if (result_.failure) return;
  result_.failure = {printer_.preview(claim.term, shown_width),
                     claim.rule,
                     claim.other ? claim.other(printer_) : "",
                     std::move(point),
                     std::move(expected),
                     std::move(found)};
}

void Tally::fail(const Claim& claim, const Difference& difference) {
  fail(claim, to_string(difference.point), to_text(difference.left), to_text(difference.right));
}

CheckResult Tally::result() const {
  CheckResult result = result_;
  if (result.failure) {
    result.verdict = Verdict::fail;
    result.detail.clear();
  } else if (undecided_ == 0 && result.compared == 0) {
    result.detail = "nothing to compare: all that it looked at is zero";
  } else if (undecided_ == 0) {
    result.verdict = Verdict::pass;
  }
  return result;
}

}  // namespace cohdiff::detail
