#include "semantics/checker/generator/twins.hpp"

#include "semantics/rewriting/contexts.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// `scope` has the types of the variables, outermost first.
std::vector<Term> changes_of(const Term& m, const std::vector<Type>& scope) {
  using namespace make;
  const Type type = m.type();
  const unsigned d = type.depth();
  std::vector<Term> found;
  if (type.is_ground()) found = {succ(d, m), pred(d, m), succ(d, pred(d, m)), let(d, "n", m, num(0))};
  if (d >= 1) found.insert(found.end(), {inj(false, 0, proj(false, 0, m)), inj(true, 0, proj(false, 0, m))});
  if (d >= 2) found.push_back(flip(0, d - 2, m));
  if (found.empty() || m.is(Kind::fix)) found.push_back(zero(type));
  if (m.is(Kind::proj) || m.is(Kind::inj))
    found.push_back((m.is(Kind::proj) ? proj : inj)(!m.bit(), m.depth(), m[0]));
  if (m.is(Kind::ifz))
    found.insert(found.end(), {ifz(m.depth(), m[0], m[2], m[1]), ifz(m.depth(), m[0], m[1], m[1])});
  if (m.is(Kind::coin)) found.push_back(coin("2/7"));
  if (m.is(Kind::app) && m[1].type() == type) found.insert(found.end(), {m[1], app(m[0], m)});
  for (std::size_t i = 0; i < scope.size() && i < 8; ++i)
    if (scope[scope.size() - 1 - i] == type && m != var(i, type)) found.push_back(var(i, type));
  return found;
}

}  // namespace

// Each part is as likely as another. The two sides of a sum must stay alike, so it is changed as a whole.
Term twin_of(const Term& term, Random& random) {
  Path path;
  std::vector<Type> scope;
  const Term* part = &term;
  for (std::size_t skipped = random.below(term.size()); skipped > 0 && !part->is(Kind::sum);) {
    --skipped;
    std::size_t position = 0;
    for (; skipped >= (*part)[position].size(); ++position) skipped -= (*part)[position].size();
    if (part->binds(position)) scope.push_back(bound_type(*part));
    path.push_back(position);
    part = &(*part)[position];
  }
  const std::vector<Term> changes = changes_of(*part, scope);
  Fuel fuel;
  return replaced(term, path, changes[random.below(changes.size())], fuel);
}

}  // namespace cohdiff::detail
