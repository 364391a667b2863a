// A window holds every numeral up to its bound. A few large ones can be tried without all those below.
#include <set>
#include <unordered_map>

#include "semantics/checker/comparison/sides.hpp"
#include "semantics/support/probes.hpp"
#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// A tower of succ and pred mentions its height, on top of what its operands mention.
class Mentions {
 public:
  std::uint64_t largest_in(const Term& term) {
    if (const auto known = largest_.find(term.identity()); known != largest_.end()) return known->second;
    const auto is_step = [](const Term& m) { return m.is(Kind::succ) || m.is(Kind::pred); };
    std::uint64_t largest = term.is(Kind::num) ? term.number() : 0;
    for (const Term& operand : term.operands()) {
      const std::uint64_t inside = deep([&] { return largest_in(operand); });
      if (!is_step(term)) all.insert(inside);
      largest = std::max(largest, inside);
    }
    return largest_[term.identity()] = largest + (is_step(term) ? 1 : 0);
  }

  std::set<std::uint64_t> all;

 private:
  std::unordered_map<const Term::Node*, std::uint64_t> largest_;
};

// The η-expansion of a closed term or a variable, with a table on its result. Its arguments have `inward` on
// theirs, their arguments `outward`, and so on. A table is a term in one variable.
Term translated(const Term& subject, const Term& table, const Term& inward, const Term& outward) {
  using namespace make;
  std::vector<Type> domains;
  Term term =
      subject.is(Kind::var) ? var(subject.number() + subject.type().arity(), subject.type()) : subject;
  while (!term.type().is_ground()) {
    const Term argument = var(term.type().arity() - 1, domains.emplace_back(term.type().domain()));
    term = app(term, deep([&] { return translated(argument, inward, outward, inward); }));
  }
  if (!table.is(Kind::var)) term = let(term.type().depth(), "k", term, table);
  for (; !domains.empty(); domains.pop_back()) term = lam("x", domains.back(), term);
  return term;
}

}  // namespace

std::vector<std::uint64_t> mentioned_numerals(const Sides& sides) {
  constexpr std::size_t most = 12;
  constexpr std::uint64_t largest_literal = (std::uint64_t{1} << 53) - 1;
  Mentions mentions;
  for (const Term* side : {&sides.left, &sides.right}) mentions.all.insert(mentions.largest_in(*side));
  std::set<std::uint64_t> numerals{0};
  for (auto n = mentions.all.rbegin(); n != mentions.all.rend() && numerals.size() < most; ++n)
    for (const std::uint64_t near : {std::max<std::uint64_t>(*n, 1) - 1, *n, *n + 1})
      numerals.insert(std::min(near, largest_literal));
  return {numerals.begin(), numerals.end()};
}

Term on_numerals(const Term& function, const std::vector<std::uint64_t>& numerals) {
  using namespace make;
  if (numerals.back() + 1 == numerals.size()) return function;
  const Term k = var(0, Type::nat());
  Term numeral_at = num(numerals.back());
  Term place_of = zero(Type::nat());
  for (std::size_t i = numerals.size(); i-- > 0;) {
    Term lowered = k;
    for (std::size_t j = 0; j < i; ++j) lowered = pred(0, lowered);
    if (i + 1 < numerals.size()) numeral_at = ifz(0, lowered, num(numerals[i]), numeral_at);
    place_of = ifz(0, is_equal(k, numerals[i]), num(i), place_of);
  }
  return translated(function, k, numeral_at, place_of);
}

Point with_numerals(const Point& point, const std::vector<std::uint64_t>& numerals) {
  std::vector<Multiset> args = point.args();
  for (Multiset& multiset : args)
    for (Point& element : multiset)
      element = Point(with_numerals(element, numerals).args(), element.word(), numerals[element.value()]);
  return {std::move(args), point.word(), point.value()};
}

}  // namespace cohdiff::detail
