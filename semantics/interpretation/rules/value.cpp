#include "semantics/interpretation/rules/value.hpp"

#include <algorithm>
#include <bit>

#include "syntax/stack.hpp"

namespace cohdiff::detail::interpretation {
namespace {

const Term::Node* code_of(const Value* value) { return value->term ? value->term->identity() : nullptr; }

// A term has a bit for each of its first 63 variables, which may be set in vain if some variable inside is
// past those.
bool has_exact_bits(const Term& term) {
  return term.is_closed() || std::uint64_t{term.scope()} + term.size() <= 63;
}

}  // namespace

const Value* Value::part(unsigned index) const {
  if (indices) return parts[std::ranges::lower_bound(*indices, index) - indices->begin()];
  return parts[std::popcount(term->identity()->free & ((std::uint64_t{1} << index) - 1))];
}

bool ValueStore::Equal::operator()(const Value* left, const Value* right) const {
  return left->hash == right->hash && left->form == right->form && left->number == right->number &&
         left->amount == right->amount && code_of(left) == code_of(right) && left->level == right->level &&
         left->type == right->type && left->parts == right->parts &&
         (!left->series || *left->series == *right->series);
}

const Value* ValueStore::intern(Value value) {
  std::size_t hash = folded(value.number + hash_value(value.amount), code_of(&value));
  for (const Value* part : value.parts) {
    value.level = std::max(value.level, part->level);
    value.mentions_window |= part->mentions_window;
    value.mentions_counter |= part->mentions_counter;
    hash = folded(hash, part);
  }
  if (value.series) boost::hash_range(hash, value.series->addends.begin(), value.series->addends.end());
  value.hash = folded(hash, value.level);
  if (const auto found = index_.find(&value); found != index_.end()) return *found;
  fuel_.spend(4 + value.parts.size() / 4);
  if (value.series) value.series = &meanings_.emplace_back(*value.series);
  return *index_.insert(&values_.emplace_back(std::move(value))).first;
}

const Value* ValueStore::numeral(Numeral amount) {
  const auto interned = [&] {
    return intern({.form = Value::Form::numeral, .mentions_counter = amount.has_level, .amount = amount});
  };
  if (amount.least >= 1024 || !amount.is_exact()) return interned();
  if (amount.least >= small_numerals_.size()) small_numerals_.resize(amount.least + 1);
  const Value*& known = small_numerals_[amount.least];
  return known ? known : known = interned();
}

const Value* ValueStore::known(const Series& series, Type type) {
  if (series.is_numeral()) return numeral(series.addends[0].value);
  fuel_.spend(3 + 4 * series.addends.size());
  Value value{.form = Value::Form::known, .type = type, .series = &series};
  for (const Addend& addend : series.addends) {
    value.mentions_window |= addend.monomial.size > 0;
    value.mentions_counter |= addend.value.has_level;
    for (const Variable variable : addend.monomial.variables)
      value.level = std::max(value.level, variables_.level(variable));
  }
  return intern(std::move(value));
}

const Value* ValueStore::delayed(const Term& term, const Scope& scope) {
  if (term.is(Kind::var)) return scope[term.number()];
  if (term.is(Kind::num)) return numeral(term.number());
  if ((term.is(Kind::succ) || term.is(Kind::pred)) && term[0].is(Kind::var))
    if (const Value* n = scope[term[0].number()]; n->form == Value::Form::numeral)
      return numeral(term.is(Kind::succ) ? n->amount + 1 : n->amount - 1);

  return closure(term, scope);
}

// `variable` is asked for increasing indices.
template <class Lookup>
const Value* ValueStore::closed(const Term& term, Lookup variable) {
  Value value{.form = Value::Form::closure, .type = term.type(), .term = &term};
  if (has_exact_bits(term)) {
    for (std::uint64_t bits = term.is_closed() ? 0 : term.identity()->free; bits != 0; bits &= bits - 1)
      value.parts.push_back(variable(std::countr_zero(bits)));
  } else {
    value.indices = &free_variables(term);
    for (const unsigned index : *value.indices) value.parts.push_back(variable(index));
  }
  fuel_.spend(1 + value.parts.size() / 4);
  return intern(std::move(value));
}

const Value* ValueStore::closure(const Term& term, const Scope& scope) {
  const Scope* link = &scope;
  unsigned links = 0;
  const Value* value = closed(term, [&](unsigned index) {
    for (; links < index && link->outer; ++links) link = link->outer;
    return (*link)[index - links];
  });
  fuel_.spend(links / 16);
  return value;
}

const Value* ValueStore::closure_by(const Term& term, const std::function<const Value*(unsigned)>& variable) {
  return closed(term, variable);
}

const std::vector<unsigned>& ValueStore::free_variables(const Term& term) {
  if (const auto known = free_variables_.find(term.identity()); known != free_variables_.end())
    return known->second;
  std::vector<unsigned> all;
  if (has_exact_bits(term)) {
    for (unsigned index = 0; index < term.scope(); ++index)
      if (term.may_use(index)) all.push_back(index);
  } else if (term.is(Kind::var)) {
    all.push_back(term.number());
  } else {
    for (std::size_t i = 0; i < term.operands().size(); ++i) {
      const unsigned bound = term.binds(i) ? 1 : 0;
      for (const unsigned index : *deep([&] { return &free_variables(term[i]); }))
        if (index >= bound) all.push_back(index - bound);
    }
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
  }
  fuel_.spend(3 + all.size() / 4);
  return free_variables_[term.identity()] = std::move(all);
}

bool ValueStore::uses(const Term& term, unsigned index) {
  return term.may_use(index) &&
         (has_exact_bits(term) || std::ranges::binary_search(free_variables(term), index));
}

const Value* ValueStore::generic(Type type, Level level) {
  return intern({.form = Value::Form::generic, .mentions_window = true, .level = level, .type = type});
}

const Value* ValueStore::tangent(const Value* pair, Level token) {
  const Type type = pair->type.with_depth(pair->type.depth() - 1);
  return intern({.form = Value::Form::tangent, .level = token, .type = type, .parts = {pair}});
}

}  // namespace cohdiff::detail::interpretation
