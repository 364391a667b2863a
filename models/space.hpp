// The objects of Pcoh as spaces: which vectors over a web are elements, and which matrices are morphisms.
//
// An object of atoms holds the sub-distributions on them, and so do S and ⊗ of such objects. These are the
// ground spaces. Norms are computed in spaces X1 ⊸ ... ⊸ Xk ⊸ Y, with S and & anywhere, where Y is ground
// and each Xi is a tensor of ground spaces and of ! of them.
#pragma once

#include "models/matrix.hpp"

namespace cohdiff::category {

// The paper's ⟨x, x'⟩: the sum of x(a)·x'(a).
Rational scalar_product(const Vector& x, const Vector& dual);

struct NormOptions {
  Rational precision{1, 1'000'000};  // the widest bounds that will do
  bool only_membership = false;      // stop as soon as the bounds are on one side of 1
  std::uint64_t fuel = 20'000'000;
  std::function<void()> poll;  // called often, and may throw
};

struct Norm {
  Rational lower;
  Rational upper;
  // The witness: an element of the dual space, cut down to the support of x, with ⟨x, dual⟩ = lower.
  Vector dual;
  // What it is made of: a sub-distribution for each ground space to the left of a ⊸, from left to right.
  std::vector<Vector> arguments;
  bool out_of_fuel = false;  // the bounds are then wider than was asked, and still proved
  std::uint64_t fuel_used = 0;

  // Whether the vector is in the space. None if the bounds lie on both sides of 1.
  std::optional<bool> is_member() const;
};

// The supremum of ⟨x, x'⟩ over the dual space. Throws WebMismatch for Rel, and for a space of higher order.
Norm norm(const Object& space, const Vector& x, const NormOptions& options = {});
// As an element of X ⊸ Y, reading it as zero outside its window. It is a morphism if it is a member.
Norm norm(const Matrix& matrix, const NormOptions& options = {});

// Two elements, or two morphisms, are summable if their sum is a member.
Norm norm_of_sum(const Object& space, const Vector& x, const Vector& y, const NormOptions& options = {});
Norm norm_of_sum(const Matrix& f, const Matrix& g, const NormOptions& options = {});

}  // namespace cohdiff::category
