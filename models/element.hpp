// The elements of webs.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace cohdiff::category {

// An element, object or morphism was used where it does not fit.
struct WebMismatch : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

class Element;
using Elements = std::vector<Element>;

// Immutable, and cheap to copy. An accessor of another kind of element throws WebMismatch.
class Element {
 public:
  enum class Kind { atom, pair, tagged, multiset };

  static Element atom(std::uint64_t number);
  static Element pair(Element first, Element second);    // of X ⊗ Y and X ⊸ Y
  static Element tagged(unsigned tag, Element element);  // of X & Y and S X: the tag is 0 or 1
  static Element multiset(Elements members);             // of !X

  Kind kind() const { return node_->kind; }
  std::size_t size() const { return node_->size; }  // multiset members, at all levels

  std::uint64_t number() const { return as(Kind::atom).label; }
  const Element& first() const { return as(Kind::pair).parts[0]; }
  const Element& second() const { return as(Kind::pair).parts[1]; }
  unsigned tag() const { return static_cast<unsigned>(as(Kind::tagged).label); }
  const Element& untagged() const { return as(Kind::tagged).parts[0]; }
  const Elements& members() const { return as(Kind::multiset).parts; }  // sorted

  // Smaller elements come first.
  std::strong_ordering operator<=>(const Element& other) const;
  bool operator==(const Element& other) const { return std::is_eq(*this <=> other); }

 private:
  struct Node {
    Kind kind;
    std::uint64_t label;
    Elements parts;
    std::size_t size;
  };

  Element(Kind kind, std::uint64_t label, Elements parts);
  const Node& as(Kind kind) const;

  std::shared_ptr<const Node> node_;
};

// As in `([0, 1], 1:2)`, where `1:2` is the atom 2 with the tag 1.
std::string to_string(const Element& element);

}  // namespace cohdiff::category

namespace cohdiff::detail {

void require_bit(unsigned tag);

category::Elements joined(category::Elements front, const category::Elements& back);
category::Elements all_tagged(unsigned tag, category::Elements elements);

// Each distinct member of a multiset, with its multiplicity.
std::vector<std::pair<category::Element, std::size_t>> multiplicities(const category::Element& multiset);

}  // namespace cohdiff::detail
