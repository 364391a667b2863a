#include "semantics/interpretation/formulas.hpp"

#include <algorithm>

#include "semantics/interpretation/attempt.hpp"
#include "semantics/solver/decomposition.hpp"
#include "syntax/source.hpp"

namespace cohdiff {
namespace detail {
namespace {

// Writes a system for a reader: only the unknowns that cut its cycles keep a name, and those with long
// values.
class EquationWriter {
 public:
  EquationWriter(const Attempt::Written& written, Semiring& semiring, Fuel& fuel)
      : written_(written),
        semiring_(semiring),
        fuel_(fuel),
        arithmetic_(fuel),
        layout_(written.equations.system, arithmetic_) {}

  void write(EquationSystem& out) {
    while (std::ranges::any_of(out.parameters,
                               [&](const std::string& name) { return name.starts_with(prefix_); }))
      prefix_ += '_';
    layout_.reach(std::span(written_.wanted).first(written_.points.size()));
    values_.resize(layout_.size());
    for (const auto& [unknown, function] : written_.equations.inputs)
      if (layout_.position(unknown) != solver::Decomposition::none)
        values_[layout_.position(unknown)] = {{{}, semiring_.of(function)}};
    for (const solver::Component& component : layout_.components()) write(component, out.equations);
    for (std::size_t i = 0; i < written_.points.size(); ++i)
      if (const auto at = layout_.position(written_.wanted[i]); at != solver::Decomposition::none)
        out.entries.push_back({written_.points[i], text(values_[at])});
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
      std::string product = weight.function() ? weight.function()->text() : weight.factor().str();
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

  const Attempt::Written& written_;
  Semiring& semiring_;
  Fuel& fuel_;
  solver::Arithmetic arithmetic_;
  solver::Decomposition layout_;
  std::vector<Polynomial> values_;
  std::string prefix_ = "x";
};

// With its loops left unsolved. Half of the fuel stays for what is to be done with it.
std::shared_ptr<Attempt> closed_attempt(const Observation& observation, const DenoteOptions& options,
                                        Purse& purse, CoefficientSearch& search) {
  auto attempt = std::make_shared<Attempt>(observation, options, purse, false);
  try {
    for (std::uint64_t budget = 2000; purse.used < purse.limit / 2; budget *= 4) {
      attempt->explore(std::min(budget, purse.limit / 4), purse.limit / 4 * 3 - purse.used);
      if (attempt->is_closed()) return attempt;
      if (!attempt->arguments_vary()) continue;
      if (auto closed = search.closed_within(std::min(2 * budget, purse.left() / 4))) return closed;
    }
  } catch (const OutOfFuel&) {
    return nullptr;
  }
  return nullptr;
}

DenoteOptions in_pcoh(DenoteOptions options) {
  require_valid(options);
  options.model = Model::pcoh;
  return options;
}

}  // namespace

std::optional<solver::System> system_of(const Term& term, const DenoteOptions& options) {
  const DenoteOptions settings = in_pcoh(options);
  const Observation observation{term};
  Purse purse{settings.fuel};
  CoefficientSearch search(observation, settings, purse, false);
  std::optional<solver::System> system;
  if (const auto attempt = closed_attempt(observation, settings, purse, search))
    attempt->with_equations(
        [&](Attempt::Written& written, Semiring&, Fuel&) { system = std::move(written.equations.system); });
  return system;
}

}  // namespace detail

EquationSystem equations_of(const Term& term, const DenoteOptions& options) {
  using namespace detail;
  constexpr std::uint64_t work_for_a_part = 500;
  const DenoteOptions settings = in_pcoh(options);
  const Observation observation{term};
  Purse purse{settings.fuel};
  CoefficientSearch search(observation, settings, purse, false);
  auto attempt = closed_attempt(observation, settings, purse, search);
  if (!attempt) {
    attempt = std::make_shared<Attempt>(observation, settings, purse, false);
    attempt->explore(work_for_a_part, purse.left());
  }
  EquationSystem system{term.type(), settings.window, observation.parameters(), {}, {}, attempt->is_closed()};
  attempt->with_equations([&](const Attempt::Written& written, Semiring& semiring, Fuel& fuel) {
    EquationWriter(written, semiring, fuel).write(system);
  });
  return system;
}

SymbolicDenotation denote_symbolic(const Term& term, const DenoteOptions& options) {
  const detail::Listing listing = detail::observe({term}, detail::in_pcoh(options));
  if (listing.head.status != Status::exact)
    throw Error("this term has no exact denotation within the fuel, and so no formulas");
  SymbolicDenotation denotation{term.type(), options.window, listing.parameters, {}};
  for (std::size_t i = 0; i < listing.size; ++i) {
    detail::Row row = listing.row(i);
    denotation.entries.push_back(
        {row.point, row.formula.empty() ? row.bounds.lower.str() : std::move(row.formula)});
  }
  return denotation;
}

}  // namespace cohdiff
