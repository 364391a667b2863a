#include "semantics/rewriting/denotation.hpp"

#include <fmt/format.h>

#include <set>

#include "syntax/source.hpp"

namespace cohdiff {

Denotation weighted_sum(const Denotation& sum, const Rational& weight, const Denotation& part) {
  if (sum.type != part.type)
    throw Error(fmt::format("cannot add denotations of the types {} and {}", to_string(sum.type),
                            to_string(part.type)));
  if (sum.model != part.model || sum.window != part.window)
    throw Error("cannot add denotations that are in different models or windows");
  if (sum.has_formulas() || part.has_formulas()) throw Error("cannot add denotations that have formulas");
  using Upper = std::optional<Rational>;
  const auto added = [&](const Rational& left, const Rational& right) -> Rational {
    return sum.model == Model::rel ? std::max(left, right) : left + weight * right;
  };
  const auto added_uppers = [&](const Upper& left, const Upper& right) {
    return left && right ? Upper(added(*left, *right)) : std::nullopt;
  };
  const auto unlisted = [](const Denotation& of) {
    return of.status == Status::exact ? Upper(0) : of.unlisted;
  };

  Denotation result{sum.model, sum.type, sum.window, std::max(sum.status, part.status)};
  const bool is_exact = result.status == Status::exact;
  std::set<Point> points;
  for (const Denotation* side : {&sum, &part})
    for (const Entry& entry : side->entries) points.insert(entry.point);
  for (const Point& point : points) {
    const Bounds left = sum.at(point);
    const Bounds right = part.at(point);
    result.entries.push_back({point, added(left.lower, right.lower),
                              is_exact ? std::nullopt : added_uppers(left.upper, right.upper)});
  }
  if (!is_exact) result.unlisted = added_uppers(unlisted(sum), unlisted(part));
  result.note = sum.note.empty() ? part.note : sum.note;
  result.stopped_by = sum.note.empty() ? part.stopped_by : sum.stopped_by;
  result.context = sum.context;
  result.holds_all_sizes = sum.holds_all_sizes && part.holds_all_sizes;
  result.operations = sum.operations + part.operations + 2 * part.entries.size();
  result.fuel_used = sum.fuel_used + part.fuel_used;
  return result;
}

Denotation denote_multiset(const TermMultiset& terms, const DenoteOptions& options) {
  Rational total;
  for (const Summand& summand : terms.summands) total += summand.weight;
  Denotation sum{.model = options.model,
                 .type = terms.type,
                 .window = options.window,
                 .holds_all_sizes = true,
                 .context = options.context};
  std::size_t left = terms.summands.size();
  for (const auto& [weight, term] : terms.summands) {
    DenoteOptions share = options;
    share.symbolic = false;
    share.fuel = (options.fuel - std::min(options.fuel, sum.fuel_used)) / left--;
    share.precision /= std::max(total, Rational(1));
    Denotation part = denote(term, share);
    if (terms.summands.size() == 1 && weight == 1) return part;
    sum = weighted_sum(sum, weight, part);
  }
  return sum;
}

}  // namespace cohdiff
