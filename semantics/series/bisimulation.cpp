// A goal is assumed while it is being proved. That is sound since every subgoal lies under a factor. Give
// each use of a factor the weight t: a side's terms of degree n + 1 need only those of degree n in the
// subgoals, so by induction each side is below the other. A call and its definition are equal, so either side
// may unfold.
#include "semantics/series/bisimulation.hpp"

#include <algorithm>
#include <set>

#include "semantics/series/matching.hpp"
#include "syntax/stack.hpp"
#include "syntax/symbolic/region.hpp"

namespace cohdiff::detail::series {
namespace {

// Its first numerals, and the size of the point that they make.
Clue clue_of(const Product& product, Clue inside) {
  const auto mention = [&](const Binding& numeral) {
    inside.numerals.insert(product.atoms[numeral.atom].range.low + numeral.offset);
  };
  for (const Piece& piece : product.pieces) {
    mention(piece.index);
    for (const Leg& leg : piece.legs) mention(leg.numeral);
    inside.size += 1 + piece.legs.size();
  }
  mention(product.numeral);
  return inside;
}

class Bisimulation {
 public:
  Bisimulation(Forms& forms, Cuts& cuts, bool has_calls, unsigned most_unfoldings)
      : forms_(forms), cuts_(cuts), has_calls_(has_calls), most_unfoldings_(most_unfoldings) {}

  // Tries the sides as they are, and then with their calls unfolded.
  std::optional<Clue> mismatch_in(const Goal& goal, Relation relation) {
    Atoms atoms = goal.atoms;
    Few<Binding> variables;
    for (std::size_t i = 0; i < goal.sides[0].form->parameters.size(); ++i) {
      variables.push_back({static_cast<AtomId>(atoms.size())});
      atoms.push_back({family_within(goal.family, i)});
    }
    std::array<std::vector<Products>, 2> unfolded;
    const auto unfold = [&](std::size_t side) {
      std::vector<Products>& known = unfolded[side];
      if (!known.empty() && !known.back().could_unfold_more) return false;
      known.push_back(multiplied_out(goal.sides[side], variables, atoms, known.size(), forms_, cuts_));
      return true;
    };
    unfold(0);
    unfold(1);
    std::optional<Clue> clue = imbalance(unfolded[0][0], unfolded[1][0], atoms.size(), relation);
    if (!clue || nested_unfoldings_ == 8 * most_unfoldings_) return clue;

    ++nested_unfoldings_;
    for (unsigned step = 0; step < 2 * most_unfoldings_ && clue && !cuts_.are_too_few; ++step) {
      const std::size_t side = step % 2;
      if (!unfold(side)) continue;
      for (const Products& other : unfolded[1 - side])
        if (clue && !imbalance(side == 0 ? unfolded[0].back() : other, side == 0 ? other : unfolded[1].back(),
                               atoms.size(), relation))
          clue.reset();
    }
    --nested_unfoldings_;
    return clue;
  }

 private:
  using Key = std::vector<std::uint64_t>;

  struct LikeTerms {
    std::vector<const Product*> members;  // the first of either side, and then the others of the left
    RationalFunction excess;              // of the left over the right
    Clue inside;                          // of an argument in which it differs from another
  };

  bool holds(const Goal& goal, Clue& clue) {
    forms_.fuel.spend(4 + goal.key.size() / 4);
    if (assumed_.contains(goal.key)) return true;
    auto failed = failed_.find(goal.key);
    if (failed == failed_.end()) {
      const std::size_t mark = trail_.size();
      trail_.push_back(assumed_.insert(goal.key).first);
      std::optional<Clue> found = deep([&] { return mismatch_in(goal, Relation::equal); });
      if (!found) return true;
      // What was proved since may rest on this goal.
      for (; trail_.size() > mark; trail_.pop_back()) assumed_.erase(trail_.back());
      ++found->size;
      failed = failed_.emplace(goal.key, std::move(*found)).first;
    }
    clue = failed->second;
    return false;
  }

  // Under an assumption matching need not be transitive. So where there are calls, a product of the right
  // must match each one of the left that it cancels.
  bool belongs_to(LikeTerms& like, const Product& product, bool is_of_right, std::size_t shared,
                  Clue& inside) {
    const auto subgoal_holds = [&](const Goal& goal) {
      if (holds(goal, inside)) return true;
      like.inside = inside;
      return false;
    };
    const std::span compared(like.members.data(), has_calls_ && is_of_right ? like.members.size() : 1);
    return std::ranges::all_of(compared, [&](const Product* member) {
      return products_match(*member, product, shared, forms_.fuel, subgoal_holds);
    });
  }

  // Adds like terms, and gives a clue from the smallest that is left over.
  std::optional<Clue> imbalance(const Products& left, const Products& right, std::size_t shared,
                                Relation relation) {
    std::vector<LikeTerms> classes;
    std::map<std::size_t, std::vector<std::size_t>> by_signature;
    for (const Products* side : {&left, &right})
      for (const Product& product : side->all) {
        if (cuts_.are_too_few) return Clue();
        std::vector<std::size_t>& candidates = by_signature[signature_of(product, shared)];
        Clue inside;
        auto own = std::ranges::find_if(candidates, [&](std::size_t k) {
          return belongs_to(classes[k], product, side == &right, shared, inside);
        });
        if (own == candidates.end()) {
          own = candidates.insert(own, classes.size());
          classes.push_back({{&product}, {}, inside});
        } else if (side == &left) {
          classes[*own].members.push_back(&product);
        }
        RationalFunction& excess = classes[*own].excess;
        excess = side == &left              ? excess + product.weight
                 : excess == product.weight ? RationalFunction()
                                            : excess - product.weight;
      }
    std::optional<Clue> smallest;
    for (const LikeTerms& like : classes) {
      if (like.excess.is_zero() || (relation == Relation::below && is_never_positive(like.excess))) continue;
      Clue clue = clue_of(*like.members[0], like.inside);
      if (!smallest || clue.size < smallest->size) smallest = std::move(clue);
    }
    return cuts_.are_too_few ? Clue() : smallest;
  }

  bool is_never_positive(const RationalFunction& weight) {
    if (const auto number = weight.as_constant()) return *number <= 0;
    return !Region(forms_.field).with(weight, Sign::positive).some_point();
  }

  Forms& forms_;
  Cuts& cuts_;
  bool has_calls_;
  unsigned most_unfoldings_;        // of one goal
  unsigned nested_unfoldings_ = 0;  // the goals under way that have unfolded
  std::set<Key> assumed_;
  std::vector<std::set<Key>::iterator> trail_;
  std::map<Key, Clue> failed_;
};

}  // namespace

std::optional<Clue> mismatch(const Form& left, const Form& right, Relation relation, bool has_calls,
                             Forms& forms) {
  const Goal goal{.sides = {Closure{&left}, Closure{&right}}};
  Cuts cuts;
  const auto attempt = [&](unsigned most_unfoldings) {
    for (;;) {
      cuts.are_too_few = false;
      auto clue = Bisimulation(forms, cuts, has_calls, most_unfoldings).mismatch_in(goal, relation);
      if (!cuts.are_too_few) return clue;
    }
  };
  const std::optional<Clue> clue = attempt(0);
  // Unfolding may go on for ever, and most often in vain.
  bool is_proved = !clue;
  if (clue && has_calls)
    forms.fuel.suffices_for(forms.fuel.left() / 4, [&] { is_proved = !attempt(1) || !attempt(4); });
  return is_proved ? std::nullopt : clue;
}

}  // namespace cohdiff::detail::series
