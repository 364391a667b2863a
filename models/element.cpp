#include "models/element.hpp"

#include <algorithm>

#include "models/ordering.hpp"

namespace cohdiff::category {

Element::Element(Kind kind, std::uint64_t label, Elements parts) {
  std::size_t size = kind == Kind::multiset ? parts.size() : 0;
  for (const Element& part : parts) size += part.size();
  node_ = std::make_shared<const Node>(Node{kind, label, std::move(parts), size});
}

Element Element::atom(std::uint64_t number) { return {Kind::atom, number, {}}; }

Element Element::pair(Element first, Element second) {
  return {Kind::pair, 0, {std::move(first), std::move(second)}};
}

Element Element::tagged(unsigned tag, Element element) {
  detail::require_bit(tag);
  return {Kind::tagged, tag, {std::move(element)}};
}

Element Element::multiset(Elements members) {
  std::sort(members.begin(), members.end());
  return {Kind::multiset, 0, std::move(members)};
}

const Element::Node& Element::as(Kind kind) const {
  if (node_->kind != kind) throw WebMismatch("the element " + to_string(*this) + " has no such part");
  return *node_;
}

std::strong_ordering Element::operator<=>(const Element& other) const {
  if (node_ == other.node_) return std::strong_ordering::equal;
  if (size() != other.size()) return size() <=> other.size();
  if (kind() != other.kind()) return kind() <=> other.kind();
  if (node_->label != other.node_->label) return node_->label <=> other.node_->label;
  return detail::compared(node_->parts, other.node_->parts);
}

std::string to_string(const Element& element) {
  switch (element.kind()) {
    case Element::Kind::atom: return std::to_string(element.number());
    case Element::Kind::pair:
      return '(' + to_string(element.first()) + ", " + to_string(element.second()) + ')';
    case Element::Kind::tagged: return std::to_string(element.tag()) + ':' + to_string(element.untagged());
    case Element::Kind::multiset: break;
  }
  std::string members;
  for (const Element& member : element.members())
    members.append(members.empty() ? "" : ", ").append(to_string(member));
  return '[' + members + ']';
}

}  // namespace cohdiff::category

namespace cohdiff::detail {

using category::Element;
using category::Elements;

void require_bit(unsigned tag) {
  if (tag > 1) throw category::WebMismatch("a tag is 0 or 1, not " + std::to_string(tag));
}

Elements joined(Elements front, const Elements& back) {
  front.insert(front.end(), back.begin(), back.end());
  return front;
}

Elements all_tagged(unsigned tag, Elements elements) {
  for (Element& element : elements) element = Element::tagged(tag, element);
  return elements;
}

std::vector<std::pair<Element, std::size_t>> multiplicities(const Element& multiset) {
  std::vector<std::pair<Element, std::size_t>> counts;
  for (const Element& member : multiset.members()) {
    if (counts.empty() || counts.back().first != member) counts.emplace_back(member, 0);
    ++counts.back().second;
  }
  return counts;
}

}  // namespace cohdiff::detail
