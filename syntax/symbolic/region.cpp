#include "syntax/symbolic/region.hpp"

#include <algorithm>
#include <deque>

#include "syntax/stack.hpp"
#include "syntax/symbolic/cell.hpp"

namespace cohdiff::detail {
namespace {

bool admits(Sign wanted, int sign) {
  return wanted == Sign::positive ? sign > 0 : wanted == Sign::not_negative ? sign >= 0 : sign != 0;
}

}  // namespace

// Splits the box until a cell's centre is in the region, or the signs of the factors rule out every cell.
// Working with factors settles the cells that no splitting would: those where a square touches zero, or where
// two functions change sign together.
class Region::Subdivision {
 public:
  explicit Subdivision(const Region& region) : region_(region), fuel_(region.field_->fuel()) {
    std::map<Monomials, std::size_t> numbers;
    for (const auto& [function, sign] : region.requirements_) {
      const Factorisation found = function.factored();
      Product& product = products_.emplace_back(Product{sign, found.sign});
      for (const auto& [factor, power] : found.powers) {
        const auto [known, is_new] = numbers.emplace(factor, factors_.size());
        if (is_new) factors_.push_back(factor);
        product.powers.emplace_back(known->second, power);
      }
    }
  }

  std::optional<Values> run() {
    const std::size_t sides = region_.field_->parameters().size();
    for (std::deque<ParameterCell> cells{{Values(sides, 0), Values(sides, 1)}}; !cells.empty();
         cells.pop_front()) {
      const ParameterCell& cell = cells.front();
      if (Values centre = cell.centre(); region_.contains(centre)) return centre;
      Signs signs;
      for (const Monomials& factor : factors_) signs.push_back(cell.sign_of(factor, fuel_));
      if (!may_be_met(signs)) continue;
      fuel_.spend(12 * sides);
      for (ParameterCell& part : cell.split(side_to_split(cell, signs))) cells.push_back(std::move(part));
    }
    return std::nullopt;
  }

 private:
  using Signs = std::vector<std::optional<int>>;  // of the factors, as far as they are known

  struct Product {
    Sign wanted;
    int sign;
    std::vector<std::pair<std::size_t, long>> powers;

    bool is_ruled_out(const Signs& signs) const {
      int whole = sign;
      for (const auto& [factor, power] : powers) {
        if (!signs[factor]) return false;
        if (signs[factor] == 0 && power < 0) return true;
        whole *= power % 2 == 0 ? std::abs(*signs[factor]) : *signs[factor];
      }
      return !admits(wanted, whole);
    }
  };

  // Whether the open signs can be chosen so that every requirement holds.
  bool may_be_met(Signs signs) {
    fuel_.spend(1 + (products_.size() + signs.size()) / 2);
    if (std::ranges::any_of(products_, [&](const Product& product) { return product.is_ruled_out(signs); }))
      return false;
    const auto open = std::ranges::find_if(signs, [](const auto& sign) { return !sign; });
    return open == signs.end() || std::ranges::any_of(std::array{1, -1, 0}, [&](int sign) {
             *open = sign;
             return deep([&] { return may_be_met(signs); });
           });
  }

  // The widest that a factor of unknown sign depends on. There is one, or the centre would have done.
  std::size_t side_to_split(const ParameterCell& cell, const Signs& signs) const {
    Values widths(cell.low.size());
    for (std::size_t i = 0; i < factors_.size(); ++i)
      for (const auto& term : factors_[i])
        for (std::size_t side = 0; !signs[i] && side < widths.size(); ++side)
          if (term.first[side] > 0) widths[side] = cell.high[side] - cell.low[side];
    return std::ranges::max_element(widths) - widths.begin();
  }

  const Region& region_;
  Fuel& fuel_;
  std::vector<Monomials> factors_;
  std::vector<Product> products_;
};

Region Region::with(const RationalFunction& function, Sign sign) const {
  field_->fuel().spend(requirements_.size());
  Region smaller = *this;
  smaller.requirements_.insert(smaller.requirements_.begin(), {function, sign});
  return smaller;
}

void Region::keep_to_probability(const RationalFunction& function, bool strictly) {
  const Sign sign = strictly && !function.as_constant() ? Sign::positive : Sign::not_negative;
  requirements_.insert(requirements_.end(), {{function, sign}, {field_->constant(1) - function, sign}});
}

bool Region::contains(const Values& values) const {
  return std::ranges::all_of(requirements_, [&](const Requirement& requirement) {
    const std::optional<Rational> value = requirement.function.at(values);
    return value && admits(requirement.sign, value->sign());
  });
}

std::optional<Region::Values> Region::some_point(std::span<const Values> hints) const {
  for (const Values& hint : hints)
    if (contains(hint)) return hint;
  // With many parameters the cells are too many, and a sum of them is legal only near a corner.
  const std::size_t sides = field_->parameters().size();
  for (Rational small(1, 2); small * 16 * (sides + 1) > 1; small /= 2)
    for (const Values& diagonal : {Values(sides, small), Values(sides, 1 - small)})
      if (contains(diagonal)) return diagonal;
  return Subdivision(*this).run();
}

}  // namespace cohdiff::detail
