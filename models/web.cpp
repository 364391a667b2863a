#include "models/web.hpp"

#include <algorithm>
#include <functional>

namespace cohdiff::category {
namespace {

class WebLister {
 public:
  explicit WebLister(const Window& window) : window_(window) {}

  // Smaller elements first, so that a loop over them may stop at the first that is too large.
  Elements list(const Object& object, std::size_t max_size) {
    const std::vector<Object>& of = object.operands();
    Elements found;
    switch (object.kind()) {
      case Object::Kind::atoms:
        for (std::uint64_t n = 0; n < object.atom_count() && n <= window_.max_nat; ++n)
          add(found, Element::atom(n));
        break;
      case Object::Kind::tensor:
      case Object::Kind::lolli:
        add_pairs(found, list(of[0], max_size), list(of[1], max_size), max_size);
        break;
      case Object::Kind::with:
        add_tagged(found, 0, list(of[0], max_size));
        add_tagged(found, 1, list(of[1], max_size));
        break;
      case Object::Kind::summable: {
        const Elements inner = list(of[0], max_size);
        add_tagged(found, 0, inner);
        add_tagged(found, 1, inner);
        break;
      }
      case Object::Kind::bang:
        add_multisets(found, {}, max_size == 0 ? Elements() : list(of[0], max_size - 1), 0, max_size);
        break;
    }
    std::sort(found.begin(), found.end());
    return found;
  }

 private:
  void add(Elements& found, Element element) {
    if (element.size() >= allowance_) throw WindowTooLarge(window_);
    allowance_ -= 1 + element.size();
    found.push_back(std::move(element));
  }

  void add_tagged(Elements& found, unsigned tag, const Elements& elements) {
    for (const Element& element : elements) add(found, Element::tagged(tag, element));
  }

  void add_pairs(Elements& found, const Elements& firsts, const Elements& seconds, std::size_t max_size) {
    for (const Element& first : firsts)
      for (const Element& second : seconds) {
        if (first.size() + second.size() > max_size) break;
        add(found, Element::pair(first, second));
      }
  }

  // `chosen` and its extensions by candidates from the index `from` on.
  void add_multisets(Elements& found, const Elements& chosen, const Elements& candidates, std::size_t from,
                     std::size_t room) {
    add(found, Element::multiset(chosen));
    for (std::size_t i = from; i < candidates.size() && candidates[i].size() < room; ++i)
      add_multisets(found, detail::joined(chosen, {candidates[i]}), candidates, i,
                    room - 1 - candidates[i].size());
  }

  Window window_;
  std::size_t allowance_ = 1'000'000;
};

}  // namespace

Web::Web(Object object, Elements elements) : object_(std::move(object)) {
  if (std::adjacent_find(elements.begin(), elements.end(), std::greater_equal()) != elements.end()) {
    std::sort(elements.begin(), elements.end());
    elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
  }
  for (const Element& element : elements) detail::require_member(element, object_);
  elements_ = std::make_shared<const Elements>(std::move(elements));
}

std::size_t Web::index_of(const Element& element) const {
  const auto found = std::lower_bound(elements_->begin(), elements_->end(), element);
  if (found == elements_->end() || *found != element)
    throw WebMismatch(to_string(element) + " is outside this window on " + to_string(object_));
  return static_cast<std::size_t>(found - elements_->begin());
}

bool Web::operator==(const Web& other) const {
  return object_ == other.object_ && (elements_ == other.elements_ || elements() == other.elements());
}

WindowTooLarge::WindowTooLarge(const Window& window)
    : std::runtime_error("the window is too large: lower --max-size (now " + std::to_string(window.max_size) +
                         ") or --max-nat (now " + std::to_string(window.max_nat) + ")") {}

Web web_of(const Object& object, const Window& window) {
  return {object, WebLister(window).list(object, window.max_size)};
}

}  // namespace cohdiff::category
