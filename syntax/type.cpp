#include "syntax/type.hpp"

#include <algorithm>
#include <cstdint>

#include "syntax/interning.hpp"
#include "syntax/stack.hpp"

namespace cohdiff {

struct Type::Arguments {
  Type first;
  const Arguments* rest;
  std::uint32_t arity;
  std::uint32_t order;
  std::uint32_t size;

  bool operator==(const Arguments&) const = default;
  friend std::size_t hash_value(const Arguments& arguments) {
    return boost::hash_value(std::pair(arguments.first, arguments.rest));
  }
};

Type Type::arrow(Type domain, Type codomain) {
  const auto narrow = [](std::size_t count) {
    return static_cast<std::uint32_t>(std::min<std::size_t>(count, UINT32_MAX));
  };
  const Arguments arguments{domain, codomain.arguments_, narrow(codomain.arity() + 1),
                            narrow(std::max(domain.order() + 1, codomain.order())),
                            narrow(1 + domain.size() + codomain.size())};
  return {detail::interned(arguments), codomain.depth_};
}

Type Type::domain() const { return arguments_->first; }
Type Type::codomain() const { return {arguments_->rest, depth_}; }
std::size_t Type::arity() const { return is_ground() ? 0 : arguments_->arity; }
std::size_t Type::order() const { return is_ground() ? 0 : arguments_->order; }
std::size_t Type::size() const { return is_ground() ? 0 : arguments_->size; }

std::size_t hash_value(Type type) { return boost::hash_value(std::pair(type.arguments_, type.depth_)); }

void detail::append_type(std::string& text, Type type, std::size_t width) {
  for (; !type.is_ground() && text.size() <= width; type = type.codomain()) {
    const bool bracketed = !type.domain().is_ground();
    if (bracketed) text += '(';
    deep([&] { append_type(text, type.domain(), width); });
    if (text.size() <= width) text += bracketed ? ") -> " : " -> ";
  }
  if (text.size() > width) return;
  if (type.depth() > 0) text += type.depth() == 1 ? "D " : "D^" + std::to_string(type.depth()) + " ";
  text += "nat";
}

std::string preview(Type type, std::size_t width) {
  std::string text;
  detail::append_type(text, type, width);
  return text.size() > width ? text + "..." : text;
}

std::string to_string(Type type) { return preview(type, SIZE_MAX); }

}  // namespace cohdiff
