#include "semantics/interpretation/value.hpp"

#include <algorithm>

namespace cohdiff::detail {
namespace {

const Term::Node* code_of(const Value* value) { return value->term ? value->term->identity() : nullptr; }

}  // namespace

Demand Value::relevant_part(Demand demand, Level level, bool mentions_window) {
  if (!mentions_window) demand.room = 0;
  demand.spent &= Demand::bit(level + 1) - 1;
  return demand;
}

std::size_t ValueStore::Hash::operator()(const Value* value) const {
  std::size_t hash = value->series ? hash_value(*value->series) : value->number;
  boost::hash_combine(hash, code_of(value));
  boost::hash_combine(hash, value->level);
  boost::hash_range(hash, value->parts.begin(), value->parts.end());
  return hash;
}

bool ValueStore::Equal::operator()(const Value* left, const Value* right) const {
  return left->form == right->form && left->number == right->number && code_of(left) == code_of(right) &&
         left->level == right->level && left->type == right->type && left->parts == right->parts &&
         (!left->series || *left->series == *right->series);
}

const Value* ValueStore::intern(Value value) {
  for (const Value* part : value.parts)
    if (part) {
      value.level = std::max(value.level, part->level);
      value.mentions_window |= part->mentions_window;
    }
  if (const auto found = index_.find(&value); found != index_.end()) return *found;
  fuel_.spend(3);
  if (value.series) value.series = &meanings_.emplace_back(*value.series);
  return *index_.insert(&values_.emplace_back(std::move(value))).first;
}

const Value* ValueStore::numeral(std::uint64_t number) {
  return intern({.form = Value::Form::numeral, .number = number});
}

const Value* ValueStore::known(const Series& series, Type type) {
  if (series.is_numeral()) return numeral(series.addends[0].value);
  fuel_.spend(3 + 2 * series.addends.size());
  Value value{.form = Value::Form::known, .type = type, .series = &series};
  for (const Addend& addend : series.addends) {
    value.mentions_window |= addend.monomial.size > 0;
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
      return numeral(term.is(Kind::succ) ? n->number + 1 : std::max<std::uint64_t>(n->number, 1) - 1);

  fuel_.spend(1 + term.scope() / 4);
  Value value{
      .form = Value::Form::closure, .type = term.type(), .term = &term, .parts = Values(term.scope())};
  const Scope* link = &scope;
  for (unsigned index = 0, links = 0; index < term.scope(); ++index) {
    if (term.may_use(index)) value.parts[index] = (*link)[index - links];
    if (link->outer) link = link->outer, ++links;
  }
  return intern(std::move(value));
}

const Value* ValueStore::generic(Type type, Level level) {
  return intern({.form = Value::Form::generic, .mentions_window = true, .level = level, .type = type});
}

const Value* ValueStore::tangent(const Value* pair, Level token) {
  const Type type = pair->type.with_depth(pair->type.depth() - 1);
  return intern({.form = Value::Form::tangent, .level = token, .type = type, .parts = {pair}});
}

const Value* ValueStore::perturbed(const Value* base, const Value* direction) {
  return intern({.form = Value::Form::perturbed,
                 .mentions_window = true,
                 .level = 1,
                 .type = base->type,
                 .parts = {base, direction}});
}

}  // namespace cohdiff::detail
