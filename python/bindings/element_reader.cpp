#include "python/bindings/element_reader.hpp"

#include <charconv>

namespace cohdiff::python {
namespace {

// The object says what comes next, and bounds the nesting.
class ElementReader {
 public:
  using Element = category::Element;
  using Object = category::Object;

  explicit ElementReader(std::string_view text)
      : source_(Source::from_bytes("<element>", text)), rest_(source_->text()) {}

  Element whole(const Object& object) {
    Element result = element(object);
    skip_spaces();
    if (!rest_.empty()) fail("expected the end of the element");
    return result;
  }

 private:
  Element element(const Object& object) {
    const std::vector<Object>& of = object.operands();
    switch (object.kind()) {
      case Object::Kind::atoms: return Element::atom(number());
      case Object::Kind::tensor:
      case Object::Kind::lolli: return pair(of[0], of[1]);
      case Object::Kind::with:
      case Object::Kind::summable: return tagged(of.front(), of.back());
      case Object::Kind::bang: break;
    }
    return multiset(of[0]);
  }

  Element pair(const Object& x, const Object& y) {
    expect("(");
    const Element first = element(x);
    expect(",");
    const Element second = element(y);
    expect(")");
    return Element::pair(first, second);
  }

  Element tagged(const Object& if_zero, const Object& if_one) {
    const bool tag = accept("1:");
    if (!tag && !accept("0:")) fail("expected '0:' or '1:'");
    return Element::tagged(tag, element(tag ? if_one : if_zero));
  }

  Element multiset(const Object& x) {
    category::Elements members;
    for (expect("["); !accept("]"); members.push_back(element(x)))
      if (!members.empty()) expect(",");
    return Element::multiset(std::move(members));
  }

  std::uint64_t number() {
    skip_spaces();
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc()) fail("expected the number of an atom");
    rest_.remove_prefix(end - rest_.data());
    return value;
  }

  bool accept(std::string_view sign) {
    skip_spaces();
    if (!rest_.starts_with(sign)) return false;
    rest_.remove_prefix(sign.size());
    return true;
  }

  void expect(const std::string& sign) {
    if (!accept(sign)) fail("expected '" + sign + "'");
  }

  void skip_spaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size())); }

  [[noreturn]] void fail(const std::string& message) const {
    throw Error(message, Place{source_, source_->text().size() - rest_.size()});
  }

  std::shared_ptr<const Source> source_;
  std::string_view rest_;
};

}  // namespace

category::Element read_element(const category::Object& object, std::string_view text) {
  return ElementReader(text).whole(object);
}

}  // namespace cohdiff::python
