// Variable elimination, for a sequence of lets and tests that keeps many variables alive at once, as a
// Bayesian network does. Lets commute, so each becomes a table over the variables that it uses, and those are
// summed out in a good order.
#include <algorithm>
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

  // A node that waits has no table. The sum is linear in that, so it waits for each row apart, and is begun
  // again with the row given. Past a few such nodes, or at too large a table, the network ends early.
  // `given` has three values for each: the node's number, the row's closure and the numeral that it drew.
  std::optional<Series> run(const Scope& scope, const Arguments* arguments, Demand demand,
                            Values given = {}) {
    constexpr std::size_t most_given = 3;
    std::tie(scope_, arguments_, demand_, given_) = std::tuple(&scope, arguments, demand, std::move(given));
    std::size_t reached = 0;
    while (reached + 1 < nodes_.size() && pass(reached)) ++reached;
    if (reached == 0) return std::nullopt;
    if (rows_.empty() || given_.size() == 3 * most_given)
      add_outcomes(std::move(factors_), applied(nodes_[reached], nodes_[reached].head));
    else
      wait_for_rows(reached);
    result_.normalise(in_.semiring);
    return std::move(result_);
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
        return index >= placed.depth ? (*network_.scope_)[index - placed.depth]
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

  // The last column has the numeral of the node's first operand, as a position in `domain`.
  std::optional<Factor> table_of(std::size_t number, std::vector<std::uint64_t>& domain) {
    constexpr double largest_table = 100'000;
    const Node& node = nodes_[number];
    Factor table{draws_of({node.part(0)}), {}};
    double size = 1;
    for (const std::uint32_t draw : table.variables) size *= static_cast<double>(domains_[draw].size());
    if (size > largest_table) return std::nullopt;

    std::size_t given = 0;
    while (given < given_.size() && given_[given]->number != number) given += 3;
    const Series drawn = Series::numeral(given < given_.size() ? given_[given + 2]->number : 0);
    const Demand demand = in_.on_first_operand(*node.head.term, demand_);
    std::map<std::uint64_t, std::uint32_t> positions;
    Factor::Assignment values(table.variables.size());
    bool waits = false;
    for (bool has_more = size > 0; has_more; has_more = advance(values, table.variables)) {
      const Value* row = rows_.emplace_back(Row(*this, table, values).closure(node.part(0)));
      if (waits || (given < given_.size() && row != given_[given + 1])) continue;
      const Series* series = given < given_.size() ? &drawn : in_.whole(in_.call_of(row, {}, demand));
      waits = !series;
      if (waits) continue;
      for (Addend addend : series->addends) {
        const std::uint64_t numeral = std::exchange(addend.value, 0);
        in_.size_mattered |= addend.monomial.size > 0;
        in_.fuel.spend(6);
        if (positions.try_emplace(numeral, domain.size()).second) domain.push_back(numeral);
        table.rows.emplace_back(Factor::Row{values, std::move(addend)}).values.push_back(positions[numeral]);
      }
    }
    if (waits) return std::nullopt;
    rows_.clear();
    return table;
  }

  void wait_for_rows(std::size_t number) {
    Frame frame{.op = Frame::Op::network,
                .value = in_.values.closure(*nodes_[0].head.term, *scope_),
                .arguments = values_of(arguments_),
                .demand = demand_};
    frame.number = frame.arguments.size();
    frame.arguments.insert(frame.arguments.end(), given_.begin(), given_.end());
    frame.arguments.insert(frame.arguments.end(), {in_.values.numeral(number), nullptr});
    const Demand demand = in_.on_first_operand(*nodes_[number].head.term, demand_);
    for (const Value* row : rows_) {
      frame.arguments.back() = row;
      result_.addends.push_back(in_.suspended(frame, {.goal = in_.call_of(row, {}, demand)}));
    }
  }

  bool advance(Factor::Assignment& values, const Draws& draws) const {
    for (std::size_t i = 0; i < values.size(); values[i++] = 0)
      if (++values[i] < domains_[draws[i]].size()) return true;
    return false;
  }

  bool pass(std::size_t number) {
    const Node& node = nodes_[number];
    std::vector<std::uint64_t> domain;
    std::optional<Factor> table = table_of(number, domain);
    if (!table) return false;
    const Term& term = *node.head.term;
    if (term.is(Kind::let)) {
      table->variables.push_back(domains_.size());
      domains_.push_back(std::move(domain));
      return factors_.push_back(std::move(*table)), true;
    }
    Factor on{table->variables, {}};
    Factor out = on;
    for (Factor::Row& row : table->rows) {
      const std::size_t branch = domain[row.values.back()] == 0 ? 1 : 2;
      row.values.pop_back();
      (branch == onwards(term) ? on : out).rows.push_back(std::move(row));
    }
    // The ways out before a given node were taken when the network first ran.
    const bool is_new = given_.empty() || number >= given_[given_.size() - 3]->number;
    if (const Placed way_out = node.part(3 - onwards(term));
        is_new && !out.rows.empty() && !way_out.term->is(Kind::zero)) {
      std::vector<Factor> factors = factors_;
      factors.push_back(std::move(out));
      add_outcomes(std::move(factors), applied(node, way_out));
    }
    return factors_.push_back(std::move(on)), true;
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
      for (const Arguments* link = arguments_; link; link = link->rest) arguments.push_back(link->first);
      const Series rest =
          in_.apply(row.closure(terms[0]), ArgumentList(arguments).head, demand_.after(weight));
      for (const Addend& addend : rest.addends) in_.add_product(result_, weight, addend);
    }
  }

  Evaluator& in_;
  std::vector<Binding> bindings_;
  std::vector<Node> nodes_;  // the last is what the sequence ends in
  std::uint32_t draws_ = 0;

  const Scope* scope_ = nullptr;
  const Arguments* arguments_ = nullptr;
  Demand demand_{};
  Values given_;
  Values rows_;  // the closures of the node that waits
  std::vector<std::vector<std::uint64_t>> domains_;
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
  return network.run(scope, arguments, demand);
}

Series Evaluator::resume_network(const Frame& frame, std::uint64_t numeral, Demand demand) {
  const auto middle = frame.arguments.begin() + static_cast<std::ptrdiff_t>(frame.number);
  Values given(middle, frame.arguments.end());
  given.push_back(values.numeral(numeral));
  const ArgumentList arguments({frame.arguments.begin(), middle});
  return Network(*this, *frame.value->term)
      .run({.closure = frame.value}, arguments.head, demand, std::move(given))
      .value();
}

}  // namespace cohdiff::detail::interpretation
