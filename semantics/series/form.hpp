// A denotation with no window: a finite expression in variables and their derivatives.
#pragma once

#include <boost/container/flat_set.hpp>
#include <boost/container/small_vector.hpp>
#include <deque>

#include "models/point.hpp"
#include "syntax/symbolic/rational_function.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail::series {

// A variable, an index that ranges over the numerals, or a named series. 0 is none of them.
using Symbol = std::uint32_t;
using Symbols = boost::container::flat_set<Symbol>;

template <class T>
using Few = boost::container::small_vector<T, 3>;

// (index ∸ minus) + plus, where ∸ stops at 0. With no index, it is `plus`.
struct Numeral {
  Symbol index = 0;
  std::uint64_t minus = 0;
  std::uint64_t plus = 0;

  auto operator<=>(const Numeral&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Range {
  static constexpr std::uint64_t endless = UINT64_MAX;

  std::uint64_t low = 0;
  std::uint64_t high = endless;  // included

  bool contains(std::uint64_t n) const { return low <= n && n <= high; }
  auto operator<=>(const Range&) const = default;  // NOLINT(modernize-use-nullptr)
};

// 1 if the index is in the range, and otherwise 0.
struct Guard {
  Symbol index;
  Range range;

  auto operator<=>(const Guard&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Form;

struct Direction {
  std::size_t position;  // of the argument that moves
  const Form* form;
};

// The coefficient at `word` and `index` of a derivative of `head`. It binds the index in the rest of its
// addend, which is summed over all its values.
struct Factor {
  Symbol head;
  Few<const Form*> arguments;
  Few<Direction> directions;
  Word word;
  Symbol index;
};

// The infinitesimals of the enclosing Ds, in order. Each has the square 0.
using Token = std::uint32_t;
using Tokens = Few<Token>;

struct Addend {
  RationalFunction weight;
  Few<const Factor*> factors;
  Few<Guard> guards;  // at most one for each index, in their order
  Tokens tokens;      // none once it is in a Form
  Word word;
  Numeral numeral;

  Range range_of(Symbol index) const;
};

using Sum = std::vector<Addend>;

// λ parameters. Σ addends
struct Form {
  Type type;
  Few<Symbol> parameters;
  Sum addends;
  Symbols free;         // a named series counts only inside its own recursion; elsewhere what it uses does
  Symbol variable = 0;  // if the form is the η-expansion of one
};

struct Declaration {
  Type type = Type::nat();
  Name name;  // what the user called it, if anything
  // Of a named series, which is the least solution of these definitions.
  const Form* definition = nullptr;
  Symbols uses;  // the free symbols of its recursion
  bool is_index = false;
};

// Owns the forms, and their arithmetic.
class Forms {
 public:
  Forms(std::vector<std::string> probabilities, Fuel& fuel);

  Symbol fresh(Type type);
  Symbol fresh_index();
  Declaration& operator[](Symbol symbol) { return symbols_[symbol]; }
  const Declaration& operator[](Symbol symbol) const { return symbols_[symbol]; }

  const Factor* keep(Factor factor);
  const Form* abstract(Type type, Few<Symbol> parameters, Sum addends);
  // The variables and indices that a form needs, through the named series too. These must all be defined.
  const Symbols& needs(const Form& form);

  RationalFunction times(const RationalFunction& a, const RationalFunction& b) const {
    return a == one ? b : b == one ? a : a * b;
  }
  // It has the numeral of `second`, under both words. None if it is zero.
  std::optional<Addend> product(const Addend& first, const Addend& second);

  Fuel& fuel;
  const FunctionField field;
  const RationalFunction one;

 private:
  Symbols free_in(const Form& form);
  Symbol contracted(const Form& form) const;

  std::deque<Declaration> symbols_ = std::deque<Declaration>(1);
  std::deque<Factor> factors_;
  std::deque<Form> forms_;
  std::map<const Form*, Symbols> needs_;
};

// Adds the weights of addends that differ in nothing else.
Sum collected(Sum sum);
// None if the two share a token.
std::optional<Tokens> joined(const Tokens& first, const Tokens& second);

}  // namespace cohdiff::detail::series
