// A sequence of lets and observations that keeps many variables alive at once, as a Bayesian network does.
// Lets commute, so each becomes a table over the variables that it uses, and those are summed out in a good
// order.
#include <algorithm>

#include "semantics/interpretation/factors.hpp"
#include "semantics/interpretation/interpreter.hpp"
#include "semantics/interpretation/spine.hpp"

namespace cohdiff::detail {
namespace {

bool is_observation(const Term& term) {
  return term.is(Kind::ifz) && (term[1].is(Kind::zero) || term[2].is(Kind::zero));
}
bool is_node(const Term& term) { return term.depth() == 0 && (term.is(Kind::let) || is_observation(term)); }
const Term& after_node(const Term& node) {
  return node[node.is(Kind::let) || node[2].is(Kind::zero) ? 1 : 2];
}

}  // namespace

// Variables are numbered in the order of their lets.
class Network {
 public:
  Network(Interpreter& interpreter, const Scope& scope, Demand demand)
      : in_(interpreter), scope_(scope), demand_(demand) {}

  // Whether evaluating forwards would hold many more variables than are needed at the end.
  static bool is_wide(const Term& start, ValueStore& values) {
    constexpr std::size_t most_held = 5;
    std::size_t widest = 0;
    std::size_t held = 0;
    unsigned bound = 0;
    for (const Term* node = &start; is_node(*node); node = &after_node(*node)) {
      bound += node->is(Kind::let) ? 1 : 0;
      held = std::ranges::count_if(values.free_variables(after_node(*node)),
                                   [&](unsigned index) { return index < bound; });
      widest = std::max(widest, held);
    }
    return widest > most_held && widest > held + 1;
  }

  // Nothing if a table would be too large.
  std::optional<Series> run(const Term& start, const Arguments* arguments) {
    const Term* term = &start;
    for (; is_node(*term); term = &after_node(*term))
      if (!add_factor(*term)) return std::nullopt;

    std::vector<bool> is_kept(domains_.size());
    std::vector<std::size_t> sizes;
    for (const std::uint32_t variable : parents_of(*term)) is_kept[variable] = true;
    for (const auto& domain : domains_) sizes.push_back(domain.size());
    in_.size_mattered |= has_window_;
    const Factor joint = eliminate(std::move(factors_), sizes, is_kept, demand_.room, in_.semiring, in_.fuel);
    for (const auto& [values, weight] : joint.rows) {
      const Scope scope{.closure = closure(*term, joint.variables, values)};
      in_.add_bound(result_, {{weight}}, demand_,
                    [&](std::uint64_t, Demand rest) { return in_.evaluate(*term, scope, arguments, rest); });
    }
    result_.normalise(in_.semiring);
    return std::move(result_);
  }

 private:
  std::vector<std::uint32_t> parents_of(const Term& term) const {
    std::vector<std::uint32_t> parents;
    for (const unsigned index : in_.values.free_variables(term))
      if (index < domains_.size()) parents.push_back(domains_.size() - 1 - index);
    return parents;
  }

  const Value* closure(const Term& term, const std::vector<std::uint32_t>& variables,
                       const Factor::Assignment& values) const {
    return in_.values.closure_by(term, [&](unsigned index) {
      if (index >= domains_.size()) return scope_[index - domains_.size()];
      const std::uint32_t variable = domains_.size() - 1 - index;
      return in_.values.numeral(
          domains_[variable][values[std::ranges::find(variables, variable) - variables.begin()]]);
    });
  }

  bool add_factor(const Term& node) {
    constexpr double largest_table = 100'000;
    Factor factor{parents_of(node[0]), {}};
    double size = 1;
    for (const std::uint32_t parent : factor.variables) size *= static_cast<double>(domains_[parent].size());
    if (size > largest_table) return false;

    const bool is_let = node.is(Kind::let);
    const std::uint64_t observed = node.is(Kind::ifz) && node[2].is(Kind::zero) ? 0 : 1;
    std::map<std::uint64_t, std::uint32_t> positions;
    std::vector<std::uint64_t> domain;
    Factor::Assignment values(factor.variables.size());
    for (bool has_more = size > 0; has_more; has_more = advance(values, factor.variables)) {
      Series series =
          in_.force(closure(node[0], factor.variables, values), in_.on_first_operand(node, demand_));
      // The weight of getting here is not known yet, and is at most 1.
      if (series.cut) result_.add_cut(*series.cut, in_.semiring), in_.semiring.is_linear = false;
      for (Addend& addend : series.addends) {
        const std::uint64_t numeral = std::exchange(addend.value, 0);
        if (!is_let && numeral != observed) continue;
        has_window_ |= addend.monomial.size > 0;
        in_.fuel.spend(6);
        Factor::Row& row = factor.rows.emplace_back(Factor::Row{values, std::move(addend)});
        if (is_let && positions.try_emplace(numeral, domain.size()).second) domain.push_back(numeral);
        if (is_let) row.values.push_back(positions[numeral]);
      }
    }
    if (is_let) factor.variables.push_back(domains_.size()), domains_.push_back(std::move(domain));
    factors_.push_back(std::move(factor));
    return true;
  }

  bool advance(Factor::Assignment& values, const std::vector<std::uint32_t>& variables) const {
    for (std::size_t i = 0; i < values.size(); values[i++] = 0)
      if (++values[i] < domains_[variables[i]].size()) return true;
    return false;
  }

  Interpreter& in_;
  const Scope& scope_;
  Demand demand_;
  std::vector<std::vector<std::uint64_t>> domains_;
  std::vector<Factor> factors_;
  Series result_;
  bool has_window_ = false;
};

std::optional<Series> Interpreter::as_network(const Term& term, const Scope& scope,
                                              const Arguments* arguments, Demand demand) {
  if (!term.is(Kind::let)) return std::nullopt;
  const auto [known, is_new] = is_network_.try_emplace(term.identity());
  if (is_new) known->second = Network::is_wide(term, values);
  return known->second ? Network(*this, scope, demand).run(term, arguments) : std::nullopt;
}

}  // namespace cohdiff::detail
