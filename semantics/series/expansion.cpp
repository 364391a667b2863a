// A form, read as plainly as can be. A variable f is Σ X(f, p) · leaf(p) · arguments^multisets(p) over the
// points p of its type, and a derivative is the coefficient of its tokens.
#include "semantics/series/expansion.hpp"

#include <algorithm>
#include <set>

#include "semantics/support/probability.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::series {
namespace {

class WindowExpansion {
 public:
  WindowExpansion(const Window& window, unsigned most_nested_calls, Forms& forms)
      : window_(window), calls_left_(most_nested_calls), forms_(forms) {}

  Denotation of(const Form& form) {
    Denotation result{Model::pcoh, form.type, window_};
    for (auto& [point, polynomial] : coefficients({.base = &form}, window_.max_size))
      result.entries.push_back({point, polynomial.at({})});
    result.status = is_cut_ ? Status::lower_bound : Status::exact;
    return result;
  }

 private:
  // X(variable, point), or a token if it has no point.
  struct Indeterminate {
    std::size_t variable;
    std::optional<Point> point;

    bool operator<(const Indeterminate& other) const {
      return std::tie(variable, point) < std::tie(other.variable, other.point);
    }
  };
  struct Monomial {
    std::size_t size = 0;  // that it takes of the window
    std::vector<const Indeterminate*> factors;

    bool operator<(const Monomial& other) const {
      return std::tie(size, factors) < std::tie(other.size, other.factors);
    }
  };
  using Polynomial = std::map<Monomial, Rational>;
  using Leaves = std::map<std::pair<Word, std::uint64_t>, Polynomial>;

  struct Scope;
  // base + Σ token · direction. With no base, `number` is a numeral or names a variable.
  struct Value {
    const Form* base = nullptr;
    const Scope* scope = nullptr;
    std::vector<std::pair<const Indeterminate*, const Form*>> directions;
    std::uint64_t number = 0;
  };
  struct Scope {
    Symbol symbol;
    const Value& value;
    const Scope* outer;
  };
  using Values = std::vector<Value>;

  // Monomials of a size above `room` are left out, here and below.
  Leaves apply(const Value& function, const Values& arguments, std::size_t room) {
    Leaves leaves = evaluate(*function.base, function.scope, arguments, room);
    for (const auto& [token, direction] : function.directions)
      for (const auto& [leaf, polynomial] : evaluate(*direction, function.scope, arguments, room))
        add_product(leaves[leaf], {{{0, {token}}, 1}}, polynomial, room);
    return leaves;
  }

  Leaves evaluate(const Form& form, const Scope* scope, const Values& arguments, std::size_t room) {
    std::deque<Scope> bound;
    for (std::size_t i = 0; i < arguments.size(); ++i)
      scope = &bound.emplace_back(Scope{form.parameters[i], arguments[i], scope});
    Leaves leaves;
    for (const Addend& addend : form.addends) {
      forms_.fuel.spend(5);
      const auto fails = [&](const Guard& guard) {
        return form.free.contains(guard.index) && !guard.range.contains(look_up(guard.index, scope).number);
      };
      if (std::ranges::none_of(addend.guards, fails))
        for (const auto& [leaf, polynomial] : deep([&] { return from_factor(addend, 0, scope, room); }))
          add_product(leaves[leaf], {{{}, addend.weight.as_constant().value()}}, polynomial, room);
    }
    return leaves;
  }

  Leaves from_factor(const Addend& addend, std::size_t from, const Scope* scope, std::size_t room) {
    if (from == addend.factors.size()) {
      const auto& [index, minus, plus] = addend.numeral;
      const std::uint64_t n = index ? look_up(index, scope).number : 0;
      return {{{addend.word, n - std::min(n, minus) + plus}, {{{}, 1}}}};
    }
    const Factor& factor = *addend.factors[from];
    Leaves leaves;
    for (const auto& [leaf, polynomial] : derivative(factor, scope, room)) {
      if (polynomial.empty() || leaf.first != factor.word ||
          !addend.range_of(factor.index).contains(leaf.second))
        continue;
      const Value numeral{.number = leaf.second};
      const Scope inner{factor.index, numeral, scope};
      const std::size_t left = room - polynomial.begin()->first.size;
      for (const auto& [result, rest] : deep([&] { return from_factor(addend, from + 1, &inner, left); }))
        add_product(leaves[result], polynomial, rest, room);
    }
    return leaves;
  }

  Leaves derivative(const Factor& factor, const Scope* scope, std::size_t room) {
    forms_.fuel.spend(4 + factor.arguments.size());
    Values arguments;
    for (const Form* argument : factor.arguments) arguments.push_back({argument, scope});
    const std::size_t first_token = variables_ + 1;
    for (const Direction& direction : factor.directions)
      arguments[direction.position].directions.emplace_back(interned({++variables_}), direction.form);
    Leaves leaves = call(factor, scope, arguments, room);
    if (factor.directions.empty()) return leaves;
    for (auto& [leaf, polynomial] : leaves)
      for (const auto& [monomial, coefficient] : std::exchange(polynomial, {})) {
        Monomial rest = monomial;
        const auto is_own = [&](const Indeterminate* x) { return x->variable >= first_token; };
        if (std::erase_if(rest.factors, is_own) == factor.directions.size()) polynomial[rest] += coefficient;
      }
    return leaves;
  }

  Leaves call(const Factor& factor, const Scope* scope, const Values& arguments, std::size_t room) {
    const Form* definition = forms_[factor.head].definition;
    if (!definition) {
      const Value& head = look_up(factor.head, scope);
      return head.base ? apply(head, arguments, room)
                       : apply_variable(head.number, factor.word, arguments, room);
    }
    if (calls_left_ == 0) return is_cut_ = true, Leaves();
    --calls_left_;
    Leaves leaves = evaluate(*definition, scope, arguments, room);
    ++calls_left_;
    return leaves;
  }

  struct Element {
    std::size_t position;
    Point point;
    Polynomial coefficient;
  };

  Leaves apply_variable(std::size_t variable, const Word& word, const Values& arguments, std::size_t room) {
    if (room == 0) return {};
    std::vector<Element> elements;
    for (std::size_t i = 0; i < arguments.size() && room > 1; ++i)
      for (auto& [point, coefficient] : coefficients(arguments[i], room - 2))
        if (point.value() <= window_.max_nat) elements.push_back({i, point, std::move(coefficient)});
    Leaves leaves;
    std::vector<Multiset> chosen(arguments.size());
    const auto choose = [&](auto& again, std::size_t from, const Polynomial& power,
                            std::size_t left) -> void {
      for (std::uint64_t n = 0; n <= window_.max_nat; ++n) {
        const Indeterminate* x = interned({variable, Point(chosen, word, n)});
        add_product(leaves[{word, n}], {{{room - left, {x}}, 1}}, power, room);
      }
      for (std::size_t k = from; k < elements.size(); ++k) {
        forms_.fuel.spend();
        const auto& [position, point, coefficient] = elements[k];
        if (point.size() >= left) continue;
        const std::size_t less = left - 1 - point.size();
        Polynomial higher;
        add_product(higher, power, coefficient, less);
        if (higher.empty()) continue;
        chosen[position].push_back(point);
        deep([&] { again(again, k, higher, less); });
        chosen[position].pop_back();
      }
    };
    choose(choose, 0, {{{}, 1}}, room - 1);
    return leaves;
  }

  // Of each point of a function, which is read off its value at fresh variables.
  std::map<Point, Polynomial> coefficients(const Value& function, std::size_t room) {
    const std::size_t first = variables_ + 1;
    Values fresh(function.base->parameters.size());
    for (Value& variable : fresh) variable.number = ++variables_;
    std::map<Point, Polynomial> by_point;
    for (const auto& [leaf, polynomial] : apply(function, fresh, room))
      for (const auto& [monomial, coefficient] : polynomial) {
        forms_.fuel.spend(3 + fresh.size());
        std::vector<Multiset> multisets(fresh.size());
        Monomial rest;
        for (const Indeterminate* x : monomial.factors)
          if (x->variable >= first)
            multisets[x->variable - first].push_back(x->point.value());
          else
            rest.factors.push_back(x);
        const Point point(std::move(multisets), leaf.first, leaf.second);
        rest.size = monomial.size - point.size();
        by_point[point][rest] += coefficient;
      }
    return by_point;
  }

  void add_product(Polynomial& sum, const Polynomial& first, const Polynomial& second, std::size_t room) {
    const auto repeats_token = [](const Indeterminate* x, const Indeterminate* y) {
      return x == y && !x->point;
    };
    for (const auto& [a, p] : first)
      for (const auto& [b, q] : second) {  // in order of size
        if (a.size + b.size > room) break;
        forms_.fuel.spend(5 + cost_of_arithmetic(p, q));
        Monomial product{a.size + b.size};
        std::ranges::merge(a.factors, b.factors, std::back_inserter(product.factors));
        if (std::ranges::adjacent_find(product.factors, repeats_token) == product.factors.end())
          sum[std::move(product)] += p * q;
      }
  }

  const Indeterminate* interned(Indeterminate indeterminate) {
    forms_.fuel.spend(2);
    return &*indeterminates_.insert(std::move(indeterminate)).first;
  }

  const Value& look_up(Symbol symbol, const Scope* scope) {
    std::size_t steps = 0;
    for (; scope->symbol != symbol; ++steps) scope = scope->outer;
    forms_.fuel.spend(steps / 16);
    return scope->value;
  }

  const Window& window_;
  unsigned calls_left_;
  Forms& forms_;
  std::size_t variables_ = 0;
  std::set<Indeterminate> indeterminates_;
  bool is_cut_ = false;
};

}  // namespace

Denotation expanded(const Form& form, const Window& window, unsigned most_nested_calls, Forms& forms) {
  return WindowExpansion(window, most_nested_calls, forms).of(form);
}

}  // namespace cohdiff::detail::series
