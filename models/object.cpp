#include "models/object.hpp"

#include <algorithm>

namespace cohdiff::category {

Object::Object(Node node) : node_(std::make_shared<const Node>(std::move(node))) {
  if (operands().size() == 2) detail::require_one_model(operands()[0], operands()[1]);
}

Object atoms(Model model, std::uint64_t count) { return Object({model, Object::Kind::atoms, {}, count}); }
Object tensor(const Object& x, const Object& y) { return Object({x.model(), Object::Kind::tensor, {x, y}}); }
Object lolli(const Object& x, const Object& y) { return Object({x.model(), Object::Kind::lolli, {x, y}}); }
Object with(const Object& x, const Object& y) { return Object({x.model(), Object::Kind::with, {x, y}}); }
Object bang(const Object& x) { return Object({x.model(), Object::Kind::bang, {x}}); }

Object S(Object x, std::size_t times) {
  for (; times > 0; --times) x = Object({x.model(), Object::Kind::summable, {x}});
  return x;
}

Object forget(const Object& x) {
  std::vector<Object> operands = x.operands();
  for (Object& operand : operands) operand = forget(operand);
  return Object({Model::rel, x.kind(), std::move(operands), x.atom_count()});
}

bool Object::contains(const Element& element) const {
  const std::vector<Object>& of = operands();
  switch (kind()) {
    case Kind::atoms: return element.kind() == Element::Kind::atom && element.number() < atom_count();
    case Kind::tensor:
    case Kind::lolli:
      return element.kind() == Element::Kind::pair && of[0].contains(element.first()) &&
             of[1].contains(element.second());
    case Kind::with:
      return element.kind() == Element::Kind::tagged && of[element.tag()].contains(element.untagged());
    case Kind::summable: return element.kind() == Element::Kind::tagged && of[0].contains(element.untagged());
    case Kind::bang: break;
  }
  return element.kind() == Element::Kind::multiset &&
         std::all_of(element.members().begin(), element.members().end(),
                     [&](const Element& member) { return of[0].contains(member); });
}

std::string to_string(const Object& object) {
  const std::vector<Object>& of = object.operands();
  const auto infix = [&](const char* sign) { return '(' + to_string(of[0]) + sign + to_string(of[1]) + ')'; };
  switch (object.kind()) {
    case Object::Kind::tensor: return infix(" ⊗ ");
    case Object::Kind::lolli: return infix(" ⊸ ");
    case Object::Kind::with: return infix(" & ");
    case Object::Kind::bang: return '!' + to_string(of[0]);
    case Object::Kind::summable: return 'S' + to_string(of[0]);
    case Object::Kind::atoms: break;
  }
  return object == naturals(object.model()) ? "N" : std::to_string(object.atom_count());
}

}  // namespace cohdiff::category

namespace cohdiff::detail {

using category::Object;
using category::WebMismatch;

void require_same(const Object& x, const Object& y, const char* action) {
  if (x == y) return;
  const auto named = [](const Object& z) { return to_string(z).append(" in ").append(to_string(z.model())); };
  throw WebMismatch(std::string("cannot ") + action + ": " + named(x) + " is not " + named(y));
}

void require_one_model(const Object& x, const Object& y) {
  if (x.model() != y.model()) throw WebMismatch("cannot combine an object of rel with one of pcoh");
}

void require_kind(const Object& x, Object::Kind kind, const char* expected) {
  if (x.kind() != kind) throw WebMismatch(to_string(x) + " is not of the form " + expected);
}

void require_member(const category::Element& element, const Object& x) {
  if (!x.contains(element)) throw WebMismatch(to_string(element) + " is not in the web of " + to_string(x));
}

}  // namespace cohdiff::detail
