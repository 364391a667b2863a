// The two ways through a term: rebuilding it, and visiting its parts.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <deque>

#include "syntax/fuel.hpp"
#include "syntax/stack.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

// What becomes of a part that occurs several times.
enum class Sharing {
  undone,        // each occurrence is rebuilt and paid for, which is fastest on a tree
  at_one_depth,  // it is rebuilt once for each number of binders above it
  kept,          // it is rebuilt once, so the callbacks must not look at the binders
};

// Both callbacks are given a part and the number of binders above it. A part that is not `affected` stays as
// it is. Any other costs a unit of fuel and gives way to its `image`, which has its type. Where that is no
// term, its construct stays on rebuilt operands. `image` is also given this traversal, to use on an operand.
template <class Affected, class Image>
class Rebuilding {
 public:
  Rebuilding(Sharing sharing, Fuel& fuel, Affected affected, Image image)
      : sharing_(sharing), fuel_(fuel), affected_(affected), image_(image) {}

  Term operator()(const Term& part, unsigned binders = 0) {
    if (!affected_(part, binders)) return part;
    if (sharing_ == Sharing::undone) return rebuilt(part, binders);
    const std::pair key(part.identity(), sharing_ == Sharing::kept ? 0 : binders);
    if (const auto known = memo_.find(key); known != memo_.end()) return known->second;
    return memo_[key] = rebuilt(part, binders);
  }

 private:
  Term rebuilt(const Term& part, unsigned binders) {
    fuel_.spend();
    return deep([&]() -> Term {
      if (Term image = image_(part, binders, *this)) return image;
      Term::Operands operands;
      for (std::size_t i = 0; i < part.operands().size(); ++i)
        operands[i] = (*this)(part[i], part.binds(i) ? binders + 1 : binders);
      return {part.head(), part.type(), std::move(operands)};
    });
  }

  Sharing sharing_;
  Fuel& fuel_;
  Affected affected_;
  Image image_;
  boost::unordered_flat_map<std::pair<const Term::Node*, unsigned>, Term> memo_;
};

// Puts `image(variable, binders above it)` in place of each free variable.
template <class Image>
Term map_free(const Term& term, Sharing sharing, Fuel& fuel, const Image& image) {
  if (term.is_closed()) return term;
  return Rebuilding(
      sharing, fuel, [](const Term& part, unsigned binders) { return part.scope() > binders; },
      [&](const Term& part, unsigned binders, auto&) {
        return part.is(Kind::var) ? image(part, binders) : Term();
      })(term);
}

// The same for each coin that has a symbolic probability.
template <class Image>
Term map_symbolic_coins(const Term& term, Sharing sharing, Fuel& fuel, const Image& image) {
  return Rebuilding(
      sharing, fuel, [](const Term& part, unsigned) { return part.has_parameters(); },
      [&](const Term& part, unsigned binders, auto&) {
        return part.is(Kind::coin) ? image(part, binders) : Term();
      })(term);
}

// Visits each part once, outermost first. Those below a part are reached through it only if `visit` says so.
template <class Visit>
void for_each_part(const Term& term, const Visit& visit) {
  boost::unordered_flat_set<const Term::Node*> seen;
  for (std::deque<const Term*> queue{&term}; !queue.empty(); queue.pop_front())
    if (const Term& part = *queue.front(); seen.insert(part.identity()).second && visit(part))
      for (const Term& operand : part.operands()) queue.push_back(&operand);
}

}  // namespace cohdiff::detail
