#include "models/point_index.hpp"

#include <algorithm>

#include "models/summability.hpp"

namespace cohdiff::category {
namespace {

Point result_of_function(const Point& point) {
  if (point.args().empty()) throw WebMismatch(to_string(point) + " is not a point of a function type");
  return result_of(point);
}

Coefficients sorted_by_point(Coefficients denotation) {
  std::sort(denotation.begin(), denotation.end(),
            [](const auto& left, const auto& right) { return left.first < right.first; });
  return denotation;
}

}  // namespace

Element PointIndex::element(const Point& point, std::size_t depth) {
  const Word& word = point.word();
  if (word.size() < depth)
    throw WebMismatch(to_string(point) + " is not a point of a type D^" + std::to_string(depth) + " A");
  const Point rest = depth == 0 ? point : Point(point.args(), word.substr(depth), point.value());
  auto found = atoms_.find(rest);
  if (found == atoms_.end()) {
    found = atoms_.emplace(rest, Element::atom(points_.size())).first;
    points_.push_back(rest);
  }
  return detail::under_word(word.substr(0, depth), found->second);
}

Point PointIndex::point(const Element& element) const {
  Word word;
  const Element* atom = &element;
  for (; atom->kind() == Element::Kind::tagged; atom = &atom->untagged())
    word += atom->tag() == 0 ? '0' : '1';
  if (atom->number() >= points_.size()) throw WebMismatch("no point has the number " + to_string(*atom));
  const Point& rest = points_[atom->number()];
  return word.empty() ? rest : Point(rest.args(), word + rest.word(), rest.value());
}

Vector PointIndex::vector(const Coefficients& denotation, std::size_t depth) {
  Vector vector;
  for (const auto& [point, coefficient] : denotation) vector[element(point, depth)] += coefficient;
  return vector;
}

Morphism PointIndex::kleisli(const Coefficients& function) {
  std::vector<Entry> entries;
  for (const auto& [point, coefficient] : function) {
    const Element result = element(result_of_function(point));
    Elements arguments;
    for (const Point& argument : point.args().front()) arguments.push_back(element(argument));
    entries.push_back({Element::multiset(std::move(arguments)), result, coefficient});
  }
  return from_entries(bang(object()), object(), entries);
}

Web PointIndex::results(const Coefficients& function, std::size_t depth) {
  Elements results;
  for (const auto& entry : function) results.push_back(element(result_of_function(entry.first)));
  for (std::size_t i = 0; i < depth; ++i)
    results = detail::joined(detail::all_tagged(0, results), detail::all_tagged(1, results));
  return {object(depth), std::move(results)};
}

Coefficients PointIndex::denotation(const Vector& vector) const {
  Coefficients denotation;
  for (const auto& [element, coefficient] : vector) denotation.emplace_back(point(element), coefficient);
  return sorted_by_point(std::move(denotation));
}

Coefficients PointIndex::denotation(const Matrix& kleisli) const {
  Coefficients denotation;
  for (Entry& entry : kleisli.entries()) {
    Multiset arguments;
    for (const Element& member : entry.source.members()) arguments.push_back(point(member));
    denotation.emplace_back(curried(std::move(arguments), point(entry.target)), std::move(entry.coefficient));
  }
  return sorted_by_point(std::move(denotation));
}

}  // namespace cohdiff::category
