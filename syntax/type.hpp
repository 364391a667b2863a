#pragma once

#include <cstddef>
#include <string>

namespace cohdiff {

// A1 -> ... -> Ak -> D^d nat. Every type has this form, because D (A -> B) is A -> D B.
// The list of arguments is interned, so a type is copied and compared in constant time.
class Type {
 public:
  static Type nat(unsigned depth = 0) { return {nullptr, depth}; }
  static Type arrow(Type domain, Type codomain);

  bool is_ground() const { return arguments_ == nullptr; }
  unsigned depth() const { return depth_; }
  Type domain() const;    // of a function type
  Type codomain() const;  // of a function type
  std::size_t arity() const;
  std::size_t order() const;  // 0 for ground types
  std::size_t size() const;   // arrows at all levels; it stops growing at UINT32_MAX

  Type with_depth(unsigned depth) const { return {arguments_, depth}; }
  Type lifted(unsigned times = 1) const { return with_depth(depth_ + times); }  // D^times of this type

  bool operator==(const Type&) const = default;
  friend std::size_t hash_value(Type type);

 private:
  struct Arguments;
  Type(const Arguments* arguments, unsigned depth) : arguments_(arguments), depth_(depth) {}

  const Arguments* arguments_;
  unsigned depth_;
};

std::string to_string(Type type);
// For people: about `width` bytes at most, then "...".
std::string preview(Type type, std::size_t width = 2000);

namespace detail {

// Stops soon after the text has passed `width`, since a short program can have a type of many megabytes.
void append_type(std::string& text, Type type, std::size_t width);

}  // namespace detail
}  // namespace cohdiff
