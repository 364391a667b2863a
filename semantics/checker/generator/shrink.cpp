#include "semantics/checker/generator/shrink.hpp"

#include <algorithm>
#include <unordered_set>

#include "semantics/support/probes.hpp"
#include "syntax/substitution.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

Term constant_of(Type type, char bit) {
  return constant_function(type, leaf_term(Word(type.depth(), bit), 0));
}

// Smaller terms for the same scope. They may have other types: whatever then fails to type is dropped.
std::vector<Term> simplifications(const Term& term) {
  std::vector<Term> found{make::num(0), make::num(1), make::zero(term.type()), constant_of(term.type(), '0'),
                          constant_of(term.type(), '1')};
  const auto attempt = [&](auto build) {
    try {
      found.push_back(build());
    } catch (const TypeError&) {
      return;
    }
  };
  Fuel fuel;
  if (term.is(Kind::app) && term[0].is(Kind::lam))
    attempt([&] { return substitute(term[0][0], term[1], fuel); });
  for (std::size_t i = 0; i < term.operands().size(); ++i) {
    attempt([&] {
      return term.binds(i) ? substitute(term[i], constant_of(bound_type(term), '0'), fuel) : term[i];
    });
    if (term.is(Kind::lam))
      found.push_back(make::lam(term.name(), bound_type(term), make::var(0, bound_type(term))));
    for (const Term& smaller : simplifications(term[i]))
      attempt([&] {
        Term::Operands operands;
        std::ranges::copy(term.operands(), operands.begin());
        operands[i] = smaller;
        if (term.is(Kind::sum) && i == 0 && smaller.is(Kind::proj) && term[1].is(Kind::proj))
          operands[1] = make::like(term[1], {smaller[0]});
        return make::like(term, operands);
      });
  }
  std::erase_if(found, [&](const Term& other) { return other.size() >= term.size(); });
  return found;
}

// Each subterm, abstracted over the binders above it.
void add_closed_subterms(const Term& term, std::vector<const Term*>& binders, std::vector<Term>& found) {
  Term closed = term;
  for (std::size_t k = binders.size(); !closed.is_closed(); --k)
    closed = make::lam(binders[k - 1]->name(), bound_type(*binders[k - 1]), closed);
  found.push_back(closed);
  for (std::size_t i = 0; i < term.operands().size(); ++i) {
    if (term.binds(i)) binders.push_back(&term);
    add_closed_subterms(term[i], binders, found);
    if (term.binds(i)) binders.pop_back();
  }
}

bool is_well_formed(const Term& term) {
  try {
    Fuel fuel;
    derive_type(term, fuel);
    return true;
  } catch (const TypeError&) {
    return false;  // substitution may be the very thing at fault
  }
}

}  // namespace

Term shrink(Term term, const std::function<bool(const Term&)>& fails) {
  std::unordered_set<Term> tried;
  for (;;) {
    std::vector<Term> candidates = simplifications(term);
    std::vector<const Term*> binders;
    add_closed_subterms(term, binders, candidates);
    std::ranges::stable_sort(candidates, {}, &Term::size);
    const auto next = std::ranges::find_if(candidates, [&](const Term& other) {
      return other.size() < term.size() && tried.insert(other).second && is_well_formed(other) &&
             fails(other);
    });
    if (next == candidates.end()) return term;
    term = *next;
  }
}

}  // namespace cohdiff::detail
