#include "semantics/matrices/webs.hpp"

#include <boost/range/adaptor/reversed.hpp>
#include <cmath>
#include <numeric>

#include "models/summability.hpp"
#include "syntax/source.hpp"

namespace cohdiff {
namespace {

category::Object nested_object(Type type, Model model, Fuel& fuel, std::size_t nesting) {
  nesting += 1 + type.depth();
  detail::require_shallow_web(nesting);
  fuel.spend(2 + type.depth());
  if (type.is_ground()) return S(category::naturals(model), type.depth());
  return S(lolli(bang(nested_object(type.domain(), model, fuel, nesting)),
                 nested_object(type.codomain().with_depth(0), model, fuel, nesting)),
           type.depth());
}

// For each size up to a bound, how many elements have it.
std::vector<double> counts_by_size(Type type, double numerals, std::size_t max_size, Fuel& fuel) {
  std::vector<double> counts(max_size + 1);
  counts[0] = std::ldexp(numerals, static_cast<int>(std::min(type.depth(), 64U)));
  for (; max_size > 0 && !type.is_ground(); type = type.codomain()) {
    fuel.spend(1 + max_size * max_size / 8);
    const std::vector<double> members = counts_by_size(type.domain(), numerals, max_size - 1, fuel);
    // Multiplies by (1 - z^weight)^-n, where n members each take `weight` of the size.
    for (std::size_t weight = 1; weight <= max_size; ++weight)
      for (std::size_t size = max_size; members[weight - 1] > 0 && size >= weight; --size) {
        double multisets = 1;
        for (std::size_t k = 1; k * weight <= size; ++k) {
          multisets = std::min(1e30, multisets * (members[weight - 1] + double(k - 1)) / double(k));
          counts[size] = std::min(1e30, counts[size] + multisets * counts[size - k * weight]);
        }
      }
  }
  return counts;
}

}  // namespace

category::Object object_of(Type type, Model model, Fuel& fuel) { return nested_object(type, model, fuel, 0); }

category::Element element_of(const Point& point) {
  using category::Element;
  Element element = Element::atom(point.value());
  for (const Multiset& multiset : boost::adaptors::reverse(point.args())) {
    category::Elements members;
    for (const Point& member : multiset) members.push_back(element_of(member));
    element = Element::pair(Element::multiset(std::move(members)), element);
  }
  return detail::under_word(point.word(), element);
}

Point point_of(const category::Element& element) {
  auto [word, untagged] = detail::split_word(element);
  std::vector<Multiset> args;
  const category::Element* rest = &untagged;
  for (; rest->kind() == category::Element::Kind::pair; rest = &rest->second()) {
    Multiset& multiset = args.emplace_back();
    for (const category::Element& member : rest->first().members()) multiset.push_back(point_of(member));
  }
  return {std::move(args), std::move(word), rest->number()};
}

void detail::require_shallow_web(std::size_t nesting) {
  if (nesting > 2000) throw WebTooDeep();
}

double detail::count_of_elements(Type type, const Window& window, Fuel& fuel) {
  const std::vector<double> counts =
      counts_by_size(type, static_cast<double>(window.max_nat) + 1, window.max_size, fuel);
  return std::accumulate(counts.begin(), counts.end(), 0.0);
}

}  // namespace cohdiff
