#include "models/summability.hpp"

#include <algorithm>

#include "models/monoidal.hpp"

namespace cohdiff::category {

Morphism S(const Morphism& f, std::size_t times) {
  const Object source = S(f.source(), times);
  return {source, S(f.target(), times), [source, f, times](const Web& window) {
            Elements inner;
            for (const Element& b : window.elements()) inner.push_back(detail::split_word(b, times).second);
            const Matrix t = f.on(Web(f.target(), std::move(inner)));
            return Matrix(source, window, [&](const Element& target) {
              const auto [word, b] = detail::split_word(target, times);
              Vector column;
              for (auto& cell : t.column(b))
                column.emplace(detail::under_word(word, cell.first), std::move(cell.second));
              return column;
            });
          }};
}

Morphism pi(unsigned i, const Object& x) {
  detail::require_bit(i);
  return detail::zero_one(S(x), x, [i](const Element& a) { return Elements{Element::tagged(i, a)}; });
}

Morphism sigma(const Object& x) { return pi(0, x) + pi(1, x); }

Morphism iota(unsigned i, const Object& x) {
  detail::require_bit(i);
  return detail::zero_one(
      x, S(x), [i](const Element& b) { return b.tag() == i ? Elements{b.untagged()} : Elements{}; });
}

Morphism tau(const Object& x) {
  return detail::zero_one(S(x, 2), S(x), [](const Element& b) {
    const auto source = [&](const Word& word) { return detail::under_word(word, b.untagged()); };
    return b.tag() == 0 ? Elements{source("00")} : Elements{source("01"), source("10")};
  });
}

Morphism flip(std::size_t l, const Object& x) {
  const Object object = S(x, l + 2);
  return detail::zero_one(object, object, [l](const Element& target) {
    // From the target back to the source, the first tag returns to the end.
    const auto [word, a] = detail::split_word(target, l + 2);
    return Elements{detail::under_word(word.substr(1) + word.front(), a)};
  });
}

Morphism tensor_strength(unsigned i, const Object& x0, const Object& x1) {
  detail::require_bit(i);
  const Object source = i == 0 ? tensor(S(x0), x1) : tensor(x0, S(x1));
  return detail::zero_one(source, S(tensor(x0, x1)), [i](const Element& b) {
    const Element& a0 = b.untagged().first();
    const Element& a1 = b.untagged().second();
    return Elements{i == 0 ? Element::pair(Element::tagged(b.tag(), a0), a1)
                           : Element::pair(a0, Element::tagged(b.tag(), a1))};
  });
}

Morphism with_strength(unsigned i, const Object& x0, const Object& x1) {
  detail::require_bit(i);
  // The paper identifies S X0 & S X1 with S (X0 & X1). Here their two tags come in opposite orders.
  const Morphism exchange = detail::zero_one(with(S(x0), S(x1)), S(with(x0, x1)), [](const Element& b) {
    const Element& side = b.untagged();
    return Elements{Element::tagged(side.tag(), Element::tagged(b.tag(), side.untagged()))};
  });
  return exchange * (i == 0 ? with(identity(S(x0)), iota(0, x1)) : with(iota(0, x0), identity(S(x1))));
}

Morphism lax_monoidality(const Object& x0, const Object& x1) {
  return tau(tensor(x0, x1)) * S(tensor_strength(0, x0, x1)) * tensor_strength(1, S(x0), x1);
}

}  // namespace cohdiff::category

namespace cohdiff::detail {

using category::Element;

Element under_word(const Word& word, Element element) {
  for (std::size_t i = word.size(); i > 0; --i) element = Element::tagged(word[i - 1] - '0', element);
  return element;
}

std::pair<Word, Element> split_word(const Element& element, std::size_t length) {
  Word word;
  const Element* rest = &element;
  for (; word.size() < length; rest = &rest->untagged()) word += rest->tag() == 0 ? '0' : '1';
  return {std::move(word), *rest};
}

std::pair<Word, Element> split_word(const Element& element) {
  std::size_t length = 0;
  for (const Element* rest = &element; rest->kind() == Element::Kind::tagged; rest = &rest->untagged())
    ++length;
  return split_word(element, length);
}

category::Elements tag_images(const category::Elements& elements, std::size_t depth, std::size_t taken,
                              std::size_t given) {
  category::Elements images;
  for (const Element& element : elements) {
    auto [word, rest] = split_word(element, depth + taken);
    word.resize(depth + given);
    for (std::size_t k = 0; k < (given == 1 ? 2 : std::max<std::size_t>(given, 1)); ++k) {
      if (given == 1) word.back() = k == 0 ? '0' : '1';
      if (given > 1)
        std::rotate(word.begin() + static_cast<std::ptrdiff_t>(depth), word.end() - 1, word.end());
      images.push_back(under_word(word, rest));
    }
  }
  return images;
}

}  // namespace cohdiff::detail
