#include "models/bernstein.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace cohdiff::detail {
namespace {

using Shares = BernsteinBasis::Shares;

// The next way in lexicographic order to share what these vertices have. False once it has wrapped round.
bool next_shares(Shares::iterator first, Shares::iterator last) {
  auto giver = last - 1;
  while (giver != first && *giver == 0) --giver;
  const std::uint16_t amount = std::exchange(*giver, 0);
  if (giver != first) ++*(giver - 1);
  *(last - 1) = giver == first ? amount : amount - 1;
  return giver != first;
}

}  // namespace

BernsteinBasis::BernsteinBasis(const std::vector<std::uint32_t>& vertices,
                               const std::vector<std::uint32_t>& degrees) {
  Shares shares;
  for (std::uint32_t simplex = 0; simplex < vertices.size(); ++simplex) {
    simplex_of.insert(simplex_of.end(), vertices[simplex], simplex);
    shares.resize(simplex_of.size());
    shares.back() = degrees[simplex];
  }
  for (bool has_next = true; has_next;) {
    polynomials.push_back(shares);
    has_next = false;
    auto last = shares.end();
    for (std::size_t simplex = vertices.size(); !has_next && simplex-- > 0; last -= vertices[simplex])
      has_next = next_shares(last - vertices[simplex], last);
  }

  std::map<std::pair<std::size_t, std::size_t>, std::vector<Line>> lines;
  for (std::size_t position = 0; position < polynomials.size(); ++position) {
    const Shares& start = polynomials[position];
    for (std::size_t from = 0; from < start.size(); ++from)
      for (std::size_t to = from + 1;
           start[from] > 0 && to < start.size() && simplex_of[to] == simplex_of[from]; ++to) {
        if (start[to] > 0) continue;
        Line& line = lines[{from, to}].emplace_back(1, position);
        for (shares = start; shares[from] > 0; line.push_back(position_of(shares)))
          --shares[from], ++shares[to];
      }
  }
  for (auto& [ends, along] : lines) edges.push_back({ends.first, ends.second, std::move(along)});
}

double BernsteinBasis::cost(const std::vector<std::uint32_t>& vertices,
                            const std::vector<std::uint32_t>& degrees) {
  double count = 1;
  double each = 1;
  for (std::size_t simplex = 0; simplex < vertices.size(); ++simplex) {
    for (std::uint32_t k = 1; k <= degrees[simplex]; ++k) count = count * (vertices[simplex] - 1 + k) / k;
    each += static_cast<double>(vertices[simplex]) * std::min(degrees[simplex], vertices[simplex]);
  }
  return count * each;
}

std::size_t BernsteinBasis::position_of(const Shares& shares) const {
  return std::ranges::lower_bound(polynomials, shares) - polynomials.begin();
}

}  // namespace cohdiff::detail
