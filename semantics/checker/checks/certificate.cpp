// With μ the least solution of x = F(x), and J the Jacobian of F on the unknowns that are not zero in μ:
// - a fixed point q is μ exactly if J(q) has spectral radius at most 1;
// - if F(u) <= u then μ <= u;
// - if also l <= u, l <= F(l) and J(u)v < v for some v > 0, then l <= μ.
#include "semantics/checker/checks/certificate.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "semantics/support/probability.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail {
namespace {

template <class Number>
using SparseRows = std::vector<std::map<std::size_t, Number>>;

// Solves x = Ax + b in place, by elimination. The rows come in the order in which a depth-first search leaves
// them, so one that still mentions a later row lies on a cycle with it. Returns a row that shows A to have
// spectral radius above 1, if there is one; at radius 1, b is left without meaning.
template <class Number>
std::optional<std::size_t> eliminate_rows(SparseRows<Number> rows, std::vector<Number>& b, Fuel& fuel) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    auto& row = rows[i];
    while (!row.empty() && row.begin()->first < i) {
      const auto entry = row.extract(row.begin());
      if constexpr (std::is_same_v<Number, Rational>)
        fuel.spend(rows[entry.key()].size() * limbs(entry.mapped()));
      fuel.spend(1 + rows[entry.key()].size() / 4);
      for (const auto& [column, weight] : rows[entry.key()]) row[column] += entry.mapped() * weight;
      b[i] += entry.mapped() * b[entry.key()];
    }
    const Number loop = row[i];
    row.erase(i);
    if (loop > 1 || (loop == 1 && !row.empty())) return i;
    if (loop == 1 || loop == 0) continue;
    for (auto& [column, weight] : row) weight /= 1 - loop;
    b[i] /= 1 - loop;
  }
  for (std::size_t i = rows.size(); i-- > 0;)
    for (const auto& [column, weight] : rows[i]) b[i] += weight * b[column];
  return std::nullopt;
}

class Certifier {
 public:
  using Unknown = solver::Unknown;
  using Unknowns = std::vector<Unknown>;
  using Valuation = std::vector<Rational>;

  Certifier(const solver::System& system, std::span<const Bounds> claimed, Fuel& fuel)
      : equations_(system.equations), claimed_(claimed), fuel_(fuel) {
    for (const Bounds& bounds : claimed) lower_.push_back(bounds.lower);
  }

  Certification run() {
    const std::vector<bool> positive = drop_zeros();
    for (Unknown x = 0; x < equations_.size(); ++x)
      if (positive[x] ? claimed_[x].upper == Rational(0) : lower_[x] > 0)
        return rejected(x, positive[x] ? "more than 0" : "0");
    const std::vector<bool> exact = hereditarily([&](Unknown x) { return claimed_[x].exact(); });
    const std::vector<bool> bounded = hereditarily([&](Unknown x) { return claimed_[x].upper.has_value(); });

    const Unknowns settled = depth_first([&](Unknown x) { return positive[x] && exact[x]; });
    for (const Unknown x : settled)
      if (const Rational found = image(x, lower_); found != lower_[x])
        return rejected(x, "a fixed point, but F gives " + found.str());
    Valuation unused(settled.size());
    if (const auto row = eliminate_rows(jacobian<Rational>(settled, lower_), unused, fuel_))
      return rejected(settled[*row], "the least fixed point, which is smaller");

    const Unknowns open = depth_first([&](Unknown x) { return positive[x] && bounded[x] && !exact[x]; });
    Certification result = open.empty() ? Certification() : enclose(open);
    result.verified += settled.size();
    return result;
  }

 private:
  static Certification rejected(Unknown x, std::string expected) { return {{{x, std::move(expected)}}}; }

  // The least set that `joins` adds nothing to. It sweeps both ways, since equations come in either order.
  std::vector<bool> closure(const std::function<bool(Unknown, const std::vector<bool>&)>& joins) {
    const std::size_t count = equations_.size();
    std::vector<bool> members(count);
    for (bool grew = true; std::exchange(grew, false);)
      for (std::size_t k = 0; k < 2 * count; ++k) {
        const auto x = static_cast<Unknown>(k < count ? k : 2 * count - 1 - k);
        fuel_.spend(members[x] ? 0 : 1 + equations_[x].size() / 8);
        if (!members[x] && joins(x, members)) members[x] = grew = true;
      }
    return members;
  }

  std::vector<bool> drop_zeros() {
    const auto is_positive = [](const solver::Monomial& monomial, const std::vector<bool>& known) {
      return monomial.coefficient > 0 &&
             std::ranges::all_of(monomial.factors, [&](Unknown y) { return known[y]; });
    };
    std::vector<bool> positive = closure([&](Unknown x, const std::vector<bool>& known) {
      return std::ranges::any_of(equations_[x],
                                 [&](const auto& monomial) { return is_positive(monomial, known); });
    });
    for (solver::Polynomial& polynomial : equations_)
      std::erase_if(polynomial, [&](const auto& monomial) { return !is_positive(monomial, positive); });
    return positive;
  }

  // The unknowns that have a property, as have all that they depend on.
  std::vector<bool> hereditarily(const std::function<bool(Unknown)>& has) {
    std::vector<bool> spoilt = closure([&](Unknown x, const std::vector<bool>& known) {
      return !has(x) || std::ranges::any_of(equations_[x], [&](const solver::Monomial& monomial) {
        return std::ranges::any_of(monomial.factors, [&](Unknown y) { return known[y]; });
      });
    });
    spoilt.flip();
    return spoilt;
  }

  Unknowns depth_first(const std::function<bool(Unknown)>& is_wanted) {
    Unknowns order;
    std::vector<bool> seen(equations_.size());
    const std::function<void(Unknown)> visit = [&](Unknown x) {
      if (seen[x] || !is_wanted(x)) return;
      seen[x] = true;
      for (const solver::Monomial& monomial : equations_[x])
        for (const Unknown y : monomial.factors) deep([&] { visit(y); });
      order.push_back(x);
    };
    for (Unknown x = 0; x < equations_.size(); ++x) visit(x);
    return order;
  }

  Rational product(const solver::Monomial& monomial, const Valuation& at, std::size_t skipped = SIZE_MAX) {
    Rational result = monomial.coefficient;
    for (std::size_t k = 0; k < monomial.factors.size(); ++k)
      if (k != skipped) result *= at[monomial.factors[k]];
    fuel_.spend(1 + limbs(result) / 8);
    return result;
  }

  Rational image(Unknown x, const Valuation& at) {
    Rational sum;
    for (const solver::Monomial& monomial : equations_[x]) sum += product(monomial, at);
    return sum;
  }

  template <class Number>
  SparseRows<Number> jacobian(const Unknowns& order, const Valuation& at) {
    std::map<Unknown, std::size_t> positions;
    for (const Unknown x : order) positions.emplace(x, positions.size());
    SparseRows<Number> rows(order.size());
    for (std::size_t i = 0; i < order.size(); ++i)
      for (const solver::Monomial& monomial : equations_[order[i]])
        for (std::size_t k = 0; k < monomial.factors.size(); ++k)
          if (const auto column = positions.find(monomial.factors[k]); column != positions.end())
            rows[i][column->second] += static_cast<Number>(product(monomial, at, k));
    return rows;
  }

  // Floating point only suggests the certificate: a point near μ, and the direction v.
  bool solve_roughly(const Unknowns& open, const Valuation& at, std::vector<double>& b) {
    return !eliminate_rows(jacobian<double>(open, at), b, fuel_) &&
           std::ranges::all_of(b, [](double number) { return std::isfinite(number); });
  }

  Certification enclose(const Unknowns& open) {
    constexpr int most_corrections = 12;
    constexpr double close = 1e-32;
    Valuation near = lower_;
    for (int round = 0;; ++round) {
      std::vector<double> step;
      for (const Unknown x : open) step.push_back(static_cast<double>(image(x, near) - near[x]));
      const double error =
          std::abs(std::ranges::max(step, {}, [](double number) { return std::abs(number); }));
      if (error < close) break;
      if (round == most_corrections || !solve_roughly(open, near, step)) return {.is_complete = false};
      for (std::size_t i = 0; i < open.size(); ++i) near[open[i]] += Rational(step[i]);
    }
    std::vector<double> v(open.size(), 1);
    if (!solve_roughly(open, near, v)) return {.is_complete = false};

    Certification result{.verified = open.size()};
    Valuation low = near;
    Valuation high = near;
    for (std::size_t i = 0; i < open.size(); ++i) {
      const Rational margin(4 * close * v[i]);
      low[open[i]] = std::max<Rational>(near[open[i]] - margin, 0);
      high[open[i]] += margin;
      result.tolerance = std::max<Rational>(result.tolerance, 2 * margin);
    }
    const SparseRows<Rational> slopes = jacobian<Rational>(open, high);
    for (std::size_t i = 0; i < open.size(); ++i) {
      const Unknown x = open[i];
      Rational along;
      for (const auto& [column, slope] : slopes[i]) along += slope * Rational(v[column]);
      const bool holds = v[i] > 0 && along < Rational(v[i]) && low[x] <= high[x] &&
                         image(x, high) <= high[x] && low[x] <= image(x, low);
      if (!holds) return {.is_complete = false};
    }
    for (const Unknown x : open)
      if (lower_[x] > high[x] || *claimed_[x].upper < low[x])
        return rejected(x, "between " + low[x].str() + " and " + high[x].str());
    return result;
  }

  std::vector<solver::Polynomial> equations_;
  std::span<const Bounds> claimed_;
  Valuation lower_;
  Fuel& fuel_;
};

}  // namespace

Certification certify(const solver::System& system, std::span<const Bounds> claimed, Fuel& fuel) {
  return Certifier(system, claimed, fuel).run();
}

}  // namespace cohdiff::detail
