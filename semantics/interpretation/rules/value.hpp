// What variables stand for. Values are interned, so equal calls are found by comparing pointers.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <deque>
#include <functional>
#include <span>
#include <unordered_map>

#include "semantics/interpretation/rules/series.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail::interpretation {

struct Value;
using Values = boost::container::small_vector<const Value*, 4>;

struct Value {
  enum class Form : std::uint8_t {
    numeral,  // `amount`
    known,    // a ground argument by its meaning, `series`
    closure,  // `term`, with `parts` for the variables that it uses, in order of their indices
    generic,  // the sum of one formal variable for each point of `type`
    tangent,  // x + εu, from the pair in `parts[0]`; ε is the token of `level`
    spelled,  // the points of `parts[0]` as numerals; `number` is its position, or 0 in the window
    // These serve recursion on coefficients.
    live,       // the sum of one formal variable for each live point of the position `number`
    recursive,  // the fix `parts[0]`, as its body sees it in a call with the arguments that follow
  };

  Form form;
  bool mentions_window = false;
  bool mentions_counter = false;
  Level level = 0;  // the highest that it mentions
  Type type = Type::nat();
  std::uint64_t number = 0;
  Numeral amount;
  const Term* term = nullptr;
  const Series* series = nullptr;
  Values parts;
  const std::vector<unsigned>* indices = nullptr;  // of the parts, where the term's own bits do not tell
  std::size_t hash = 0;                            // once it is interned

  const Value* part(unsigned index) const;
  bool is_fix() const { return form == Form::closure && term->is(Kind::fix); }
};

// Arguments and scopes are lists that live on the native stack.
struct Arguments {
  const Value* first;
  const Arguments* rest;
};

inline Values values_of(const Arguments* arguments) {
  Values values;
  for (; arguments; arguments = arguments->rest) values.push_back(arguments->first);
  return values;
}

class ArgumentList {
 public:
  explicit ArgumentList(const Values& arguments) : links_(arguments.size()) {
    for (std::size_t i = links_.size(); i-- > 0; head = &links_[i]) links_[i] = {arguments[i], head};
  }
  ArgumentList(const ArgumentList&) = delete;
  ArgumentList& operator=(const ArgumentList&) = delete;

  const Arguments* head = nullptr;

 private:
  boost::container::small_vector<Arguments, 4> links_;
};

struct Scope {
  const Value* innermost = nullptr;
  const Scope* outer = nullptr;
  const Value* closure = nullptr;  // in the outermost link alone, for the remaining variables

  const Value* operator[](std::size_t index) const {
    const Scope* link = this;
    for (; link->outer; link = link->outer, --index)
      if (index == 0) return link->innermost;
    return link->closure->part(index);
  }
};

class ValueStore {
 public:
  ValueStore(const PointVariables& variables, Fuel& fuel) : variables_(variables), fuel_(fuel) {}

  const Value* intern(Value value);
  const Value* numeral(Numeral amount);
  const Value* known(const Series& series, Type type);  // of a normalised series
  const Value* delayed(const Term& term, const Scope& scope);
  const Value* closure(const Term& term, const Scope& scope);
  const Value* closure_by(const Term& term, const std::function<const Value*(unsigned)>& variable);
  const Value* generic(Type type, Level level);
  const Value* tangent(const Value* pair, Level token);

  // Exactly, in increasing order. One more would keep closures apart that mean the same.
  const std::vector<unsigned>& free_variables(const Term& term);
  bool uses(const Term& term, unsigned index);

 private:
  struct Hash {
    std::size_t operator()(const Value* value) const { return value->hash; }
  };
  struct Equal {
    bool operator()(const Value* left, const Value* right) const;
  };

  template <class Lookup>
  const Value* closed(const Term& term, Lookup variable);

  const PointVariables& variables_;
  Fuel& fuel_;
  std::deque<Value> values_;
  std::deque<Series> meanings_;
  std::vector<const Value*> small_numerals_;
  std::unordered_map<const Term::Node*, std::vector<unsigned>> free_variables_;
  boost::unordered_flat_set<const Value*, Hash, Equal> index_;
};

}  // namespace cohdiff::detail::interpretation
