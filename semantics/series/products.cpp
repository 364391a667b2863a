#include "semantics/series/products.hpp"

#include <boost/container/flat_map.hpp>
#include <boost/container_hash/hash.hpp>

#include "syntax/stack.hpp"

namespace cohdiff::detail::series {
namespace {

// Builds one product at a time. Each step tries its choices in turn, and undoes them.
class Multiplication {
 public:
  using Then = std::function<void(const Word&, const Binding& numeral)>;

  Multiplication(const Atoms& atoms, Forms& forms, Cuts& cuts)
      : forms_(forms), cuts_(cuts), current_{forms.one, atoms} {}

  Products of(const Closure& closure, const Few<Binding>& variables, unsigned unfoldings) {
    enter(closure, variables, unfoldings, [&](const Word& word, const Binding& numeral) {
      forms_.fuel.spend(3 + 4 * current_.pieces.size() + current_.atoms.size() / 2);
      found_.all.push_back({current_.weight, current_.atoms, current_.pieces, word, numeral});
    });
    return std::move(found_);
  }

 private:
  struct Frame {
    boost::container::flat_map<Symbol, Binding> scope;
    unsigned unfoldings;
    const Then& then;
  };

  void enter(const Closure& closure, const Few<Binding>& arguments, unsigned unfoldings, const Then& then) {
    const Form& form = *closure.form;
    forms_.fuel.spend(1 + closure.bindings.size() + arguments.size());
    Frame frame{{}, unfoldings, then};
    const Symbols& needs = forms_.needs(form);
    for (std::size_t i = 0; i < needs.size(); ++i) frame.scope[*needs.nth(i)] = closure.bindings[i];
    for (std::size_t i = 0; i < arguments.size(); ++i) frame.scope[form.parameters[i]] = arguments[i];
    const RationalFunction weight = current_.weight;
    for (const Addend& addend : form.addends) {
      forms_.fuel.spend();
      const auto fails = [&](const Guard& guard) {
        return needs.contains(guard.index) && !lies_in(guard.range, frame.scope.at(guard.index));
      };
      if (std::ranges::any_of(addend.guards, fails)) continue;
      current_.weight = forms_.times(weight, addend.weight);
      take_factors(addend, 0, frame);
    }
    current_.weight = weight;
  }

  void take_factors(const Addend& addend, std::size_t from, Frame& frame) {
    if (from == addend.factors.size())
      return deep([&] { frame.then(addend.word, value_of(addend.numeral, frame)); });
    const Factor& factor = *addend.factors[from];
    const Then rest = [&](const Word& word, const Binding& numeral) {
      forms_.fuel.spend();
      if (word != factor.word || !lies_in(addend.range_of(factor.index), numeral)) return;
      frame.scope[factor.index] = numeral;
      take_factors(addend, from + 1, frame);
    };
    deep([&] { take(factor, frame, rest); });
  }

  void take(const Factor& factor, const Frame& frame, const Then& rest) {
    const Binding head = bound_to(factor.head, frame);
    if (head.closure && factor.directions.empty()) {
      const unsigned cost = forms_[factor.head].definition ? 1 : 0;
      if (cost <= frame.unfoldings) {
        Few<Binding> arguments;
        for (const Form* argument : factor.arguments)
          arguments.push_back(argument->variable ? bound_to(argument->variable, frame)
                                                 : Binding{.closure = closure_over(*argument, frame)});
        return enter(*head.closure, arguments, frame.unfoldings - cost, rest);
      }
      found_.could_unfold_more = true;
    }
    const Family family =
        head.closure ? hash_value(head.closure->form->type) : current_.atoms[head.atom].family;
    Piece piece{.head = head, .family = family, .word = factor.word};
    for (const Form* argument : factor.arguments) piece.arguments.push_back(closed(*argument, frame));
    current_.pieces.push_back(std::move(piece));
    take_directions(factor, current_.pieces.size() - 1, frame, rest);
    current_.pieces.pop_back();
  }

  void take_directions(const Factor& factor, std::size_t piece, const Frame& frame, const Then& rest) {
    const std::size_t taken = current_.pieces[piece].legs.size();
    if (taken == factor.directions.size()) return take_cases(piece, rest);
    const Direction& direction = factor.directions[taken];
    const Family family = family_within(current_.pieces[piece].family, direction.position);
    const std::size_t atoms = current_.atoms.size();
    Few<Binding> parameters;
    for (std::size_t i = 0; i < direction.form->parameters.size(); ++i)
      parameters.push_back(new_atom({family_within(family, i)}));
    enter(*closure_over(*direction.form, frame), parameters, frame.unfoldings,
          [&](const Word& word, const Binding& numeral) {
            current_.pieces[piece].legs.push_back({direction.position, parameters, word, numeral});
            take_directions(factor, piece, frame, rest);
            current_.pieces[piece].legs.pop_back();
          });
    current_.atoms.resize(atoms);
  }

  void take_cases(std::size_t piece, const Then& rest) {
    const Word word = current_.pieces[piece].word;
    const Family family = family_within(current_.pieces[piece].family, boost::hash_value(word));
    const auto starts = cuts_.starts[family];
    const std::size_t atoms = current_.atoms.size();
    for (std::size_t k = 0; k <= starts.size(); ++k) {
      const Range range{k > 0 ? *starts.nth(k - 1) : 0,
                        k < starts.size() ? *starts.nth(k) - 1 : Range::endless};
      const Binding index = range.low == range.high ? Binding{0, static_cast<std::int64_t>(range.low)}
                                                    : new_atom({family, range});
      current_.pieces[piece].index = index;
      rest(word, index);
      current_.atoms.resize(atoms);
    }
  }

  Binding new_atom(const Atom& atom) {
    current_.atoms.push_back(atom);
    return {static_cast<AtomId>(current_.atoms.size() - 1)};
  }

  Binding bound_to(Symbol symbol, const Frame& frame) {
    const Form* definition = forms_[symbol].definition;
    return definition ? Binding{.closure = closure_over(*definition, frame)} : frame.scope.at(symbol);
  }

  std::shared_ptr<const Closure> closure_over(const Form& form, const Frame& frame) {
    Closure closure{&form};
    for (const Symbol symbol : forms_.needs(form)) closure.bindings.push_back(frame.scope.at(symbol));
    forms_.fuel.spend(2 + closure.bindings.size() / 2);
    return std::make_shared<const Closure>(std::move(closure));
  }

  // An η-expansion around a closure is dropped, or a call that passes its argument on would never repeat.
  std::shared_ptr<const Closure> closed(const Form& form, const Frame& frame) {
    if (form.variable)
      if (Binding binding = bound_to(form.variable, frame); binding.closure) return binding.closure;
    return closure_over(form, frame);
  }

  Binding value_of(const Numeral& numeral, const Frame& frame) {
    const auto plus = static_cast<std::int64_t>(numeral.plus);
    if (!numeral.index || !is_at_least(numeral.minus, frame.scope.at(numeral.index))) return {0, plus};
    const Binding& index = frame.scope.at(numeral.index);
    return {index.atom, index.offset - static_cast<std::int64_t>(numeral.minus) + plus};
  }

  bool lies_in(const Range& range, const Binding& numeral) {
    return is_at_least(range.low, numeral) &&
           (range.high == Range::endless || !is_at_least(range.high + 1, numeral));
  }

  // If its case does not decide that, the case is cut in two for the next attempt.
  bool is_at_least(std::uint64_t bound, const Binding& numeral) {
    const std::int64_t start = static_cast<std::int64_t>(bound) - numeral.offset;
    if (start <= 0 || !numeral.atom) return start <= 0;
    const auto& [family, range] = current_.atoms[numeral.atom];
    if (std::cmp_greater(start, range.low) && std::cmp_less_equal(start, range.high)) {
      cuts_.starts[family].insert(start);
      cuts_.are_too_few = true;
    }
    return std::cmp_less_equal(start, range.high);
  }

  Forms& forms_;
  Cuts& cuts_;
  Product current_;
  Products found_;
};

}  // namespace

Family family_within(Family outer, std::size_t place) {
  boost::hash_combine(outer, place);
  return outer;
}

Products multiplied_out(const Closure& closure, const Few<Binding>& variables, const Atoms& atoms,
                        unsigned unfoldings, Forms& forms, Cuts& cuts) {
  return Multiplication(atoms, forms, cuts).of(closure, variables, unfoldings);
}

}  // namespace cohdiff::detail::series
