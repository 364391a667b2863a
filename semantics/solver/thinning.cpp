// An unknown with x = ax + r and a < 1 equals r / (1 - a). Each round substitutes a set of such unknowns of
// which no two are neighbours. So a path is halved each time, and only the last few rounds meet long numbers,
// where solving it whole would find a long number for every unknown.
#include <algorithm>

#include "semantics/solver/reduction.hpp"

namespace cohdiff::solver {
namespace {

// Adds up like monomials.
void collect(Polynomial& polynomial, Arithmetic& arithmetic) {
  arithmetic.spend(1 + polynomial.size() / 2);
  if (!std::ranges::is_sorted(polynomial, {}, &Monomial::factors))
    std::ranges::sort(polynomial, {}, &Monomial::factors);
  std::size_t count = 0;
  for (Monomial& term : polynomial) {
    if (count > 0 && polynomial[count - 1].factors == term.factors) {
      Rational& sum = polynomial[count - 1].coefficient;
      sum = arithmetic.add(sum, term.coefficient, Rounding::exact);
    } else if (&polynomial[count++] != &term) {
      polynomial[count - 1] = std::move(term);
    }
  }
  polynomial.resize(count);
}

class Thinning {
 public:
  Thinning(Question& question, Arithmetic& arithmetic)
      : equations_(question.system.equations), arithmetic_(arithmetic), is_needed_(equations_.size()) {
    for (const Unknown x : question.wanted) is_needed_[x] = true;
    for (const std::vector<Unknown>& members : question.system.subdistributions)
      for (const Unknown x : members) is_needed_[x] = true;
    for (Unknown x = 0; x < equations_.size(); ++x) {
      if (equations_[x].empty()) continue;
      left_.push_back(x);
      collect(equations_[x], arithmetic_);
      for (const Monomial& monomial : equations_[x])
        if (monomial.factors.size() > 1) {
          is_needed_[x] = true;
          for (const Unknown factor : monomial.factors) is_needed_[factor] = true;
        }
    }
    users_.resize(equations_.size());
    is_near_.resize(equations_.size());
  }

  // Whether another is worth making.
  bool round() {
    for (const Unknown x : left_) users_[x].clear(), is_near_[x] = false;
    for (const Unknown x : left_) {
      arithmetic_.spend(1 + equations_[x].size() / 4);
      for (const Monomial& monomial : equations_[x])
        if (monomial.factors.size() == 1 && monomial.factors[0] != x)
          users_[monomial.factors[0]].push_back(x);
    }
    std::vector<Unknown> staying;
    for (const Unknown x : left_) {
      if (is_cheap(x))
        substitute(x);
      else
        staying.push_back(x);
    }
    std::swap(left_, staying);
    return 16 * left_.size() < 15 * staying.size();
  }

 private:
  static Polynomial::iterator term_in(Unknown x, Polynomial& polynomial) {
    return std::ranges::find_if(
        polynomial, [&](const Monomial& term) { return term.factors.size() == 1 && term.factors[0] == x; });
  }

  bool is_cheap(Unknown x) {
    constexpr std::int64_t most_bits = 1 << 16;
    if (is_needed_[x] || is_near_[x]) return false;
    Polynomial& equation = equations_[x];
    const auto loop = term_in(x, equation);
    const std::size_t terms = equation.size() - (loop == equation.end() ? 0 : 1);
    const std::size_t users = users_[x].size();
    return terms * users <= terms + users + 1 && (loop == equation.end() || loop->coefficient < 1) &&
           std::ranges::all_of(equation,
                               [](const Monomial& term) { return length(term.coefficient) <= most_bits; });
  }

  void substitute(Unknown x) {
    constexpr Rounding exact = Rounding::exact;
    Polynomial value = std::exchange(equations_[x], {});
    if (const auto loop = term_in(x, value); loop != value.end()) {
      const Rational leaving = 1 - loop->coefficient;
      value.erase(loop);
      for (Monomial& term : value) term.coefficient = arithmetic_.divide(term.coefficient, leaving, exact);
    }
    for (const Monomial& term : value)
      for (const Unknown factor : term.factors) is_near_[factor] = true;
    for (const Unknown user : users_[x]) {
      is_near_[user] = true;
      Polynomial& equation = equations_[user];
      const auto use = term_in(x, equation);
      const Rational weight = std::move(use->coefficient);
      equation.erase(use);
      for (const auto& [coefficient, factors] : value)
        equation.push_back({arithmetic_.multiply(weight, coefficient, exact), factors});
      collect(equation, arithmetic_);
    }
  }

  std::vector<Polynomial>& equations_;
  Arithmetic& arithmetic_;
  std::vector<bool> is_needed_;  // it is wanted, vouched for, or has a part in a product
  std::vector<Unknown> left_;
  std::vector<std::vector<Unknown>> users_;
  std::vector<bool> is_near_;  // to one that this round has substituted
};

}  // namespace

void thin(Question& question, Arithmetic& arithmetic) try {
  for (Thinning thinning(question, arithmetic); thinning.round();) continue;
} catch (const TooLong&) {
  throw OutOfRoom("a number is too long to keep exact");
}

}  // namespace cohdiff::solver
