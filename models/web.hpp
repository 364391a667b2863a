// Finite parts of webs, indexed so that they can label the rows and columns of a matrix.
#pragma once

#include "models/object.hpp"

namespace cohdiff::category {

// Immutable, and cheap to copy.
class Web {
 public:
  Web(Object object, Elements elements);  // in any order, with or without repeats

  const Object& object() const { return object_; }
  const Elements& elements() const { return *elements_; }  // sorted
  std::size_t size() const { return elements_->size(); }
  std::size_t index_of(const Element& element) const;

  bool operator==(const Web& other) const;

 private:
  Object object_;
  std::shared_ptr<const Elements> elements_;
};

struct WindowTooLarge : std::runtime_error {
  explicit WindowTooLarge(const Window& window);
};

// The elements whose atoms are at most max_nat and whose size is at most max_size.
// Throws WindowTooLarge rather than list more than about a million elements and members.
Web web_of(const Object& object, const Window& window);

}  // namespace cohdiff::category
