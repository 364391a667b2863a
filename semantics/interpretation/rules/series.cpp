#include "semantics/interpretation/rules/series.hpp"

#include <algorithm>
#include <boost/algorithm/apply_permutation.hpp>
#include <numeric>

namespace cohdiff::detail::interpretation {
namespace {

void hash_point(std::size_t& hash, const Point& point) {
  for (const Multiset& multiset : point.args()) {
    boost::hash_combine(hash, multiset.size());
    for (const Point& element : multiset) hash_point(hash, element);
  }
  boost::hash_combine(hash, point.word());
  boost::hash_combine(hash, point.value());
}

bool precedes(const Addend& left, const Addend& right) {
  if (const auto order = left.value <=> right.value; std::is_neq(order)) return std::is_lt(order);
  if (left.monomial.size != right.monomial.size) return left.monomial.size < right.monomial.size;
  if (left.monomial.variables != right.monomial.variables)
    return left.monomial.variables < right.monomial.variables;
  if (left.goal != right.goal) return left.goal < right.goal;
  return left.word < right.word;
}

}  // namespace

std::size_t PointVariables::Hash::operator()(const std::pair<Level, Point>& meaning) const {
  std::size_t hash = meaning.first;
  hash_point(hash, meaning.second);
  return hash;
}

Variable PointVariables::of(Level level, const Point& point) {
  const auto [entry, is_new] =
      variables_.try_emplace({level, point}, first_point_variable + meanings_.size());
  if (is_new) meanings_.emplace_back(level, point);
  return entry->second;
}

// Multisets compare element by element, so where two addends first differ, a variable of a later argument
// means that this argument's multiset has ended, and comes first.
void PointVariables::sort_as_points(std::vector<const Addend*>& addends) const {
  std::vector<std::uint32_t> order(meanings_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::uint32_t i) {
    return std::pair<Level, const Point&>(~meanings_[i].first, meanings_[i].second);
  });
  std::vector<std::uint32_t> rank(order.size());
  for (std::uint32_t i = 0; i < order.size(); ++i) rank[order[i]] = i;

  using Key = boost::container::small_vector<std::uint32_t, 8>;
  std::vector<std::pair<Key, const Addend*>> keyed(addends.size());
  for (std::size_t k = 0; k < addends.size(); ++k) {
    Key& key = keyed[k].first;
    keyed[k].second = addends[k];
    key.push_back(addends[k]->monomial.size);
    for (const Variable variable : addends[k]->monomial.variables)
      key.push_back(rank[variable - first_point_variable]);
    std::sort(key.begin() + 1, key.end(), [&](std::uint32_t a, std::uint32_t b) {
      return std::pair(meanings_[order[a]].first, a) < std::pair(meanings_[order[b]].first, b);
    });
  }
  std::ranges::sort(keyed, [](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first < b.first;
    return std::tie(a.second->word, a.second->value) < std::tie(b.second->word, b.second->value);
  });
  std::ranges::transform(keyed, addends.begin(), &std::pair<Key, const Addend*>::second);
}

bool PowerProduct::multiply(const PowerProduct& other) {
  for (const Variable variable : other.variables) {
    const auto place = std::lower_bound(variables.begin(), variables.end(), variable);
    if (variable < first_point_variable && place != variables.end() && *place == variable) return false;
    variables.insert(place, variable);
  }
  size += other.size;
  return true;
}

bool PowerProduct::remove_token(Variable token) {
  const auto place = std::lower_bound(variables.begin(), variables.end(), token);
  if (place == variables.end() || *place != token) return false;
  variables.erase(place);
  return true;
}

void Series::add(Series other, Semiring& semiring) {
  addends.insert(addends.end(), std::make_move_iterator(other.addends.begin()),
                 std::make_move_iterator(other.addends.end()));
  normalise(semiring);
}

void Series::normalise(Semiring& semiring) {
  if (std::ranges::adjacent_find(addends, std::not_fn(precedes)) == addends.end()) return;

  // Addends are large, so their positions are sorted.
  boost::container::small_vector<std::uint32_t, 32> from(addends.size());
  std::iota(from.begin(), from.end(), 0);
  std::stable_sort(from.begin(), from.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return precedes(addends[a], addends[b]); });
  boost::algorithm::apply_permutation(addends, from);

  auto last = addends.begin();
  for (auto next = last + 1; next != addends.end(); ++next) {
    if (!precedes(*last, *next))
      last->weight = semiring.plus(last->weight, next->weight);
    else if (++last != next)
      *last = std::move(*next);
  }
  addends.erase(last + 1, addends.end());
}

std::size_t hash_value(const Addend& addend) {
  std::size_t hash = boost::hash_value(std::tie(addend.value, addend.word, addend.weight));
  boost::hash_range(hash, addend.monomial.variables.begin(), addend.monomial.variables.end());
  return hash;
}

}  // namespace cohdiff::detail::interpretation
