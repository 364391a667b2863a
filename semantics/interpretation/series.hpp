// What a ground term denotes: a power series in formal variables, with leaves as values.
#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include "semantics/interpretation/semiring.hpp"

namespace cohdiff::detail {

// Each D and each generic argument binds a level, one above every level that its operands mention.
// Equal calls thus get equal levels, whatever surrounds them.
using Level = std::uint32_t;

// A token ε, with ε² = 0, is its level. The variable of a point of a generic argument is numbered after
// those.
using Variable = std::uint32_t;
constexpr Variable first_point_variable = 1U << 31;

struct Addend;

class PointVariables {
 public:
  Variable of(Level level, const Point& point);
  const Point& point(Variable variable) const { return meanings_[variable - first_point_variable].second; }
  Level level(Variable variable) const {
    return variable < first_point_variable ? variable : meanings_[variable - first_point_variable].first;
  }

  // Puts addends in the order of the points that they spell, without building and comparing those.
  void sort_as_points(std::vector<Addend*>& addends) const;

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

struct Addend {
  std::uint64_t value = 0;
  PowerProduct monomial;
  Word word;
  Weight weight;
  std::uint32_t jump = 0;  // if not 0, the series of this call goes on from here, with `value` added

  bool operator==(const Addend&) const = default;
};

using Addends = boost::container::small_vector<Addend, 1>;

// These look at everything but the weights.
bool same_leaf(const Addend& left, const Addend& right);
std::size_t hash_of_leaf(const Addend& addend);

struct Series {
  Addends addends;
  std::optional<Weight> cut;  // of the evaluations that were not followed to their end

  static Series numeral(std::uint64_t value) { return {{Addend{value}}, {}}; }

  bool is_numeral() const {
    return addends.size() == 1 && !cut && addends[0].weight.is_one() && addends[0].word.empty() &&
           addends[0].jump == 0 && addends[0].monomial.variables.empty();
  }

  void add_cut(const Weight& weight, Semiring& semiring) { cut = cut ? semiring.plus(*cut, weight) : weight; }
  void add(Series other, Semiring& semiring);
  // Sorts the addends and adds up like ones. A known weight stays apart from one that has an unknown.
  void normalise(Semiring& semiring);

  // Edits each addend, and keeps those for which `edit` returns true.
  template <class Edit>
  void retain(Fuel& fuel, Edit edit) {
    fuel.spend(addends.size() / 4);
    auto kept = addends.begin();
    for (Addend& addend : addends) {
      if (!edit(addend)) continue;
      if (&*kept != &addend) *kept = std::move(addend);
      ++kept;
    }
    addends.erase(kept, addends.end());
  }

  bool operator==(const Series&) const = default;
  friend std::size_t hash_value(const Series& series);
};

}  // namespace cohdiff::detail
