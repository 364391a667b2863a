#include "semantics/interpretation/formulas.hpp"

#include <algorithm>

#include "semantics/interpretation/attempt.hpp"
#include "semantics/solver/decomposition.hpp"
#include "semantics/support/probability.hpp"

namespace cohdiff {
namespace detail::interpretation {
namespace {

// Writes a system for a reader: only the unknowns that cut its cycles keep a name, and those with long
// values.
class EquationWriter {
 public:
  explicit EquationWriter(const Finding& finding)
      : finding_(finding),
        semiring_(finding.attempt->semiring),
        fuel_(*finding.attempt->fuel),
        arithmetic_(fuel_),
        layout_(finding.system.equations, arithmetic_) {}

  void write(EquationSystem& out) {
    while (std::ranges::any_of(out.parameters,
                               [&](const std::string& name) { return name.starts_with(prefix_); }))
      prefix_ += '_';
    const System& system = finding_.system;
    const auto wanted = [&](std::size_t i) { return system.wanted[finding_.position(i)]; };
    for (std::size_t i = 0; system.needs_solving() && i < finding_.size(); ++i)
      layout_.reach(std::array{wanted(i)});
    values_.resize(layout_.size());
    for (const auto& [unknown, function] : system.inputs)
      if (layout_.position(unknown) != solver::Decomposition::none)
        values_[layout_.position(unknown)] = {{{}, semiring_.of(function)}};
    for (const solver::Component& component : layout_.components()) write(component, out.equations);
    for (std::size_t i = 0; i < finding_.size(); ++i)
      out.entries.push_back({finding_.point(i), system.needs_solving()
                                                    ? text(values_[layout_.position(wanted(i))])
                                                    : text({{{}, finding_.weight(i)}})});
  }

 private:
  using Names = std::vector<std::size_t>;  // sorted, with repetitions
  struct ByDegree {
    bool operator()(const Names& a, const Names& b) const {
      return a.size() != b.size() ? a.size() < b.size() : a < b;
    }
  };
  using Polynomial = std::map<Names, Weight, ByDegree>;

  void write(const solver::Component& component, std::vector<EquationSystem::Equation>& equations) {
    constexpr std::size_t most_terms = 4;
    const auto named = [&](std::string polynomial) -> Polynomial {
      equations.push_back({prefix_ + std::to_string(equations.size()), std::move(polynomial)});
      return {{{equations.size() - 1}, Weight()}};
    };
    const std::size_t first_head = equations.size();
    for (auto at = component.begin; at < component.heads_end; ++at) values_[at] = named("");
    for (auto at = component.heads_end; at < component.end; ++at) {
      if (values_[at].empty()) values_[at] = expanded(at);
      if (values_[at].size() > most_terms || values_[at].rbegin()->first.size() > most_terms)
        values_[at] = named(text(values_[at]));
    }
    for (std::size_t i = 0; i < component.heads(); ++i)
      equations[first_head + i].polynomial = text(expanded(component.begin + i));
  }

  Polynomial expanded(solver::Position at) {
    Polynomial sum;
    layout_.for_each_monomial(at, [&](const solver::Monomial& monomial) {
      Polynomial product{{{}, semiring_.of(monomial.coefficient)}};
      for (const solver::Unknown factor : monomial.factors)
        product = times(product, values_[layout_.position(factor)]);
      for (const auto& [names, weight] : product) add(sum, names, weight);
    });
    return sum;
  }

  Polynomial times(const Polynomial& left, const Polynomial& right) {
    Polynomial product;
    for (const auto& [mine, a] : left)
      for (const auto& [theirs, b] : right) {
        Names names;
        std::ranges::merge(mine, theirs, std::back_inserter(names));
        add(product, names, semiring_.times(a, b));
      }
    return product;
  }

  void add(Polynomial& sum, const Names& names, const Weight& weight) {
    fuel_.spend(3);
    if (const auto [term, is_new] = sum.try_emplace(names, weight); !is_new)
      term->second = semiring_.plus(term->second, weight);
  }

  std::string text(const Polynomial& polynomial) {
    std::string sum;
    for (const auto& [names, weight] : polynomial) {
      if (!weight.function()) fuel_.spend(cost_of_arithmetic(weight.factor(), weight.factor()) / 4);
      std::string product =
          weight.function() ? std::string(weight.function()->formula().text()) : weight.factor().str();
      const bool stands_alone = polynomial.size() == 1 && names.empty();
      if (!stands_alone && product.find_first_of(" -") != std::string::npos)
        product.insert(0, "(").append(")");
      if (product == "1" && !names.empty()) product.clear();
      for (auto name = names.begin(); name != names.end();) {
        const auto count = std::ranges::count(names, *name);
        product.append(product.empty() ? "" : "*").append(prefix_).append(std::to_string(*name));
        if (count > 1) product += "**" + std::to_string(count);
        name += count;
      }
      sum.append(sum.empty() ? "" : " + ").append(product);
    }
    fuel_.spend(sum.size() / 16);
    return sum;
  }

  const Finding& finding_;
  Semiring& semiring_;
  Fuel& fuel_;
  solver::Arithmetic arithmetic_;
  solver::Decomposition layout_;
  std::vector<Polynomial> values_;
  std::string prefix_ = "x";
};

}  // namespace
}  // namespace detail::interpretation

// A system that has not closed grows with the fuel, so one that is too long to write is cut earlier.
EquationSystem equations_of(const Term& term, const DenoteOptions& options) {
  const std::uint64_t for_writing = std::clamp<std::uint64_t>(options.fuel, 4000, Fuel::unlimited / 2);
  DenoteOptions settings = options;
  for (settings.model = Model::pcoh;; settings.fuel /= 16) {
    const auto found = detail::interpretation::answer({term}, settings);
    const auto& finding = found.finding;
    const bool is_closed = finding->system.is_closed;
    Fuel& fuel = *finding->attempt->fuel;
    fuel.set_limit(fuel.used() + (is_closed ? for_writing : for_writing / 4));
    finding->system.equations.subdistributions.clear();  // or each of their members would get a name
    EquationSystem system{term.type(), options.window, found.head.parameters, {}, {}, is_closed};
    try {
      detail::interpretation::EquationWriter(*finding).write(system);
      return system;
    } catch (const OutOfFuel&) {
      if (is_closed || settings.fuel == 0) throw;
    }
  }
}

}  // namespace cohdiff
