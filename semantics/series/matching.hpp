// Whether two products are the same but for their weights, the order of their pieces and the names of what
// they bind.
#pragma once

#include <functional>

#include "semantics/series/products.hpp"

namespace cohdiff::detail::series {

// That two closures are equal, for all values of the atoms. These are numbered in the order in which they
// occur, so two goals that differ by a renaming have one key.
struct Goal {
  Atoms atoms = Atoms(1);
  std::array<Closure, 2> sides;
  Family family = 0;  // of the parameters
  std::vector<std::uint64_t> key;
};

// Products that match have the same.
std::size_t signature_of(const Product& product, std::size_t shared_atoms);

// Their first atoms are shared. Arguments, and the definitions of calls, are left to `holds`.
bool products_match(const Product& left, const Product& right, std::size_t shared_atoms, Fuel& fuel,
                    const std::function<bool(const Goal&)>& holds);

}  // namespace cohdiff::detail::series
