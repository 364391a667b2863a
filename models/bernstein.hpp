// The Bernstein bases of a product of simplices. Internal.
//
// The basis polynomials are not negative and add up to 1, so the largest coefficient bounds a polynomial.
// Each is named by a way to share each simplex's degree among its vertices.
#pragma once

#include <cstdint>
#include <vector>

namespace cohdiff::detail {

struct BernsteinBasis {
  using Shares = std::vector<std::uint16_t>;  // one for each vertex of each simplex
  // The positions met on moving a degree at a time from one vertex, which starts with all, to another.
  using Line = std::vector<std::uint32_t>;

  struct Edge {
    std::size_t from;
    std::size_t to;
    std::vector<Line> lines;  // those with at least two positions
  };

  // For each simplex, how many vertices it has and its degree.
  BernsteinBasis(const std::vector<std::uint32_t>& vertices, const std::vector<std::uint32_t>& degrees);
  // About how many numbers such a basis holds.
  static double cost(const std::vector<std::uint32_t>& vertices, const std::vector<std::uint32_t>& degrees);

  std::size_t position_of(const Shares& shares) const;

  std::vector<std::uint32_t> simplex_of;  // for each vertex
  std::vector<Shares> polynomials;        // in lexicographic order
  std::vector<Edge> edges;
};

}  // namespace cohdiff::detail
