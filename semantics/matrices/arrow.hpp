// Finite parts of Kleisli morphisms, and the constructions on them that mimic the syntax. Internal.
#pragma once

#include "models/morphism.hpp"
#include "semantics/matrices/interpretation.hpp"

namespace cohdiff::detail {

// The entries at which a truncated matrix is proved to be the true one. None of these covers an entry with a
// numeral past the truncation inside a multiset, except `all_targets`.
struct Coverage {
  bool window = true;       // those whose source and target together are within the size
  bool all_targets = true;  // those whose source is within the truncation; no target is then the larger
  bool all_sizes = true;    // those of any size

  Coverage operator&(const Coverage& other) const {
    return {window && other.window, all_targets && other.all_targets, all_sizes && other.all_sizes};
  }
  bool operator==(const Coverage&) const = default;
};

// A matrix from !⟦Γ⟧ to the object of a type.
struct Arrow {
  category::Object context;  // ⟦Γ⟧
  category::Object target;
  std::shared_ptr<const Columns> columns;  // the non-zero ones
  Coverage coverage;
  std::size_t limbs = 0;  // of the longest coefficient

  category::Morphism morphism() const;
  category::Elements support() const;  // the targets that it reaches
};

// Section `sec:syn-basic-constr`. Each construction is given the object of its result.
class Constructions {
 public:
  using Object = category::Object;

  Constructions(const Truncation& truncation, Fuel& fuel) : truncation_(truncation), fuel_(fuel) {}

  Arrow constant(const Object& context, const Object& target, const category::Vector& value);
  Arrow projection(const Object& context, std::size_t index, Type type);
  Arrow cur(const Arrow& body, std::size_t depth, const Object& target);
  Arrow ev(const Arrow& function, const Arrow& argument, std::size_t depth, const Object& target);
  Arrow fix(const Arrow& functional, std::size_t depth, const Object& target);
  Arrow on_numerals(bool is_successor, const Arrow& operand, std::size_t depth);
  Arrow conditional(const Arrow& test, std::size_t depth, const Arrow& if_zero, const Arrow& otherwise,
                    const Object& target);
  Arrow let(const Arrow& bound, std::size_t depth, const Arrow& function, std::size_t function_depth,
            const Object& target);
  // S^depth of a natural map from S^taken X to S^given X, which `map_at` builds from X.
  Arrow on_tags(const std::function<category::Morphism(const Object&)>& map_at, std::size_t taken,
                std::size_t given, std::size_t depth, const Arrow& operand);
  Arrow differential(const Arrow& function, std::size_t depth, const Object& target);
  Arrow sum(const Arrow& left, const Arrow& right);

 private:
  Arrow computed(const category::Morphism& f, category::Elements targets, Coverage coverage);
  Arrow after_pair(Columns outer, const Object& target, const Arrow& left, const Arrow& right,
                   Coverage coverage);
  Arrow paired(const Arrow& left, const Arrow& right);
  Arrow rounded_down(Arrow arrow);
  Coverage coverage_of_call(const Arrow& function, const Arrow& argument) const;

  const Truncation& truncation_;
  Fuel& fuel_;
};

}  // namespace cohdiff::detail
