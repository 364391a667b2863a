// Sharing along lets: what follows a let or a test depends only on the variables that it still uses. It is
// made a call of that closure, so the ways of getting there are added up, and it is evaluated once.
#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {
namespace {

// Whether more lets or tests follow, perhaps after local definitions.
bool goes_on(const Term& rest) {
  const Term* head = &rest;
  for (int i = 0; i < 8 && head->is(Kind::app); ++i) head = &(*head)[0];
  return rest.size() > 24 && (head->is(Kind::let) || head->is(Kind::ifz) || head->is(Kind::lam));
}

// Evaluated in one piece, a chain of n choices would multiply each outcome by up to n weights, and a large
// tree of them would give nothing if the fuel ran out.
bool is_long(const Term& rest) {
  if (rest.size() > 500) return true;
  constexpr int links_of_a_long_one = 12;
  int links = 0;
  const Term* term = &rest;
  for (int steps = 0; steps < 4 * links_of_a_long_one && links < links_of_a_long_one; ++steps) {
    if (term->operands().empty() || term->is(Kind::fix)) return false;
    const bool is_link = term->is(Kind::ifz) || term->is(Kind::let);
    links += is_link ? 1 : 0;
    term = &(*term)[!is_link ? 0 : term->is(Kind::ifz) && (*term)[2].size() >= (*term)[1].size() ? 2 : 1];
  }
  return links == links_of_a_long_one;
}

}  // namespace

// Sharing costs a call, so it is kept for where two ways can meet, which is where a variable is forgotten.
bool Evaluator::is_shared(const Term& term, const Term& rest, const Scope& scope, bool is_one_of_many) {
  if (!takes(Shortcut::sharing) || !goes_on(rest)) return false;
  if (is_one_of_many && is_long(rest)) return true;
  const unsigned bound = term.is(Kind::let) ? 1 : 0;
  if (bound > 0 && !values.uses(rest, 0) && is_one_of_many) return true;
  if (bound > 0 && term[0].is(Kind::var) && scope[term[0].number()]->form == Value::Form::numeral)
    return false;

  auto forgotten = forgotten_.find(&rest);
  if (forgotten == forgotten_.end()) {
    std::vector<unsigned> indices = values.free_variables(term);
    std::erase_if(indices, [&](unsigned index) { return values.uses(rest, index + bound); });
    forgotten = forgotten_.emplace(&rest, std::move(indices)).first;
  }
  // The window's arguments are the same on every way.
  return std::ranges::any_of(forgotten->second, [&](unsigned index) {
    using enum Value::Form;
    const Value& value = *scope[index];
    return value.form == numeral || value.form == known || (value.form == closure && !value.is_fix());
  });
}

}  // namespace cohdiff::detail::interpretation
