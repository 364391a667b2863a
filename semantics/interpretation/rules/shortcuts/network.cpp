// Variable elimination, for a sequence of lets and tests that keeps many variables alive at once, as a
// Bayesian network does. Lets commute, so each becomes a table over the variables that it uses, and those are
// summed out in a good order.
#include <algorithm>
#include <numeric>
#include <set>

#include "semantics/interpretation/rules/evaluator.hpp"
#include "semantics/interpretation/rules/shortcuts/factors.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::interpretation {

// The variables of its lets are called draws, and are numbered in order. A local definition is no draw: what
// uses it depends on the draws that it uses.
class Network {
 public:
  Network(Evaluator& evaluator, const Term& start) : in_(evaluator) {
    std::vector<Placed> arguments;
    for (const Term* term = &start;;) {
      in_.fuel.spend(1 + arguments.size());
      if (term->is(Kind::app)) {
        arguments.push_back({&(*term)[1], bindings_.size()});
        term = &(*term)[0];
      } else if (term->is(Kind::lam) && !arguments.empty()) {
        bindings_.push_back({arguments.back(), draws_of({arguments.back()})});
        arguments.pop_back();
        term = &(*term)[0];
      } else {
        nodes_.push_back({{term, bindings_.size()}, arguments});
        if ((!term->is(Kind::let) && !term->is(Kind::ifz)) || term->depth() > 0) return;
        if (term->is(Kind::let)) bindings_.push_back({{}, {draws_++}});
        term = &(*term)[onwards(*term)];
      }
    }
  }

  // Whether evaluating forwards would hold many more draws than are needed at the end.
  bool is_wide() const {
    constexpr std::size_t most_held = 5;
    if (draws_ <= most_held) return false;
    const Draws at_the_end = draws_of(applied(nodes_.back(), nodes_.back().head));
    std::set<std::uint32_t> held(at_the_end.begin(), at_the_end.end());
    std::uint32_t draw = draws_;
    for (auto node = nodes_.rbegin() + 1; node != nodes_.rend(); ++node) {
      const Term& term = *node->head.term;
      std::vector<Placed> used =
          term.is(Kind::ifz) ? applied(*node, node->part(3 - onwards(term))) : std::vector<Placed>();
      used.push_back(node->part(0));
      if (term.is(Kind::let)) held.erase(--draw);
      for (const std::uint32_t other : draws_of(used)) held.insert(other);
      if (held.size() > std::max(most_held, at_the_end.size() + 1)) return true;
    }
    return false;
  }

  void mark_as_narrow() const {
    for (const Node& node : std::span(nodes_).first(nodes_.size() - 1))
      in_.is_wide_.try_emplace(node.head.term->identity(), false);
  }

  // Nothing, if not even the first node has a table.
  std::optional<Series> start(const Value* closure, Values arguments, Demand demand) {
    std::tie(closure_, arguments_, demand_) = std::tuple(closure, std::move(arguments), demand);
    return tabulate() ? std::optional(finish()) : std::nullopt;
  }

  // The sum is linear in the table of the node that waited, so it may go on with one entry of that table.
  Series resume(std::size_t row, Numeral numeral, Demand demand) && {
    in_.fuel.spend(4 * nodes_.size());  // for this copy
    for (const Factor& factor : factors_) in_.fuel.spend(4 * factor.rows.size());
    Factor table{draws_of({nodes_[reached_].part(0)}), {{std::exchange(rows_, {})[row]}}};
    table.rows[0].values.push_back(0);
    demand_ = demand;
    pass(std::move(table), {numeral});
    return finish();
  }

 private:
  using Draws = std::vector<std::uint32_t>;  // sorted

  struct Placed {
    const Term* term;
    std::size_t depth;  // how many of the bindings it is under
  };
  struct Binding {
    Placed definition;  // none for a draw
    Draws draws;
  };
  struct Node {
    Placed head;
    std::vector<Placed> arguments;  // that no lambda has taken yet, from the last

    Placed part(std::size_t i) const { return {&(*head.term)[i], head.depth}; }
  };

  // The sequence goes on in the larger branch of a test, and the other is a way out.
  static std::size_t onwards(const Term& term) {
    return term.is(Kind::let) || term[2].is(Kind::zero) || term[1].size() > term[2].size() ? 1 : 2;
  }

  static std::vector<Placed> applied(const Node& node, Placed function) {
    std::vector<Placed> all{function};
    all.insert(all.end(), node.arguments.rbegin(), node.arguments.rend());
    return all;
  }

  Draws draws_of(const std::vector<Placed>& terms) const {
    std::set<std::uint32_t> all;
    for (const auto& [term, depth] : terms)
      for (const unsigned index : in_.values.free_variables(*term)) {
        if (index >= depth) break;
        const Draws& draws = bindings_[depth - 1 - index].draws;
        in_.fuel.spend(draws.size());
        all.insert(draws.begin(), draws.end());
      }
    return {all.begin(), all.end()};
  }

  // Closures, for one row of a table.
  class Row {
   public:
    Row(const Network& network, const Factor& table, const Factor::Assignment& values)
        : network_(network), draws_(table.variables), values_(values) {}

    const Value* closure(Placed placed) {
      return network_.in_.values.closure_by(*placed.term, [&](unsigned index) {
        return index >= placed.depth ? Scope{.closure = network_.closure_}[index - placed.depth]
                                     : bound(placed.depth - 1 - index);
      });
    }

   private:
    const Value* bound(std::size_t depth) {
      const auto& [definition, draws] = network_.bindings_[depth];
      if (!definition.term) {
        const auto column = std::ranges::find(draws_, draws[0]) - draws_.begin();
        return network_.in_.values.numeral(network_.domains_[draws[0]][values_[column]]);
      }
      if (!definitions_.contains(depth))
        definitions_[depth] = deep([&, placed = definition] { return closure(placed); });
      return definitions_[depth];
    }

    const Network& network_;
    const Draws& draws_;
    const Factor::Assignment& values_;
    std::map<std::size_t, const Value*> definitions_;
  };

  // Passes the next node, unless its table would be too large or some row of it waits.
  bool tabulate() {
    constexpr double largest_table = 100'000;
    const Node& node = nodes_[reached_];
    Factor table{draws_of({node.part(0)}), {}};
    const double size = rows_over(table.variables);
    if (size > largest_table) return false;

    std::vector<Numeral> domain;
    std::map<Numeral, std::uint32_t> positions;
    Factor::Assignment values(table.variables.size());
    bool waits = false;
    for (bool has_more = size > 0; has_more; has_more = advance(values, table.variables)) {
      rows_.push_back(values);
      const Series* series = waits ? nullptr : in_.whole(call_at(table, values));
      waits = !series;
      if (waits) continue;
      for (Addend addend : series->addends) {
        const Numeral numeral = std::exchange(addend.value, 0);
        in_.size_mattered |= addend.monomial.size > 0;
        in_.fuel.spend(6);
        if (positions.try_emplace(numeral, domain.size()).second) domain.push_back(numeral);
        table.rows.emplace_back(Factor::Row{values, std::move(addend)}).values.push_back(positions[numeral]);
      }
    }
    if (waits) return false;
    rows_.clear();
    return pass(std::move(table), std::move(domain)), true;
  }

  double rows_over(const Draws& draws) const {
    const auto values = [&](std::uint32_t draw) { return static_cast<double>(domains_[draw].size()); };
    return std::transform_reduce(draws.begin(), draws.end(), 1.0, std::multiplies(), values);
  }

  GoalId call_at(const Factor& table, const Factor::Assignment& values) const {
    const Node& node = nodes_[reached_];
    return in_.call_of(Row(*this, table, values).closure(node.part(0)), {},
                       in_.on_first_operand(*node.head.term, demand_));
  }

  // Each row of a node that waits does so apart, and their ways never meet again. So past a few such nodes,
  // or where few draws are alive, the rest is evaluated as a term.
  Series finish() {
    constexpr unsigned most_waits = 3;
    while (reached_ + 1 < nodes_.size() && tabulate()) continue;
    const Node& node = nodes_[reached_];
    const std::vector<Placed> rest = applied(node, node.head);
    const bool waits = !rows_.empty() && rows_over(draws_of(rest)) > 2048 && waits_++ < most_waits;
    if (!waits) add_outcomes(std::move(factors_), rest);
    Series result = std::exchange(result_, {});
    if (waits) {
      Frame frame{.op = Frame::Op::network, .number = in_.networks_.size(), .demand = demand_};
      in_.networks_.push_back(std::make_shared<const Network>(*this));
      const Factor table{draws_of({node.part(0)}), {}};
      for (std::size_t row = 0; row < rows_.size(); ++row) {
        frame.value = in_.values.numeral(row);
        result.addends.push_back(in_.suspended(frame, {.goal = call_at(table, rows_[row])}));
      }
    }
    result.normalise(in_.semiring);
    return result;
  }

  bool advance(Factor::Assignment& values, const Draws& draws) const {
    for (std::size_t i = 0; i < values.size(); values[i++] = 0)
      if (++values[i] < domains_[draws[i]].size()) return true;
    return false;
  }

  // The last column has the numeral of the node's first operand, as a position in `domain`.
  void pass(Factor table, std::vector<Numeral> domain) {
    const Node& node = nodes_[reached_++];
    const Term& term = *node.head.term;
    if (term.is(Kind::let)) {
      table.variables.push_back(domains_.size());
      domains_.push_back(std::move(domain));
      return factors_.push_back(std::move(table));
    }
    Factor on{table.variables, {}};
    Factor out = on;
    for (Factor::Row& row : table.rows) {
      const std::size_t branch = domain[row.values.back()].is_zero() ? 1 : 2;
      row.values.pop_back();
      (branch == onwards(term) ? on : out).rows.push_back(std::move(row));
    }
    if (const Placed way_out = node.part(3 - onwards(term));
        !out.rows.empty() && !way_out.term->is(Kind::zero)) {
      std::vector<Factor> factors = factors_;
      factors.push_back(std::move(out));
      add_outcomes(std::move(factors), applied(node, way_out));
    }
    factors_.push_back(std::move(on));
  }

  // Adds a term, applied to the others, at the joint distribution of the draws that they use.
  void add_outcomes(std::vector<Factor> factors, const std::vector<Placed>& terms) {
    std::vector<bool> is_kept(domains_.size());
    std::vector<std::size_t> sizes;
    for (const std::uint32_t draw : draws_of(terms)) is_kept[draw] = true;
    for (const auto& domain : domains_) sizes.push_back(domain.size());
    const Factor joint = eliminate(std::move(factors), sizes, is_kept, demand_.room, in_.semiring, in_.fuel);
    for (const auto& [values, weight] : joint.rows) {
      Row row(*this, joint, values);
      Values arguments;
      for (const Placed& argument : std::span(terms).subspan(1)) arguments.push_back(row.closure(argument));
      arguments.insert(arguments.end(), arguments_.begin(), arguments_.end());
      const Series rest =
          in_.apply(row.closure(terms[0]), ArgumentList(arguments).head, demand_.after(weight));
      for (const Addend& addend : rest.addends) in_.add_product(result_, weight, addend);
    }
  }

  Evaluator& in_;
  std::vector<Binding> bindings_;
  std::vector<Node> nodes_;  // the last is what the sequence ends in
  std::uint32_t draws_ = 0;

  const Value* closure_ = nullptr;
  Values arguments_;
  Demand demand_{};
  std::size_t reached_ = 0;  // the next node
  unsigned waits_ = 0;
  std::vector<Factor::Assignment> rows_;  // of that node, if it waits
  std::vector<std::vector<Numeral>> domains_;
  std::vector<Factor> factors_;
  Series result_;
};

std::optional<Series> Evaluator::as_network(const Term& term, const Scope& scope, const Arguments* arguments,
                                            Demand demand) {
  if (!takes(Shortcut::elimination) || term.size() <= 24 || term.depth() > 0) return std::nullopt;
  if (term[0].is(Kind::var) && scope[term[0].number()]->form == Value::Form::numeral) return std::nullopt;
  if (const auto known = is_wide_.find(term.identity()); known != is_wide_.end() && !known->second)
    return std::nullopt;
  Network network(*this, term);
  if (!is_wide_.contains(term.identity()) && !network.is_wide())
    return network.mark_as_narrow(), std::nullopt;
  is_wide_[term.identity()] = true;
  return network.start(values.closure(term, scope), values_of(arguments), demand);
}

Series Evaluator::resume_network(const Frame& frame, Numeral numeral, Demand demand) {
  return Network(*networks_[frame.number]).resume(frame.value->amount.exact(), numeral, demand);
}

}  // namespace cohdiff::detail::interpretation
