// Without recursion a coefficient is a polynomial in the coins, so its formula holds at every legal value. A
// loop may stop ending when a coin reaches 0 or 1, so with recursion the faces of the box are compared too.
#include "semantics/checker/comparison/formula_comparison.hpp"

#include "semantics/checker/comparison/sampling.hpp"
#include "semantics/interpretation/attempt.hpp"
#include "syntax/parameters.hpp"

namespace cohdiff::detail {
namespace {

class FormulaComparison {
 public:
  FormulaComparison(const Sides& sides, const Window& window, const CompareOptions& options, Fuel& fuel)
      : window_(window), options_(options), fuel_(fuel), field_(parameters_of(sides.together()), fuel) {}

  FormulaVerdict on_closed_box(const Sides& sides) {
    FormulaVerdict verdict = on_open_box(sides);
    if (verdict.outcome != FormulaVerdict::Outcome::agree || !sides.together().contains(Kind::fix))
      return verdict;
    bool is_whole = false;
    if (!verdict.inside_only && sides.left.type().is_ground())
      fuel_.suffices_for(fuel_.left(), [&] { is_whole = agree_on_faces(sides, 0); });
    verdict.inside_only = !is_whole;
    return verdict;
  }

 private:
  using Pairs = std::map<Point, std::array<RationalFunction, 2>>;

  // Whether it has formulas within the fuel.
  bool add_formulas(const Sides& sides, std::size_t side, Pairs& pairs, FormulaVerdict& verdict) {
    const Term& term = side == 0 ? sides.left : sides.right;
    const std::uint64_t share = fuel_.left() / (3 - side);
    const auto answer = interpretation::answer({term}, {Model::pcoh, window_, share, options_.precision});
    const DenotationView found = answer.view();
    fuel_.spend(20 + std::min(found.head.fuel_used, share));
    if (found.head.status != Status::exact) return false;
    verdict.compared = std::max<std::uint64_t>(verdict.compared, found.size);
    verdict.holds_all_sizes &= found.head.holds_all_sizes;
    for (std::size_t i = 0; i < found.size; ++i) {
      const Entry entry = found.entry(i);
      fuel_.spend(4 + entry.formula.text().size());
      pairs[entry.point][side] =
          entry.formula ? field_.value_of(entry.formula) : field_.constant(entry.coefficient);
    }
    return true;
  }

  FormulaVerdict on_open_box(const Sides& sides) {
    using enum FormulaVerdict::Outcome;
    FormulaVerdict verdict{.holds_all_sizes = true};
    Pairs pairs;
    if (!add_formulas(sides, 0, pairs, verdict) || !add_formulas(sides, 1, pairs, verdict)) return {};
    const Region valid = legal_region(sides.together(), field_, true);
    const std::vector<Region::Values> hints = spread_over(valid, field_, 4);
    if (hints.empty()) return {};

    verdict.outcome = agree;
    const Sign sign = options_.below ? Sign::positive : Sign::not_zero;
    for (const auto& [point, pair] : pairs) {
      const RationalFunction excess = pair[0] - pair[1];
      if (excess.is_zero() || is_proved_empty(Region(field_).with(excess, sign))) continue;
      verdict.inside_only = true;
      std::optional<Region::Values> values;
      if (!fuel_.suffices_for(fuel_.left() / 2, [&] { values = valid.with(excess, sign).some_point(hints); }))
        verdict.outcome = undecided;
      if (!values) continue;
      const auto exactly = [&](const RationalFunction& formula) {
        return Bounds{formula.at(*values).value(), formula.at(*values)};
      };
      return {differ,
              verdict.compared,
              false,
              false,
              Difference{point, exactly(pair[0]), exactly(pair[1])},
              named(field_, *values)};
    }
    verdict.inside_only =
        verdict.inside_only || (sides.together().contains(Kind::fix) && !has_no_certain_coin(sides));
    return verdict;
  }

  bool is_proved_empty(const Region& region) {
    bool is_empty = false;
    fuel_.suffices_for(fuel_.left() / 8, [&] { is_empty = !region.some_point(); });
    return is_empty;
  }

  // Whether each coin that varies stays strictly between 0 and 1 on the open box.
  bool has_no_certain_coin(const Sides& sides) {
    return std::ranges::all_of(coin_formulas(sides.together()), [&](const Formula& formula) {
      const RationalFunction p = field_.value_of(formula);
      return p.as_constant() ||
             is_proved_empty(Region(field_).with(p * (p - field_.constant(1)), Sign::not_negative));
    });
  }

  // Those on which parameters from the `first` on are 0 or 1.
  bool agree_on_faces(const Sides& sides, std::size_t first) try {
    for (std::size_t i = first; i < field_.parameters().size(); ++i)
      for (const char* value : {"0", "1"}) {
        fuel_.spend(sides.together().size() / 4);
        const Sides face = sides.mapped([&](const Term& side) {
          return with_parameters(side, {{field_.parameters()[i], value}});
        });
        const FormulaVerdict found = on_open_box(face);
        if (found.outcome != FormulaVerdict::Outcome::agree || found.inside_only ||
            !agree_on_faces(face, i + 1))
          return false;
      }
    return true;
  } catch (const Error&) {  // a coin has no probability there
    return false;
  }

  const Window& window_;
  const CompareOptions& options_;
  Fuel& fuel_;
  FunctionField field_;
};

}  // namespace

FormulaVerdict compare_formulas(const Sides& sides, const Window& window, std::uint64_t share,
                                ComparisonBudget& budget) {
  Fuel fuel(std::min(share, budget.left()));
  FormulaVerdict verdict;
  fuel.suffices_for(fuel.left(), [&] {
    verdict = FormulaComparison(sides, window, budget.options, fuel).on_closed_box(sides);
  });
  budget.charge(std::min(fuel.used(), fuel.limit()));
  return verdict;
}

}  // namespace cohdiff::detail
