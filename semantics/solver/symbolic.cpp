#include "semantics/solver/symbolic.hpp"

#include "semantics/solver/decomposition.hpp"
#include "semantics/solver/elimination.hpp"

namespace cohdiff::solver {
namespace {

struct FunctionArithmetic {
  using Number = RationalFunction;

  static bool is_zero(const Number& a) { return a.is_zero(); }
  static Number times(const Number& a, const Number& b) { return a * b; }
  static Number inverse(const Number& a) { return a.inverse(); }
  static void minus_product(Number& a, const Number& b, const Number& c) { a = a - b * c; }
  static void keep(const Number&) {}
};

// Appends the component's values. Those of the earlier components are there already.
bool solve_component(const Decomposition& layout, const Component& component, const FunctionField& field,
                     std::vector<RationalFunction>& values) {
  SparseRows<RationalFunction> rows;
  std::vector<RationalFunction> constants;
  for (Position at = component.begin; at < component.end; ++at) {
    std::map<std::uint32_t, RationalFunction> row{{at - component.begin, field.constant(1)}};
    RationalFunction& constant = constants.emplace_back();
    layout.for_each_monomial(at, [&](const Monomial& monomial) {
      RationalFunction product = field.constant(monomial.coefficient);
      std::optional<Position> member;
      for (const Unknown factor : monomial.factors) {
        if (layout.position(factor) >= component.begin)
          member = layout.position(factor) - component.begin;
        else
          product = product * values[layout.position(factor)];
      }
      if (member)
        row[*member] = row[*member] - product;
      else
        constant = constant + product;
    });
    rows.emplace_back();
    for (auto& [column, value] : row) rows.back().push_back({column, std::move(value)});
  }
  if (component.heads() > 0) {
    auto factors = Elimination<FunctionArithmetic>::of(std::move(rows), {});
    if (!factors) return false;
    constants = factors->solve(std::move(constants));
  }
  values.insert(values.end(), constants.begin(), constants.end());
  return true;
}

}  // namespace

std::optional<std::vector<RationalFunction>> solve_symbolically(const System& system, const Inputs& inputs,
                                                                std::span<const Unknown> wanted,
                                                                const FunctionField& field, Fuel& fuel) {
  Arithmetic arithmetic(fuel);
  Decomposition layout(system, arithmetic);
  layout.reach(wanted);
  if (!std::ranges::all_of(layout.components(), &Component::linear)) return std::nullopt;
  std::map<Position, RationalFunction> given;
  for (const auto& [unknown, function] : inputs) given[layout.position(unknown)] = function;

  std::vector<RationalFunction> values;
  for (const Component& component : layout.components()) {
    if (const auto input = given.find(component.begin); input != given.end())
      values.push_back(input->second);
    else if (!solve_component(layout, component, field, values))
      return std::nullopt;
  }
  std::vector<RationalFunction> result;
  for (const Unknown unknown : wanted)
    result.push_back(layout.position(unknown) == Decomposition::none ? RationalFunction()
                                                                     : values[layout.position(unknown)]);
  return result;
}

}  // namespace cohdiff::solver
