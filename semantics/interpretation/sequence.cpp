// A sequence of lets and tests, evaluated forwards. What follows a let depends only on the variables that it
// still uses, so the ways of getting there are added up, and it is evaluated once for each closure.
#include "semantics/interpretation/interpreter.hpp"
#include "semantics/interpretation/spine.hpp"

namespace cohdiff::detail {

class Interpreter::Sequence {
 public:
  Sequence(Interpreter& interpreter, const Arguments* arguments, Demand demand)
      : in_(interpreter), arguments_(arguments), demand_(demand) {}

  Series run(const Term& start, const Scope& scope, Series first) {
    take(start, scope, std::move(first));
    const Term* term = &next_on_spine(start);
    for (; !next_.empty(); term = &next_on_spine(*term)) {
      std::vector<Way> ways = std::exchange(next_, {});
      positions_.clear();
      for (Way& way : ways) way.weight.normalise(in_.semiring);
      if (!goes_on(start, *term, ways)) {
        for (const Way& way : ways) finish(*term, scope_of(way, scope), way.weight);
        break;
      }
      is_shared_ = ways.size() > 1;
      for (const Way& way : ways) step(*term, scope_of(way, scope), way.weight);
    }
    result_.normalise(in_.semiring);
    return std::move(result_);
  }

 private:
  // The ways to get to the next term with one closure. Until a variable is bound there is only one, and no
  // closure.
  struct Way {
    const Value* closure;
    Series weight;  // its numerals are 0
  };

  static Scope scope_of(const Way& way, const Scope& first) {
    return way.closure ? Scope{.closure = way.closure} : first;
  }

  static bool goes_on(const Term& start, const Term& term, const std::vector<Way>& ways) {
    if (!is_on_spine(term) || (is_worth_remembering(term) && !is_worth_remembering(start))) return false;
    // The last step of a window would hold all its entries twice over.
    const auto is_series = [](const Way& way) { return way.weight.addends.size() > 2; };
    return is_on_spine(next_on_spine(term)) || std::ranges::none_of(ways, is_series);
  }

  void step(const Term& term, const Scope& scope, const Series& weight) {
    in_.fuel.spend(2);
    if (is_local_definition(term))
      return arrive(in_.values.closure(term[0][0], {in_.values.delayed(term[1], scope), &scope}),
                    weight.addends);
    const Value* shared = is_shared_ ? in_.values.delayed(term[0], scope) : nullptr;
    Series outcomes;
    in_.add_bound(outcomes, weight, demand_, [&](std::uint64_t, Demand rest) {
      const Demand wanted = in_.on_first_operand(term, rest);
      return shared ? in_.apply(shared, nullptr, wanted) : in_.evaluate(term[0], scope, nullptr, wanted);
    });
    take(term, scope, std::move(outcomes));
  }

  // Sends each outcome of the first operand on its way. The smaller branch of a test is finished at once.
  void take(const Term& term, const Scope& scope, Series outcomes) {
    if (outcomes.cut) result_.add_cut(*outcomes.cut, in_.semiring);
    outcomes.normalise(in_.semiring);
    has_bound_ |= term.is(Kind::let);
    const Term& next = next_on_spine(term);
    for (auto from = outcomes.addends.begin(); from != outcomes.addends.end();) {
      const std::uint64_t numeral = from->value;
      Series part;
      for (; from != outcomes.addends.end() && from->value == numeral; ++from)
        part.addends.emplace_back(std::move(*from)).value = 0;
      if (term.is(Kind::let))
        arrive(in_.values.closure(next, {in_.values.numeral(numeral), &scope}), part.addends);
      else if (const Term& chosen = term[numeral == 0 ? 1 : 2]; &chosen != &next)
        finish(chosen, scope, part);
      else
        arrive(has_bound_ ? in_.values.closure(next, scope) : nullptr, part.addends);
    }
  }

  void arrive(const Value* closure, const Addends& weight) {
    has_bound_ |= closure != nullptr;
    in_.fuel.spend(weight.size());
    const auto [position, is_new] = positions_.try_emplace(closure, next_.size());
    if (is_new) next_.push_back({closure, {}});
    Addends& all = next_[position->second].weight.addends;
    all.insert(all.end(), weight.begin(), weight.end());
  }

  void finish(const Term& term, const Scope& scope, const Series& weight) {
    in_.add_bound(result_, weight, demand_,
                  [&](std::uint64_t, Demand rest) { return in_.evaluate(term, scope, arguments_, rest); });
  }

  Interpreter& in_;
  const Arguments* arguments_;
  Demand demand_;
  std::vector<Way> next_;
  boost::unordered_flat_map<const Value*, std::size_t> positions_;
  Series result_;
  bool has_bound_ = false;
  bool is_shared_ = false;  // several ways may then ask for one operand
};

Series Interpreter::in_sequence(const Term& term, const Scope& scope, const Arguments* arguments,
                                Demand demand) {
  Series first = evaluate(term[0], scope, nullptr, on_first_operand(term, demand));
  if (first.is_numeral()) return branch(term, first.addends[0].value, scope, arguments, demand);
  if (auto result = as_network(term, scope, arguments, demand)) return std::move(*result);
  return Sequence(*this, arguments, demand).run(term, scope, std::move(first));
}

}  // namespace cohdiff::detail
