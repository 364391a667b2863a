#include "semantics/checker/checks/tally.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "semantics/support/labels.hpp"

namespace cohdiff::detail {
namespace {

constexpr std::size_t shown_width = 2000;

}  // namespace

Claim::Claim(const Term& subject, std::string how, const Term& result)
    : Claim(subject, std::move(how),
            [result](const Printer& printer) { return printer.preview(result, shown_width); }) {}

Claim::Claim(const Term& subject, std::string how, std::function<std::string(const Printer&)> describe)
    : term(subject), rule(std::move(how)), other(std::move(describe)) {}

void Tally::seek_difference(const Claim& claim, const Denotation& expected, const Denotation& found) {
  count(std::max(expected.entries.size(), found.entries.size()));
  if (const auto difference = proved_difference(expected, found)) fail(claim, *difference);
}

bool Tally::equal(const Claim& claim, const Denotation& expected, const Denotation& found) {
  seek_difference(claim, expected, found);
  const Status worst = std::max(expected.status, found.status);
  if (worst == Status::lower_bound) rely_on(expected.status == worst ? expected : found);
  if (worst == Status::enclosed) allow(largest_gap(expected, found).value_or(0));
  return !result_.failure && worst == Status::exact && !expected.entries.empty();
}

void Tally::equal(const Claim& claim, const std::string& what, const Bounds& expected, const Bounds& found) {
  const Rational widest_agreement(1, 1000);
  count(expected.lower > 0 || found.lower > 0 ? 1 : 0);
  if (are_apart(expected, found)) return fail(claim, what, to_text(expected), to_text(found));
  if (!expected.within(widest_agreement) || !found.within(widest_agreement))
    return out_of_fuel(", leaving a lower bound");
  allow(std::max<Rational>(*expected.upper - found.lower, *found.upper - expected.lower));
}

void Tally::contains(const Claim& claim, const Denotation& whole, const Denotation& part) {
  count(part.entries.size());
  if (const auto excess = proved_excess(part, whole))
    return fail(claim, {excess->point, excess->right, excess->left});
  rely_on(whole);
  if (whole.status != Status::lower_bound) rely_on(part);
}

void Tally::note_proof(bool is_proved) {
  if (!result_.proofs) result_.proofs.emplace();
  result_.proofs->add({1, is_proved ? 1U : 0U});
}

bool Tally::equal_or_proved(bool is_proved, const Claim& claim, const Denotation& expected,
                            const Denotation& found) {
  const Status worst = std::max(expected.status, found.status);
  if (!is_proved || worst == Status::exact) return equal(claim, expected, found);
  seek_difference(claim, expected, found);
  if (worst == Status::lower_bound) reduce("with a window left unfinished");
  return false;
}

void Tally::count(std::uint64_t amount, const char* unit) {
  result_.compared += amount;
  result_.unit = unit;
}

void Tally::undecided(const std::string& why) {
  if (undecided_++ == 0) result_.detail = why;
}

void Tally::out_of_fuel(const std::string& where) {
  result_.out_of_fuel = true;
  undecided("no disagreement, but fuel ran out" + where + ": raise --fuel");
}

void Tally::rely_on(const Denotation& denotation) {
  if (denotation.status == Status::enclosed) allow(width_of(denotation));
  if (denotation.status != Status::lower_bound) return;
  if (denotation.note.empty() || denotation.stopped_by == "--fuel")
    out_of_fuel(", leaving a lower bound");
  else
    undecided("no disagreement, but " + denotation.note);
}

void Tally::allow(const Rational& width) { result_.width = std::max(result_.width, width); }

void Tally::reduce(const std::string& how) {
  if (std::ranges::count(reductions_, how) == 0) reductions_.push_back(how);
}

void Tally::skip(const std::string& what) {
  reduce("without " + what);
  if (skipped_.empty()) skipped_ = what;
}

void Tally::skip_for_fuel(const std::string& what) {
  reduce("without " + what + ", for lack of fuel");
  skipped_for_fuel_ = true;
}

void Tally::fail(const Claim& claim, std::string point, std::string expected, std::string found) {
  if (result_.failure) return;
  result_.failure = {printer_.preview(claim.term, shown_width),
                     claim.rule,
                     claim.other ? claim.other(printer_) : "",
                     std::move(point),
                     std::move(expected),
                     std::move(found)};
}

void Tally::fail(const Claim& claim, const Difference& difference) {
  const bool has_variables = context_ && difference.point.args().size() == arity_;
  fail(claim, labelled(difference.point, has_variables ? *context_ : Context()), to_text(difference.left),
       to_text(difference.right));
}

CheckResult Tally::result() const {
  CheckResult result = result_;
  const auto [tried, proved] = result.proofs.value_or(ProofCount());
  const bool is_proved = tried > 0 && proved == tried;
  if (is_proved && result.compared == 0)
    std::tie(result.compared, result.unit) = std::pair(proved, "equations");
  if (result.failure) {
    result.verdict = Verdict::fail;
    result.detail.clear();
    result.out_of_fuel = false;
  } else if (undecided_ == 0 && result.compared == 0) {
    result.out_of_fuel = skipped_for_fuel_;
    result.detail = skipped_for_fuel_  ? "fuel ran out before anything was compared: raise --fuel"
                    : skipped_.empty() ? "nothing to compare: all that it looked at is zero"
                                       : "nothing to compare without " + skipped_;
  } else if (undecided_ == 0) {
    result.verdict = Verdict::pass;
    result.is_reduced = !reductions_.empty();
    std::vector<std::string> remarks = reductions_;
    if (result.width > 0) remarks.insert(remarks.begin(), "within " + width_text(result.width));
    if (tried > 0)
      remarks.insert(remarks.begin(),
                     is_proved ? "proved at every point" : fmt::format("proved for {} of {}", proved, tried));
    result.everywhere = is_proved;
    result.detail = fmt::format("{}", fmt::join(remarks, "; "));
  }
  if (result.verdict != Verdict::pass) result.width = 0;
  return result;
}

std::string flags_of(const Window& window) {
  return fmt::format("--max-nat {} --max-size {}", window.max_nat, window.max_size);
}

bool Extent::allows(std::size_t done, Tally& tally) const {
  if (done >= afforded && afforded < usual)
    tally.reduce(fmt::format("on {} {}, of the usual {}", afforded, things, usual));
  return done < afforded;
}

}  // namespace cohdiff::detail
