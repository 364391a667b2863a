// The objects of Rel and Pcoh. An object knows its model and its web, which may be infinite.
#pragma once

#include "models/element.hpp"
#include "models/point.hpp"

namespace cohdiff::category {

// Immutable, and cheap to copy.
class Object {
 public:
  enum class Kind { atoms, tensor, lolli, with, bang, summable };

  Model model() const { return node_->model; }
  Kind kind() const { return node_->kind; }
  std::uint64_t atom_count() const { return node_->atom_count; }
  const std::vector<Object>& operands() const { return node_->operands; }

  bool contains(const Element& element) const;
  bool operator==(const Object& other) const { return node_ == other.node_ || *node_ == *other.node_; }

  friend Object atoms(Model model, std::uint64_t count);
  friend Object tensor(const Object& x, const Object& y);
  friend Object lolli(const Object& x, const Object& y);
  friend Object with(const Object& x, const Object& y);
  friend Object bang(const Object& x);
  friend Object S(Object x, std::size_t times);
  friend Object forget(const Object& x);

 private:
  struct Node {
    Model model;
    Kind kind;
    std::vector<Object> operands;
    std::uint64_t atom_count = 0;
    bool operator==(const Node&) const = default;
  };

  explicit Object(Node node);

  std::shared_ptr<const Node> node_;
};

Object atoms(Model model, std::uint64_t count);  // the web 0, ..., count - 1
inline Object top(Model model) { return atoms(model, 0); }
inline Object unit(Model model) { return atoms(model, 1); }
inline Object naturals(Model model) { return atoms(model, UINT64_MAX); }

Object tensor(const Object& x, const Object& y);  // X ⊗ Y
Object lolli(const Object& x, const Object& y);   // X ⊸ Y
Object with(const Object& x, const Object& y);    // X & Y
Object bang(const Object& x);                     // !X
Object S(Object x, std::size_t times = 1);
Object forget(const Object& x);  // the same web, in Rel

// As in `!S(3 & N)`, where `3` has three atoms and `N` is the naturals.
std::string to_string(const Object& object);

}  // namespace cohdiff::category

namespace cohdiff::detail {

// These throw WebMismatch. `action` completes "cannot ...".
void require_same(const category::Object& x, const category::Object& y, const char* action);
void require_one_model(const category::Object& x, const category::Object& y);
void require_kind(const category::Object& x, category::Object::Kind kind, const char* expected);
void require_member(const category::Element& element, const category::Object& x);

}  // namespace cohdiff::detail
