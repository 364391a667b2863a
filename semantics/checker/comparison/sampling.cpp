#include "semantics/checker/comparison/sampling.hpp"

#include <array>

#include "semantics/support/random.hpp"
#include "syntax/parameters.hpp"

namespace cohdiff::detail {

namespace {

// Each parameter has denominators of its own, all prime, so that no two are equal or add up to 1.
Region::Values scattered(std::size_t sides, std::size_t index) {
  const std::array<Rational, 4> for_the_first{{{1, 3}, {5, 7}, {1, 17}, {12, 13}}};
  Region::Values values;
  Random random(index);
  boost::multiprecision::mpz_int prime = 17;
  if (sides > 0) values.push_back(for_the_first[index % for_the_first.size()]);
  while (values.size() < sides) {
    mpz_nextprime(prime.backend().data(), prime.backend().data());
    values.emplace_back(Rational(1 + random.below(prime.convert_to<std::size_t>() - 1)) / Rational(prime));
  }
  return values;
}

}  // namespace

Region legal_region(const Term& term, const FunctionField& field, bool strictly) {
  Region region(field);
  for (const Formula& formula : coin_formulas(term))
    region.keep_to_probability(field.value_of(formula), strictly);
  return region;
}

// A point outside the region moves towards one inside.
std::vector<Region::Values> spread_over(const Region& region, const FunctionField& field, std::size_t count) {
  constexpr unsigned most_moves = 40;
  std::optional<Region::Values> inside;
  std::vector<Region::Values> points;
  for (std::size_t index = 0; index < count; ++index) {
    Region::Values point = scattered(field.parameters().size(), index);
    for (unsigned moves = 0; !region.contains(point); ++moves) {
      if (!inside && !(inside = region.some_point())) return {};
      for (std::size_t side = 0; side < point.size(); ++side)
        point[side] = moves < most_moves ? (point[side] + (*inside)[side]) / 2 : (*inside)[side];
    }
    if (std::ranges::count(points, point) == 0) points.push_back(std::move(point));
  }
  return points;
}

std::vector<ParameterValues> sample_parameters(const Term& term, std::size_t count) {
  require_legal_values(term);
  std::vector<ParameterValues> samples;
  for (const bool strictly : {true, false}) {
    Fuel fuel(2'000'000);
    const FunctionField field(parameters_of(term), fuel);
    fuel.suffices_for(fuel.left(), [&] {
      for (const Region::Values& values : spread_over(legal_region(term, field, strictly), field, count))
        samples.push_back(named(field, values));
    });
    if (!samples.empty()) return samples;
  }
  require_no_parameters(term);
  return samples;
}

ParameterValues named(const FunctionField& field, const Region::Values& values) {
  ParameterValues by_name;
  for (std::size_t side = 0; side < values.size(); ++side)
    by_name.emplace(field.parameters()[side], values[side].str());
  return by_name;
}

std::string parameters_text(const ParameterValues& values) {
  std::string text;
  for (const auto& [name, value] : values)
    text.append(text.empty() ? "" : ", ").append(name).append(" = ").append(value);
  return text;
}

}  // namespace cohdiff::detail
