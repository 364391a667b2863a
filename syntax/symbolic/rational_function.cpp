#include "syntax/symbolic/rational_function.hpp"

#include <algorithm>
#include <numeric>

#include "syntax/symbolic/flint.hpp"

namespace cohdiff::detail {

Rational monomial_at(const std::vector<unsigned long>& exponents, const std::vector<Rational>& values,
                     Fuel& fuel) {
  Rational product = 1;
  for (std::size_t i = 0; i < exponents.size(); ++i) {
    if (exponents[i] == 0) continue;
    const std::uint64_t words = exponents[i] * (msb(denominator(values[i])) + 1) / 64;
    fuel.spend(4 + 4 * words + words * words / 16);
    product *= cohdiff::power(values[i], exponents[i]);
  }
  return product;
}

struct FunctionField::Ring {
  fmpz_mpoly_ctx_t context;
};

// FLINT cannot be interrupted, so each operation is paid for before it starts.
class FunctionField::Polynomial {
 public:
  explicit Polynomial(const FunctionField& of) : field(&of) { fmpz_mpoly_init(&value_, ring()); }
  Polynomial(const FunctionField& of, mpz_srcptr constant) : Polynomial(of) {
    fmpz_mpoly_set_fmpz(&value_, FlintInteger(constant).get(), ring());
  }
  Polynomial(const Polynomial& other) : Polynomial(*other.field) {
    fmpz_mpoly_set(&value_, &other.value_, ring());
  }
  Polynomial(Polynomial&& other) noexcept : Polynomial(*other.field) { std::swap(value_, other.value_); }
  Polynomial& operator=(const Polynomial&) = delete;
  ~Polynomial() { fmpz_mpoly_clear(&value_, ring()); }

  static Polynomial variable(const FunctionField& of, std::size_t index) {
    Polynomial result(of);
    fmpz_mpoly_gen(&result.value_, static_cast<long>(index), result.ring());
    return result;
  }

  std::size_t terms() const { return value_.length; }
  bool is_one() const { return fmpz_mpoly_is_one(&value_, ring()) != 0; }
  bool is_constant() const { return fmpz_mpoly_is_fmpz(&value_, ring()) != 0; }
  bool ends_negative() const { return fmpz_sgn(value_.coeffs + value_.length - 1) < 0; }
  std::size_t words() const {
    return terms() * (2 + std::abs(fmpz_mpoly_max_bits(&value_)) / 64 + field->parameters_.size() / 8);
  }
  bool operator==(const Polynomial& other) const {
    return fmpz_mpoly_equal(&value_, &other.value_, ring()) != 0;
  }

  void negate() { fmpz_mpoly_neg(&value_, &value_, ring()); }
  Polynomial operator+(const Polynomial& other) const {
    return with(other, fmpz_mpoly_add, (words() + other.words()) / 4);
  }
  Polynomial operator*(const Polynomial& other) const {
    return with(other, fmpz_mpoly_mul, words() * other.words() / 32);
  }
  Polynomial operator/(const Polynomial& divisor) const {  // which must divide it
    return divisor.is_one() ? *this : with(divisor, fmpz_mpoly_divides, words() * divisor.words() / 32);
  }
  Polynomial common_factor(const Polynomial& other) const {
    if (is_one() || other.is_one()) return is_one() ? *this : other;
    // It may work on dense polynomials of these degrees.
    const auto degree = std::max(fmpz_mpoly_total_degree_si(&value_, ring()),
                                 fmpz_mpoly_total_degree_si(&other.value_, ring()));
    return with(other, fmpz_mpoly_gcd, 30 + words() * other.words() / 8 + degree * degree / 64);
  }

  Rational coefficient(std::size_t term) const {
    Rational number;
    fmpz_get_mpz(mpq_numref(number.backend().data()), value_.coeffs + term);
    return number;
  }

  std::vector<unsigned long> exponents_of(std::size_t term) const {
    std::vector<unsigned long> exponents(field->parameters_.size());
    fmpz_mpoly_get_term_exp_ui(exponents.data(), &value_, static_cast<long>(term), ring());
    return exponents;
  }

  Monomials monomials() const {
    field->fuel_.spend(terms() * (4 + field->parameters_.size() / 4));
    Monomials all;
    for (std::size_t i = 0; i < terms(); ++i) all.emplace(exponents_of(i), coefficient(i));
    return all;
  }

  // `side` is 1 for a numerator and -1 for a denominator.
  void add_factors(Factorisation& found, long side) const {
    constexpr std::size_t largest_to_split = 10'000;
    const std::size_t cost = words() * fmpz_mpoly_total_degree_si(&value_, ring());
    if (cost > largest_to_split) return void(found.powers.emplace_back(monomials(), side));
    field->fuel_.spend(50 + 4 * cost);
    fmpz_mpoly_factor_struct factors{};
    fmpz_mpoly_factor_init(&factors, ring());
    const auto clear = [this](fmpz_mpoly_factor_struct* all) { fmpz_mpoly_factor_clear(all, ring()); };
    const std::unique_ptr<fmpz_mpoly_factor_struct, decltype(clear)> owner(&factors, clear);
    if (fmpz_mpoly_factor(&factors, &value_, ring()) == 0)
      return void(found.powers.emplace_back(monomials(), side));
    found.sign *= fmpz_sgn(factors.constant);
    for (long i = 0; i < factors.num; ++i) {
      Polynomial factor(*field);
      std::swap(factor.value_, factors.poly[i]);
      found.powers.emplace_back(factor.monomials(), side * fmpz_get_si(factors.exp + i));
    }
  }

  Rational at(const std::vector<Rational>& values) const {
    Rational sum;
    for (const auto& [exponents, coefficient] : monomials())
      sum += coefficient * monomial_at(exponents, values, field->fuel_);
    return sum;
  }

  // Appends its steps, and gives its text.
  std::string spelled(std::vector<Formula::Step>& steps) const {
    std::vector<std::vector<unsigned long>> exponents(terms());
    std::vector<std::pair<unsigned long, std::size_t>> by_degree;
    for (std::size_t i = 0; i < terms(); ++i) {
      exponents[i] = exponents_of(i);
      by_degree.emplace_back(std::accumulate(exponents[i].begin(), exponents[i].end(), 0UL), i);
    }
    std::ranges::sort(by_degree);
    std::string text;
    for (const auto& [degree, i] : by_degree) {
      const Rational number = coefficient(i);
      const std::string term = spelled_term(abs(number), exponents[i], steps);
      if (!text.empty() || number < 0)
        steps.push_back({text.empty() ? Operation::negate
                         : number < 0 ? Operation::subtract
                                      : Operation::add});
      text.append(number < 0 ? text.empty() ? "-" : " - " : text.empty() ? "" : " + ").append(term);
    }
    return text;
  }

  const FunctionField* field;

 private:
  using Operation = Formula::Operation;

  fmpz_mpoly_ctx_struct* ring() const { return field->ring_->context; }

  std::string spelled_term(const Rational& factor, const std::vector<unsigned long>& exponents,
                           std::vector<Formula::Step>& steps) const {
    std::string text;
    if (factor != 1 || std::ranges::all_of(exponents, std::logical_not()))
      steps.push_back({Operation::number, text = factor.str()});
    for (std::size_t k = 0; k < exponents.size(); ++k) {
      if (exponents[k] == 0) continue;
      steps.push_back({Operation::parameter, field->parameters_[k]});
      if (exponents[k] > 1) steps.push_back({Operation::power, "", static_cast<unsigned>(exponents[k])});
      if (!text.empty()) steps.push_back({Operation::multiply});
      text.append(text.empty() ? "" : "*").append(field->parameters_[k]);
      if (exponents[k] > 1) text += "**" + std::to_string(exponents[k]);
    }
    return text;
  }

  template <class Routine>
  Polynomial with(const Polynomial& other, Routine operation, std::uint64_t cost) const {
    constexpr const char* degree_limit = "the degree of a formula is past the limit of 2^24";
    field->fuel_.spend(3 + cost);
    Polynomial result(*field);
    if constexpr (std::is_void_v<decltype(operation(&result.value_, &value_, &value_, ring()))>)
      operation(&result.value_, &value_, &other.value_, ring());
    else if (operation(&result.value_, &value_, &other.value_, ring()) == 0)
      throw OutOfRoom(degree_limit);
    field->fuel_.spend(result.words() / 4);
    if (fmpz_mpoly_total_degree_fits_si(&result.value_, ring()) == 0 ||
        fmpz_mpoly_total_degree_si(&result.value_, ring()) > 1 << 24)
      throw OutOfRoom(degree_limit);
    return result;
  }

  fmpz_mpoly_struct value_{};
};

struct RationalFunction::Parts {
  Polynomial top;
  Polynomial bottom;  // whose last term is positive
};

FunctionField::FunctionField(std::vector<std::string> parameters, Fuel& fuel)
    : parameters_(std::move(parameters)), ring_(std::make_unique<Ring>()), fuel_(fuel) {
  free_flint_pool_with_thread();
  fmpz_mpoly_ctx_init(ring_->context, static_cast<long>(parameters_.size()), ORD_DEGLEX);
}

FunctionField::~FunctionField() { fmpz_mpoly_ctx_clear(ring_->context); }

RationalFunction FunctionField::constant(const Rational& value) const {
  return {Polynomial(*this, mpq_numref(value.backend().data())),
          Polynomial(*this, mpq_denref(value.backend().data()))};
}

RationalFunction FunctionField::value_of(const Formula& formula) const {
  return formula.evaluate([&](const Formula::Step& leaf) {
    if (leaf.operation == Formula::Operation::number) return constant(leaf.number());
    const std::size_t index = std::ranges::find(parameters_, leaf.text) - parameters_.begin();
    return RationalFunction(Polynomial::variable(*this, index), constant(1).parts_->top);
  });
}

RationalFunction::RationalFunction(Polynomial top, Polynomial bottom) {
  if (top.terms() == 0) return;
  if (bottom.ends_negative()) top.negate(), bottom.negate();
  parts_ = std::make_shared<const Parts>(Parts{std::move(top), std::move(bottom)});
}

std::optional<Rational> RationalFunction::as_constant() const {
  if (is_zero()) return Rational();
  const auto& [top, bottom] = *parts_;
  return top.is_constant() && bottom.is_constant() ? std::optional(top.coefficient(0) / bottom.coefficient(0))
                                                   : std::nullopt;
}

std::optional<Rational> RationalFunction::at(const std::vector<Rational>& values) const {
  if (is_zero()) return Rational();
  const Rational bottom = parts_->bottom.at(values);
  return bottom == 0 ? std::nullopt : std::optional(parts_->top.at(values) / bottom);
}

Factorisation RationalFunction::factored() const {
  if (is_zero()) return {};
  Factorisation found{1};
  parts_->top.add_factors(found, 1);
  parts_->bottom.add_factors(found, -1);
  return found;
}

std::size_t RationalFunction::words() const {
  return is_zero() ? 0 : parts_->top.words() + parts_->bottom.words();
}

Formula RationalFunction::formula() const {
  if (is_zero()) return {"0", {{Formula::Operation::number, "0"}}};
  std::vector<Formula::Step> steps;
  std::string top = parts_->top.spelled(steps);
  if (parts_->bottom.is_one()) return {std::move(top), std::move(steps)};
  const std::string bottom = parts_->bottom.spelled(steps);
  steps.push_back({Formula::Operation::divide});
  const bool is_product = bottom.find(' ') != std::string::npos ||
                          std::ranges::count(bottom, '*') != (bottom.find("**") == std::string::npos ? 0 : 2);
  return {
      (parts_->top.terms() > 1 ? "(" + top + ")" : top) + "/" + (is_product ? "(" + bottom + ")" : bottom),
      std::move(steps)};
}

RationalFunction RationalFunction::operator-() const {
  if (is_zero()) return {};
  Polynomial top = parts_->top;
  top.negate();
  return {std::move(top), parts_->bottom};
}

// Only a factor that the denominators share can cancel.
RationalFunction RationalFunction::operator+(const RationalFunction& other) const {
  if (is_zero() || other.is_zero()) return is_zero() ? other : *this;
  const auto& [a, b] = *parts_;
  const auto& [c, d] = *other.parts_;
  const Polynomial shared = b == d ? b : b.common_factor(d);
  const Polynomial b_alone = b / shared;
  const Polynomial top = a * (d / shared) + c * b_alone;
  if (top.terms() == 0) return {};
  const Polynomial cancelled = top.common_factor(shared);
  return {top / cancelled, b_alone * (d / cancelled)};
}

RationalFunction RationalFunction::operator*(const RationalFunction& other) const {
  if (is_zero() || other.is_zero()) return {};
  const auto& [a, b] = *parts_;
  const auto& [c, d] = *other.parts_;
  const Polynomial first = a.common_factor(d);
  const Polynomial second = c.common_factor(b);
  return {(a / first) * (c / second), (b / second) * (d / first)};
}

RationalFunction RationalFunction::inverse() const {
  if (is_zero()) throw DivisionByZero();
  return {parts_->bottom, parts_->top};
}

RationalFunction power(const RationalFunction& base, unsigned exponent) {
  if (exponent == 0) return base * base.inverse();
  const RationalFunction half = exponent == 1 ? base : power(base, exponent / 2);
  return exponent == 1 ? half : exponent % 2 == 0 ? half * half : half * half * base;
}

bool RationalFunction::operator==(const RationalFunction& other) const {
  if (is_zero() || other.is_zero()) return is_zero() == other.is_zero();
  return parts_->top == other.parts_->top && parts_->bottom == other.parts_->bottom;
}

}  // namespace cohdiff::detail
