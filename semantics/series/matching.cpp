#include "semantics/series/matching.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <span>

#include "syntax/stack.hpp"

namespace cohdiff::detail::series {
namespace {

// Searches for a bijection between the pieces, the legs and the atoms of two products.
class Matching {
 public:
  Matching(const Product& left, const Product& right, std::size_t shared, Fuel& fuel,
           const std::function<bool(const Goal&)>& holds)
      : left_(left),
        right_(right),
        shared_(shared),
        fuel_(fuel),
        holds_(holds),
        to_right_(left.atoms.size()),
        to_left_(right.atoms.size()),
        is_read_(right.atoms.size()),
        is_taken_(right.pieces.size()) {}

  bool exists() {
    fuel_.spend(2 + right_.pieces.size());
    if (left_.pieces.size() != right_.pieces.size() || left_.word != right_.word ||
        !unify(left_.numeral, right_.numeral))
      return false;
    note_read(right_.numeral);
    for (const Piece& piece : right_.pieces) {
      note_read(piece.head);
      for (const auto& argument : piece.arguments) note_read({.closure = argument});
      for (const Leg& leg : piece.legs) note_read(leg.numeral);
    }
    return match_pieces(0);
  }

 private:
  bool match_pieces(std::size_t from) {
    if (from == left_.pieces.size()) return true;
    const Piece& piece = left_.pieces[from];
    bool has_tried_idle = false;
    fuel_.spend(1 + right_.pieces.size() / 4);
    for (std::size_t j = 0; j < right_.pieces.size(); ++j) {
      const Piece& other = right_.pieces[j];
      if (is_taken_[j]) continue;
      const std::size_t mark = trail_.size();
      is_taken_[j] = true;
      // Of the coefficients of one ground variable whose indices nothing reads, any will do as well.
      const bool is_idle = !other.head.closure && other.arguments.empty() && !is_read_[other.index.atom];
      if (are_alike(piece, other) && !(is_idle && std::exchange(has_tried_idle, true))) {
        std::vector<bool> is_leg_taken(other.legs.size());
        if (deep([&] { return match_legs(from, piece.legs, other, is_leg_taken); })) return true;
      }
      is_taken_[j] = false;
      undo(mark);
    }
    return false;
  }

  bool match_legs(std::size_t piece, std::span<const Leg> legs, const Piece& other,
                  std::vector<bool>& is_taken) {
    if (legs.empty()) return match_pieces(piece + 1);
    for (std::size_t j = 0; j < other.legs.size(); ++j) {
      if (is_taken[j]) continue;
      fuel_.spend();
      const std::size_t mark = trail_.size();
      is_taken[j] = true;
      if (are_alike(legs[0], other.legs[j]) &&
          deep([&] { return match_legs(piece, legs.subspan(1), other, is_taken); }))
        return true;
      is_taken[j] = false;
      undo(mark);
    }
    return false;
  }

  bool are_alike(const Piece& a, const Piece& b) {
    if (a.word != b.word || a.legs.size() != b.legs.size() || !unify(a.index, b.index) ||
        !a.head.closure != !b.head.closure)
      return false;
    if (a.head.closure ? !are_equal(*a.head.closure, *b.head.closure, a.family) : !unify(a.head, b.head))
      return false;
    for (std::size_t i = 0; i < a.arguments.size(); ++i)
      if (!are_equal(*a.arguments[i], *b.arguments[i], family_within(a.family, i))) return false;
    return true;
  }

  bool are_alike(const Leg& a, const Leg& b) {
    return a.position == b.position && a.word == b.word && unify(a.numeral, b.numeral) &&
           std::ranges::equal(a.parameters, b.parameters, std::bind_front(&Matching::unify, this));
  }

  bool unify(const Binding& a, const Binding& b) {
    if (a.offset != b.offset) return false;
    if (a.atom < shared_ || b.atom < shared_) return a.atom == b.atom;
    if (to_right_[a.atom] || to_left_[b.atom]) return to_right_[a.atom] == b.atom;
    if (left_.atoms[a.atom].range != right_.atoms[b.atom].range) return false;
    to_right_[a.atom] = b.atom;
    to_left_[b.atom] = trail_.emplace_back(a.atom);
    return true;
  }

  void undo(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) to_left_[std::exchange(to_right_[trail_.back()], 0)] = 0;
  }

  void note_read(const Binding& binding) {
    if (binding.atom) is_read_[binding.atom] = true;
    if (!binding.closure) return;
    fuel_.spend();
    for (const Binding& inner : binding.closure->bindings) deep([&] { note_read(inner); });
  }

  // An atom of the right that has no partner yet counts as one more, which asks for more than is needed.
  bool are_equal(const Closure& a, const Closure& b, Family family) {
    if (a.form->type != b.form->type) return false;
    Goal goal{.family = family};
    std::vector<AtomId> numbers(left_.atoms.size() + right_.atoms.size());
    fuel_.spend(numbers.size() / 16);
    const auto numbered = [&](std::size_t place, const Atom& atom) {
      if (!numbers[place]) {
        numbers[place] = goal.atoms.size();
        goal.atoms.push_back(atom);
      }
      return numbers[place];
    };
    const auto on_left = [&](AtomId atom) { return numbered(atom, left_.atoms[atom]); };
    const auto on_right = [&](AtomId atom) {
      if (atom < shared_) return on_left(atom);
      return to_left_[atom] ? on_left(to_left_[atom])
                            : numbered(left_.atoms.size() + atom, right_.atoms[atom]);
    };
    goal.sides[0] = renamed(a, on_left, goal.key);
    const auto half = static_cast<std::ptrdiff_t>(goal.key.size());
    goal.sides[1] = renamed(b, on_right, goal.key);
    if (std::equal(goal.key.begin(), goal.key.begin() + half, goal.key.begin() + half, goal.key.end()))
      return true;
    for (const Atom& atom : goal.atoms) goal.key.insert(goal.key.end(), {atom.range.low, atom.range.high});
    return holds_(goal);
  }

  Closure renamed(const Closure& closure, const std::function<AtomId(AtomId)>& number,
                  std::vector<std::uint64_t>& key) {
    fuel_.spend(1 + closure.bindings.size());
    Closure result = closure;
    key.push_back(reinterpret_cast<std::uintptr_t>(closure.form));
    for (Binding& binding : result.bindings) {
      if (binding.atom) binding.atom = number(binding.atom);
      key.insert(key.end(),
                 {binding.closure ? UINT64_MAX : binding.atom, static_cast<std::uint64_t>(binding.offset)});
      if (binding.closure)
        binding.closure =
            std::make_shared<const Closure>(deep([&] { return renamed(*binding.closure, number, key); }));
    }
    return result;
  }

  const Product& left_;
  const Product& right_;
  std::size_t shared_;
  Fuel& fuel_;
  const std::function<bool(const Goal&)>& holds_;
  std::vector<AtomId> to_right_;
  std::vector<AtomId> to_left_;
  std::vector<AtomId> trail_;  // of the left, in the order in which they got partners
  std::vector<bool> is_read_;  // of the atoms of the right
  std::vector<bool> is_taken_;
};

}  // namespace

std::size_t signature_of(const Product& product, std::size_t shared_atoms) {
  const auto shape = [&](const Binding& binding) {
    const Range& range = product.atoms[binding.atom].range;
    return std::tuple(std::min<std::size_t>(binding.atom, shared_atoms), binding.offset, range.low,
                      range.high);
  };
  std::size_t signature = boost::hash_value(std::tuple(product.word, shape(product.numeral)));
  for (const Piece& piece : product.pieces)
    signature +=
        boost::hash_value(std::tuple(shape(piece.head), piece.word, shape(piece.index), piece.legs.size()));
  return signature;
}

bool products_match(const Product& left, const Product& right, std::size_t shared_atoms, Fuel& fuel,
                    const std::function<bool(const Goal&)>& holds) {
  return Matching(left, right, shared_atoms, fuel, holds).exists();
}

}  // namespace cohdiff::detail::series
