// Leftmost outermost reduction, pushing projections inwards. The looping rules are tamed so:
// D-proj is never used, and two projections swap only to get one past a D or to line them up on a flip.
// `fix` unfolds in head position alone, so a recursive function has a last step.
#include "semantics/rewriting/strategy.hpp"

#include "syntax/stack.hpp"

namespace cohdiff::detail {
namespace {

class RedexSearch {
 public:
  explicit RedexSearch(Fuel& fuel) : fuel_(fuel) {}

  Path path;  // to the redex found

  std::optional<Reduct> in(const Term& term, bool is_head) {
    fuel_.spend();
    if (term.is(Kind::sum)) return std::nullopt;
    if (term.is(Kind::coin) && is_head) return Reduct{Rule::coin, term};
    if (term.is(Kind::proj)) return in_projections(term, is_head);
    if (auto step = linear_rule(term)) return step;
    if (is_head || !term.is(Kind::fix))
      if (auto step = main_rule(term, fuel_)) return step;
    for (std::size_t i = 0; i < term.operands().size(); ++i)
      if (auto step = below(Path(1, i), term[i], is_head && i == 0 && is_linear(term.kind()))) return step;
    return std::nullopt;
  }

 private:
  std::optional<Reduct> below(const Path& steps, const Term& part, bool is_head) {
    path.insert(path.end(), steps.begin(), steps.end());
    auto step = deep([&] { return in(part, is_head); });
    if (!step) path.resize(path.size() - steps.size());
    return step;
  }

  std::optional<Reduct> in_projections(const Term& term, bool is_head) {
    std::vector<const Term*> block;  // outermost first
    for (const Term* m = &term; m->is(Kind::proj); m = &(*m)[0]) block.push_back(m);
    fuel_.spend(block.size());
    const std::size_t last = block.size() - 1;
    const Term& operand = (*block[last])[0];
    const auto at = [&](std::size_t k, std::optional<Reduct> step) {
      if (step) path.insert(path.end(), k, 0);
      return step;
    };

    if (auto step = at(last, linear_rule(*block[last]))) return step;
    if (auto step = at(last, projection_rule(*block[last]))) return step;
    if (operand.is(Kind::flip)) {
      if (const std::size_t needed = operand.number() + 2; needed <= block.size())
        if (auto step = at(block.size() - needed, projection_flip_rule(*block[block.size() - needed])))
          return step;
      for (std::size_t k = last; k-- > 0;)
        if (block[k]->depth() < block[k + 1]->depth()) return at(k, projection_rule(*block[k]));
    }
    if (operand.is(Kind::diff) && !operand[0].is(Kind::lam) && last > 0)
      return at(last - 1, projection_rule(*block[last - 1]));
    return below(Path(block.size(), 0), operand, is_head);
  }

  Fuel& fuel_;
};

}  // namespace

std::optional<Redex> next_redex(const Term& term, Fuel& fuel) {
  RedexSearch search(fuel);
  auto contraction = search.in(term, true);
  if (!contraction) return std::nullopt;
  return Redex{std::move(search.path), std::move(*contraction)};
}

}  // namespace cohdiff::detail
