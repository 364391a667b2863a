// A window holds every numeral up to its bound. A few large ones can be tried without all those below.
#include <set>
#include <unordered_map>

#include "semantics/checker/comparison/sides.hpp"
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
  Term table = num(numerals.back());
  for (std::size_t k = numerals.size() - 1; k-- > 0;) {
    Term lowered = var(0, Type::nat());
    for (std::size_t i = 0; i < k; ++i) lowered = pred(0, lowered);
    table = ifz(0, lowered, num(numerals[k]), table);
  }
  std::vector<Type> domains;
  Term term = function;
  while (!term.type().is_ground()) {
    const Type domain = domains.emplace_back(term.type().domain());
    term = app(term, let(domain.depth(), "k", var(term.type().arity() - 1, domain), table));
  }
  for (; !domains.empty(); domains.pop_back()) term = lam("x", domains.back(), term);
  return term;
}

Point with_numerals(const Point& point, const std::vector<std::uint64_t>& numerals) {
  std::vector<Multiset> args = point.args();
  for (Multiset& multiset : args)
    for (Point& element : multiset) element = Point({}, element.word(), numerals[element.value()]);
  return {std::move(args), point.word(), point.value()};
}

}  // namespace cohdiff::detail
