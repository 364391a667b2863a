#include "semantics/interpretation/rules/shortcuts/factors.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace cohdiff::detail::interpretation {
namespace {

class VariableElimination {
 public:
  VariableElimination(const std::vector<std::size_t>& domain_sizes, std::uint32_t room, Semiring& semiring,
                      Fuel& fuel)
      : sizes_(domain_sizes),
        room_(room),
        semiring_(semiring),
        fuel_(fuel),
        factors_of_(sizes_.size()),
        costs_(sizes_.size()) {}

  Factor run(std::vector<Factor> factors, const std::vector<bool>& is_kept) {
    for (Factor& factor : factors) add(std::move(factor));
    for (std::uint32_t variable = 0; variable < sizes_.size(); ++variable)
      if (!is_kept[variable]) queue_.emplace(costs_[variable] = cost(variable), variable);
    while (!queue_.empty()) {
      const std::uint32_t variable = queue_.extract(queue_.begin()).value().second;
      Factor rest = summed(take(std::set(factors_of_[variable])), variable);
      const std::vector<std::uint32_t> neighbours = rest.variables;
      // A variable must stay in some factor, which may be this one alone.
      const auto is_elsewhere = [&](std::uint32_t other) { return !factors_of_[other].empty(); };
      if (!is_one(rest) || !std::ranges::all_of(neighbours, is_elsewhere)) add(std::move(rest));
      for (const std::uint32_t other : neighbours)
        if (queue_.erase({costs_[other], other}) > 0) queue_.emplace(costs_[other] = cost(other), other);
    }
    std::set<std::size_t> remaining;
    for (const auto& factor : factors_) remaining.insert(factor.first);
    return take(remaining);
  }

 private:
  void add(Factor factor) {
    for (const std::uint32_t variable : factor.variables) factors_of_[variable].insert(made_);
    factors_.emplace(made_++, std::move(factor));
  }

  // Greedy: the size of the table that it would make. A variable of one factor alone makes none.
  double cost(std::uint32_t variable) const {
    std::set<std::uint32_t> neighbours;
    for (const std::size_t factor : factors_of_[variable]) {
      const auto& variables = factors_.at(factor).variables;
      neighbours.insert(variables.begin(), variables.end());
    }
    fuel_.spend(1 + neighbours.size() / 2);
    double size = factors_of_[variable].size() > 1 ? 1 : 0;
    for (const std::uint32_t other : neighbours)
      size = std::min(size * static_cast<double>(sizes_[other]), 1e100);
    return size;
  }

  // Removes these factors, and returns their product.
  Factor take(const std::set<std::size_t>& numbers) {
    std::vector<Factor> taken;
    for (const std::size_t number : numbers) {
      taken.push_back(std::move(factors_.extract(number).mapped()));
      for (const std::uint32_t variable : taken.back().variables) factors_of_[variable].erase(number);
    }
    std::ranges::stable_sort(taken, {}, [](const Factor& factor) { return factor.rows.size(); });
    Factor product{{}, {{}}};
    for (const Factor& factor : taken) product = joined(product, factor);
    return product;
  }

  Factor joined(const Factor& left, const Factor& right) {
    Factor product{left.variables, {}};
    std::vector<std::pair<std::size_t, std::size_t>> shared;  // columns of both
    std::vector<std::size_t> added;
    for (std::size_t column = 0; column < right.variables.size(); ++column) {
      const auto found = std::ranges::find(left.variables, right.variables[column]);
      if (found != left.variables.end())
        shared.emplace_back(found - left.variables.begin(), column);
      else
        added.push_back(column), product.variables.push_back(right.variables[column]);
    }
    const auto key = [&](const Factor::Row& row, auto side) {
      Factor::Assignment values;
      for (const auto& columns : shared) values.push_back(row.values[columns.*side]);
      return values;
    };
    using Columns = decltype(shared)::value_type;
    std::map<Factor::Assignment, std::vector<const Factor::Row*>> matching;
    fuel_.spend(2 * (left.rows.size() + right.rows.size()));
    for (const Factor::Row& row : right.rows) matching[key(row, &Columns::second)].push_back(&row);
    for (const Factor::Row& mine : left.rows)
      for (const Factor::Row* theirs : matching[key(mine, &Columns::first)]) {
        fuel_.spend(8 + product.variables.size() / 8);
        Factor::Row row = mine;
        if (!row.weight.monomial.multiply(theirs->weight.monomial) || row.weight.monomial.size > room_)
          continue;
        row.weight.weight = semiring_.times(mine.weight.weight, theirs->weight.weight);
        for (const std::size_t column : added) row.values.push_back(theirs->values[column]);
        product.rows.push_back(std::move(row));
      }
    return product;
  }

  Factor summed(Factor factor, std::uint32_t variable) {
    const auto column = std::ranges::find(factor.variables, variable) - factor.variables.begin();
    factor.variables.erase(factor.variables.begin() + column);
    std::map<Factor::Assignment, Series> sums;
    for (Factor::Row& row : factor.rows) {
      fuel_.spend(2);
      row.values.erase(row.values.begin() + column);
      sums[row.values].addends.push_back(std::move(row.weight));
    }
    factor.rows.clear();
    for (auto& [values, sum] : sums) {
      sum.normalise(semiring_);
      for (Addend& addend : sum.addends) factor.rows.push_back({values, std::move(addend)});
    }
    return factor;
  }

  // As the distribution of a variable that nothing looks at is, once it is summed.
  bool is_one(const Factor& factor) const {
    double size = 1;
    for (const std::uint32_t variable : factor.variables) size *= static_cast<double>(sizes_[variable]);
    return static_cast<double>(factor.rows.size()) == size &&
           std::ranges::all_of(factor.rows, [](const Factor::Row& row) { return row.weight == Addend(); });
  }

  const std::vector<std::size_t>& sizes_;
  std::uint32_t room_;
  Semiring& semiring_;
  Fuel& fuel_;
  std::map<std::size_t, Factor> factors_;
  std::size_t made_ = 0;
  std::vector<std::set<std::size_t>> factors_of_;
  std::vector<double> costs_;
  std::set<std::pair<double, std::uint32_t>> queue_;
};

}  // namespace

Factor eliminate(std::vector<Factor> factors, const std::vector<std::size_t>& domain_sizes,
                 const std::vector<bool>& is_kept, std::uint32_t room, Semiring& semiring, Fuel& fuel) {
  return VariableElimination(domain_sizes, room, semiring, fuel).run(std::move(factors), is_kept);
}

}  // namespace cohdiff::detail::interpretation
