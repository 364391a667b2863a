// Tables of series over the values of some variables, and their sum of products by variable elimination.
#pragma once

#include "semantics/interpretation/rules/series.hpp"

namespace cohdiff::detail::interpretation {

struct Factor {
  using Assignment = boost::container::small_vector<std::uint32_t, 8>;  // positions in the variables' domains
  struct Row {
    Assignment values;
    Addend weight;  // with numeral 0 and no word
  };

  std::vector<std::uint32_t> variables;
  std::vector<Row> rows;  // those that are not zero
};

// The product of the factors, summed over every variable that is not kept. Monomials past the room are
// dropped.
Factor eliminate(std::vector<Factor> factors, const std::vector<std::size_t>& domain_sizes,
                 const std::vector<bool>& is_kept, std::uint32_t room, Semiring& semiring, Fuel& fuel);

}  // namespace cohdiff::detail::interpretation
