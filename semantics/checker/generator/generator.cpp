// Terms are built from the typing rules, read upwards. Most would denote zero, as projections miss
// injections, so each goal carries the word at which the term should have its value.
#include "semantics/checker/generator/generator.hpp"

#include <algorithm>
#include <vector>

#include "semantics/checker/generator/idioms.hpp"
#include "semantics/interpretation/denotation.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

class Generator {
 public:
  Generator(detail::Random random, bool coins) : random_(random), coins_(coins) {
    for (char& bit : usual_word_) bit = any_bit();
  }

  Term whole() {
    if (random_.one_in(coins_ ? 10 : 60)) return tossing(detail::random_idiom(random_, coins_), "");
    const Type type = any_type(random_.one_in(2) ? 0 : 1 + random_.below(3));
    Word word(type.depth(), '0');
    for (char& bit : word) bit = any_bit();
    return tossing(of(type, word, 3 + static_cast<int>(random_.below(22))), word);
  }

 private:
  static constexpr unsigned max_depth = 4;

  struct Variable {
    Type type;
    bool usable;
  };

  // A term that should have a coin gets one.
  Term tossing(const Term& term, const Word& word) {
    if (!coins_ || term.contains(Kind::coin)) return term;
    const Term test = coin();
    return make::ifz(0, test, term, of(term.type(), word, 4));
  }

  Term of(Type type, const Word& word, int size) {
    if (size <= 1) return leaf(type, word);
    for (;;)
      if (const Term term = attempt(type, word, size - 1)) return distributed(term);
  }

  // No term, if the chosen rule cannot conclude this type.
  Term attempt(Type type, const Word& word, int size) {
    using namespace make;
    const unsigned depth = type.depth();
    const unsigned d = random_.below(depth + 1);
    const bool may_deepen = depth < max_depth;
    if (type.is_ground() && random_.one_in(coins_ ? 5 : 12) && !std::exchange(has_idiom_, true))
      return idiom(word, size);
    switch (random_.below(24)) {
      case 0:
      case 1:
      case 2:
      case 3:
      case 4:
        if (!type.is_ground()) return lambda(type, word, size);
        [[fallthrough]];
      case 5:
      case 6: return through_variable(type, word, size);
      case 7:
      case 8: return application(type, word, size);
      case 9:
      case 10: return derivative(type, word, size);
      case 11:
        if (!type.is_ground()) return derivative(type, word, size);
        return arithmetic(of(type, word, size));
      case 12:
      case 13: return conditional(type, word, d, size);
      case 14: return sharing(type, word, d, size);
      case 15:
      case 16:
      case 17: {
        const char bit = any_bit();
        return may_deepen ? proj(bit == '1', d, of(type.lifted(), Word(word).insert(d, 1, bit), size))
                          : Term();
      }
      case 18:
        return d < depth
                   ? inj(word[d] == '1', d, of(type.with_depth(depth - 1), Word(word).erase(d, 1), size))
                   : Term();
      case 19:
        if (d == depth || !may_deepen) return {};
        return theta(d, of(type.lifted(), Word(word).insert(d + random_.below(2), 1, '0'), size));
      case 20:
      case 21: return flipped(type, word, size);
      case 22: return recursion(type, word, size);
      default:
        if (random_.one_in(8)) return zero(type);
        return may_deepen && random_.one_in(2) ? summed(type, word, d, size) : Term();
    }
  }

  Term leaf(Type type, const Word& word) {
    if (!random_.one_in(5))
      if (Term term = through_variable(type, word, 0)) return term;
    if (!type.is_ground()) return lambda(type, word, 0);
    const Term atom = coins_ && random_.one_in(2) ? coin() : make::num(random_.below(3));
    return moved(random_.one_in(6) ? arithmetic(atom) : atom, word);
  }

  Term idiom(const Word& word, int size) {
    Term term = detail::random_idiom(random_, coins_);
    while (!term.type().is_ground()) term = make::app(term, argument(term.type().domain(), size / 3));
    return moved(term, word);
  }

  Term arithmetic(const Term& operand) {
    return (random_.one_in(2) ? make::succ : make::pred)(operand.type().depth(), operand);
  }

  Term lambda(Type type, const Word& word, int size) {
    const Name name = fresh_name(type.domain());
    return make::lam(name, type.domain(),
                     under({type.domain(), true}, [&] { return of(type.codomain(), word, size); }));
  }

  Term through_variable(Type type, const Word& word, int size) {
    std::vector<unsigned> fitting;
    for (unsigned index = 0; index < scope_.size(); ++index) {
      auto [result, usable] = scope_[scope_.size() - 1 - index];
      while (result.arity() > type.arity()) result = result.codomain();
      // The arguments of a leaf are leaves, so their nesting needs a bound.
      if (usable && result.with_depth(0) == type.with_depth(0) && nesting_ < 3) fitting.push_back(index);
    }
    if (fitting.empty()) return {};
    const unsigned index = fitting[std::min(random_.below(fitting.size()), random_.below(fitting.size()))];
    Term term = make::var(index, scope_[scope_.size() - 1 - index].type);
    const auto count = static_cast<int>(term.type().arity() - type.arity());
    nesting_ += size == 0 ? 1 : 0;
    for (int i = 0; i < count; ++i) term = make::app(term, argument(term.type().domain(), size / count));
    nesting_ -= size == 0 ? 1 : 0;
    return moved(term, word);
  }

  Term application(Type type, const Word& word, int size) {
    const Type domain = any_type(random_.below(3));
    const Term function = of(Type::arrow(domain, type), word, size - size / 3);
    return make::app(function, argument(domain, size / 3));
  }

  Term derivative(Type type, const Word& word, int size) {
    if (type.depth() == 0) return make::proj(true, 0, derivative(type.lifted(), "1", size));
    const Type result = type.with_depth(type.depth() - 1);
    if (!type.is_ground() && type.domain().depth() > 0) {
      const Type domain = type.domain().with_depth(type.domain().depth() - 1);
      return make::diff(of(Type::arrow(domain, result.codomain()), word.substr(1), size));
    }
    const Type domain = any_type(random_.one_in(3) ? 1 + random_.below(2) : 0);
    const Term function = make::diff(of(Type::arrow(domain, result), word.substr(1), size - size / 3));
    return make::app(function, of(domain.lifted(), word[0] + usual(domain), size / 3));
  }

  Term conditional(Type type, const Word& word, unsigned d, int size) {
    const Type branches = type.with_depth(type.depth() - d);
    const Term test = of(Type::nat(d), word.substr(0, d), size / 3);
    // A branch is where a zero does least harm.
    const Term if_zero =
        random_.one_in(12) ? zero_in_context(branches) : of(branches, word.substr(d), size / 3);
    return make::ifz(d, test, if_zero, of(branches, word.substr(d), size / 3));
  }

  Term zero_in_context(Type type) {
    const Term zero = make::zero(type.lifted());
    return make::proj(true, 0, random_.one_in(2) ? zero : make::inj(false, 0, leaf(type, usual(type))));
  }

  Term sharing(Type type, const Word& word, unsigned d, int size) {
    const Term bound = of(Type::nat(d), word.substr(0, d), size / 2);
    const Name name = fresh_name(Type::nat());
    return make::let(d, name, bound, under({Type::nat(), true}, [&] {
                       return of(type.with_depth(type.depth() - d), word.substr(d), size / 2);
                     }));
  }

  Term flipped(Type type, Word word, int size) {
    if (type.depth() < 2 || (type.depth() < max_depth && random_.one_in(3))) {
      const char bit = any_bit();
      const unsigned d = random_.below(type.depth() + 1);
      return make::proj(bit == '1', d, flipped(type.lifted(), word.insert(d, 1, bit), size));
    }
    const unsigned length = random_.below(type.depth() - 1);
    const unsigned d = random_.below(type.depth() - 1 - length);
    std::rotate(word.begin() + d, word.begin() + d + 1, word.begin() + d + length + 2);
    return make::flip(length, d, of(type, word, size));
  }

  Term summed(Type type, const Word& word, unsigned d, int size) {
    using namespace make;
    if (random_.one_in(2)) {
      const Term pair = of(type.lifted(), Word(word).insert(d, 1, any_bit()), size / 2);
      return sum(proj(false, d, pair), proj(true, d, pair));
    }
    const Term square = of(type.lifted(2), Word(word).insert(d, random_.one_in(2) ? "01" : "10"), size / 2);
    return sum(proj(true, d, proj(false, d, square)), proj(false, d, proj(true, d, square)));
  }

  // An arbitrary fixpoint seldom ends, so most have a way out: a coin, or a numeral that counts down.
  Term recursion(Type type, const Word& word, int size) {
    using namespace make;
    if (random_.one_in(3)) return fix(of(Type::arrow(type, type), word, size));
    if (coins_ && !random_.one_in(3))
      return fix(lam("again", type, under({type, true}, [&] {
                       const Term test = coin();
                       const Term base = under_hidden([&] { return of(type, word, size / 3); });
                       return ifz(0, test, base, of(type, word, size - size / 3));
                     })));
    const Type nat = Type::nat();
    const Type loop = Type::arrow(nat, type);
    const Term body = under({loop, false}, [&] {
      return under({nat, true}, [&] {
        const Term base = of(type, word, size / 3);
        const Term step = lambda(Type::arrow(type, type), word, size / 3);
        return ifz(0, var(0, nat), base, app(step, app(var(1, loop), pred(0, var(0, nat)))));
      });
    });
    return app(fix(lam("loop", loop, lam("n", nat, body))), of(nat, "", size / 3));
  }

  // L[M + N] is sometimes written L[M] + L[N], which is the third way to type a sum.
  Term distributed(const Term& term) {
    if (!is_linear(term.kind()) || !term[0].is(Kind::sum) || random_.one_in(2)) return term;
    return make::sum(term.with_operand(0, term[0][0]), term.with_operand(0, term[0][1]));
  }

  // From the usual word of its type to this word, by projections and injections.
  Term moved(Term term, const Word& word) {
    Word has = usual(term.type());
    if (has.size() == word.size() && random_.one_in(4)) return term;  // a generic argument has every word
    for (; !word.ends_with(has); has.erase(0, 1)) term = make::proj(has[0] == '1', 0, term);
    for (std::size_t k = word.size() - has.size(); k-- > 0;) term = make::inj(word[k] == '1', 0, term);
    return term;
  }

  // Arguments are made, and variables are expected, at one word for each depth.
  Word usual(Type type) const { return usual_word_.substr(usual_word_.size() - type.depth()); }
  Term argument(Type type, int size) { return of(type, usual(type), size); }

  Type any_type(unsigned order) {
    Type type = Type::nat(random_.one_in(2) ? 0 : random_.one_in(3) ? 2 : 1);
    if (order > 0 && random_.one_in(4)) type = Type::arrow(any_type(0), type);
    return order == 0 ? type : Type::arrow(any_type(order - 1), type);
  }

  template <class Build>
  Term under(Variable variable, Build build) {
    scope_.push_back(variable);
    Term term = build();
    scope_.pop_back();
    return term;
  }

  template <class Build>
  Term under_hidden(Build build) {
    scope_.back().usable = false;
    Term term = build();
    scope_.back().usable = true;
    return term;
  }

  Name fresh_name(Type type) const {
    return {(type.is_ground() ? "x" : "f") + std::to_string(scope_.size())};
  }
  char any_bit() { return random_.one_in(2) ? '1' : '0'; }
  Term coin() { return make::coin(std::array{"1/2", "1/3", "3/4", "2/5"}[random_.below(4)]); }

  detail::Random random_;
  bool coins_;
  bool has_idiom_ = false;
  Word usual_word_ = Word(16, '0');
  std::vector<Variable> scope_;
  int nesting_ = 0;
};

// The status of its denotation, if that has no entry. An exception is for the checks to report.
std::optional<Status> status_if_empty(const Term& term) {
  try {
    const Denotation denoted = denote(term, {Model::pcoh, {1, 3}, 10'000});
    return denoted.entries.empty() ? std::optional(denoted.status) : std::nullopt;
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

}  // namespace

// A term that denotes zero compares nothing, so it is drawn again. One term in 32 is taken as it comes, in
// case the zero is the interpreter's mistake.
detail::Draw detail::draw_term(std::uint64_t seed, std::uint64_t index, Chance coins) {
  constexpr int most_draws = 8;
  detail::Random random(seed, index);
  const bool by_chance = random.one_in(5);
  const bool has_coins = coins == Chance::always || (coins == Chance::sometimes && by_chance);
  Draw draw;
  for (int draws_left = random.one_in(32) ? 0 : most_draws;; --draws_left) {
    draw.term = Generator(Random(random.next()), has_coins).whole();
    const std::optional<Status> empty = draws_left > 0 ? status_if_empty(draw.term) : std::nullopt;
    if (!empty) return draw;
    ++(empty == Status::exact ? draw.zero : draw.unfinished);
  }
}

Term random_term(std::uint64_t seed, std::uint64_t index, Chance coins) {
  return detail::draw_term(seed, index, coins).term;
}

}  // namespace cohdiff
