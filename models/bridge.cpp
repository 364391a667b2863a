#include "models/bridge.hpp"

#include <algorithm>

#include "models/differential.hpp"
#include "models/exponential.hpp"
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

// S^depth f at x, for a natural f from S^taken N to S^given N.
Coefficients apply_to_tags(const Morphism& f, std::size_t taken, std::size_t given, std::size_t depth,
                           const Coefficients& x) {
  PointIndex index(f.model());
  const Vector vector = index.vector(x, depth + taken);
  Elements support;
  for (const auto& cell : vector) support.push_back(cell.first);
  const Morphism deep = S(f, depth);
  return index.denotation(
      evaluate(deep, vector, Web(deep.target(), detail::tag_images(support, depth, taken, given))));
}

Coefficients points_up_to(std::size_t max_size, Coefficients denotation) {
  std::erase_if(denotation, [&](const auto& entry) { return entry.first.size() > max_size; });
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
  const auto [word, atom] = detail::split_word(element);
  if (atom.number() >= points_.size()) throw WebMismatch("no point has the number " + to_string(atom));
  const Point& rest = points_[atom.number()];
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

Coefficients apply_D(Model model, const Coefficients& function) {
  PointIndex index(model);
  const Morphism f = index.kleisli(function);
  return index.denotation(D(f).on(index.results(function, 1)));
}

Coefficients apply_pi(Model model, unsigned i, std::size_t depth, const Coefficients& x) {
  return apply_to_tags(pi(i, naturals(model)), 1, 0, depth, x);
}

Coefficients apply_iota(Model model, unsigned i, std::size_t depth, const Coefficients& x) {
  return apply_to_tags(iota(i, naturals(model)), 0, 1, depth, x);
}

Coefficients apply_tau(Model model, std::size_t depth, const Coefficients& x) {
  return apply_to_tags(tau(naturals(model)), 2, 1, depth, x);
}

Coefficients apply_flip(Model model, std::size_t l, std::size_t depth, const Coefficients& x) {
  return apply_to_tags(flip(l, naturals(model)), l + 2, l + 2, depth, x);
}

Coefficients apply_on_numerals(Model model, const std::function<std::uint64_t(std::uint64_t)>& map,
                               std::size_t depth, const Coefficients& x) {
  PointIndex index(model);
  const auto numeral = [&](std::uint64_t value) { return index.element(Point({}, "", value)); };
  const auto columns = std::make_shared<detail::Columns>();
  Elements window;
  for (const auto& [point, coefficient] : x) {
    if (!point.args().empty() || point.word().size() != depth)
      throw WebMismatch(to_string(point) + " is not a point of D^" + std::to_string(depth) + " nat");
    const Element image = numeral(map(point.value()));
    (*columns)[image][numeral(point.value())] = 1;
    window.push_back(detail::under_word(point.word(), image));
  }
  const Morphism f = detail::from_table(index.object(), index.object(), columns);
  const Vector vector = index.vector(x, depth);
  return index.denotation(evaluate(S(f, depth), vector, Web(index.object(depth), std::move(window))));
}

Coefficients apply_function(Model model, const Coefficients& function, const Coefficients& argument,
                            std::size_t max_size) {
  PointIndex index(model);
  const Morphism f = index.kleisli(function);
  const Vector x = index.vector(argument);
  return points_up_to(max_size, index.denotation(evaluate_kleisli(f, x, index.results(function))));
}

Coefficients compose_functions(Model model, const Coefficients& g, const Coefficients& f,
                               std::size_t max_size) {
  PointIndex index(model);
  const auto fits = [&](const Element& multiset) {
    std::size_t size = 0;
    for (const Element& member : multiset.members()) size += 1 + index.point(member).size();
    return size <= max_size;
  };
  const Morphism composite = kleisli_compose(index.kleisli(g), index.kleisli(f), fits);
  return points_up_to(max_size, index.denotation(composite.on(index.results(g))));
}

}  // namespace cohdiff::category
