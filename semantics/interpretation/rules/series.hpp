// What a ground term denotes: a power series in formal variables, with leaves as values.
#pragma once

#include <algorithm>
#include <bit>
#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include "semantics/interpretation/rules/numeral.hpp"
#include "semantics/interpretation/rules/semiring.hpp"

namespace cohdiff::detail::interpretation {

// Each D and each generic argument binds a level, one above every level that its operands mention.
// Equal calls thus get equal levels, whatever surrounds them.
using Level = std::uint32_t;

// A token ε, with ε² = 0, is its level. The variable of a point of a generic argument is numbered after
// those.
using Variable = std::uint32_t;
constexpr Variable first_point_variable = 1U << 31;
// The tokens 0 and 1 mark units of a numeral, or a use of an argument, so a D takes a later one.
constexpr Variable last_mark = 1;

using GoalId = std::uint32_t;  // from 1

// For the keys of flat tables, which mix a hash themselves.
inline std::size_t folded(std::size_t hash, std::size_t part) {
  return (std::rotl(hash, 23) ^ part) * 0x9e3779b97f4a7c15;
}
inline std::size_t folded(std::size_t hash, const void* part) {
  return folded(hash, reinterpret_cast<std::uintptr_t>(part));
}

struct Addend;

class PointVariables {
 public:
  Variable of(Level level, const Point& point);
  // A numeral that stands for the point, which `point` gives back.
  std::uint64_t code(const Point& point) { return of(0, point); }
  const Point& point(Variable variable) const { return meanings_[variable - first_point_variable].second; }
  Level level(Variable variable) const {
    return variable < first_point_variable ? variable : meanings_[variable - first_point_variable].first;
  }
  // The variable that stands for a goal which is left for later.
  Variable of_exit(GoalId goal) { return of(0, Point({}, "", goal)); }
  bool is_exit(Variable variable) const { return variable >= first_point_variable && level(variable) == 0; }

  // Puts addends in the order of the points that they spell, without building and comparing those.
  void sort_as_points(std::vector<const Addend*>& addends) const;

 private:
  struct Hash {
    std::size_t operator()(const std::pair<Level, Point>& meaning) const;
  };
  std::vector<std::pair<Level, Point>> meanings_;
  boost::unordered_flat_map<std::pair<Level, Point>, Variable, Hash> variables_;
};

struct PowerProduct {
  boost::container::small_vector<Variable, 4> variables;  // sorted, with repetitions
  std::uint32_t size = 0;                                 // what it takes of the window

  bool multiply(const PowerProduct& other);  // false if a token meets itself
  bool remove_token(Variable token);         // whether it was there
  bool operator==(const PowerProduct&) const = default;
};

// A weight times a monomial and a leaf. If it waits for a goal, it stands for the series of that goal, with
// the monomial multiplied in, the word put in front and the numeral added.
struct Addend {
  Numeral value;
  PowerProduct monomial;
  Word word;
  Weight weight;
  GoalId goal = 0;

  // Whether it is no more than its numeral and its goal.
  bool is_plain() const { return weight.is_one() && word.empty() && monomial.variables.empty(); }
  bool operator==(const Addend&) const = default;
  friend std::size_t hash_value(const Addend& addend);
};

using Addends = boost::container::small_vector<Addend, 1>;

struct Series {
  Addends addends;

  static Series numeral(Numeral value) { return {{Addend{value}}}; }
  static Series waiting_for(GoalId goal) { return {{Addend{.goal = goal}}}; }

  bool is_numeral() const { return addends.size() == 1 && addends[0].is_plain() && addends[0].goal == 0; }
  bool waits() const { return std::ranges::any_of(addends, &Addend::goal); }

  void add(Series other, Semiring& semiring);
  // Sorts the addends and adds up like ones.
  void normalise(Semiring& semiring);

  bool operator==(const Series&) const = default;
};

}  // namespace cohdiff::detail::interpretation
