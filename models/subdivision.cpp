// Branch and bound, in exact arithmetic. The polynomial never decreases, so its maximum is where each
// simplex's variables add up to 1. That set is cut into cells, and the cell with the largest coefficient goes
// first.
#include <algorithm>
#include <set>

#include "models/bernstein.hpp"
#include "models/maximum.hpp"

namespace cohdiff::detail {
namespace {

struct CannotAfford {};

class Subdivision {
 public:
  Subdivision(const SimplexPolynomial& polynomial, Maximum& maximum, const Afford& afford)
      : polynomial_(polynomial), maximum_(maximum), afford_(afford) {}

  void run(const IsSettled& is_settled) {
    consider(whole());
    for (;;) {
      const bool is_beaten = cells_.empty() || cells_.begin()->first <= maximum_.lower;
      maximum_.upper = std::min(maximum_.upper, is_beaten ? maximum_.lower : cells_.begin()->first);
      if (is_beaten || is_settled(maximum_.lower, maximum_.upper)) return;
      refine(cells_.extract(cells_.begin()).mapped());
    }
  }

 private:
  using Counts = std::vector<std::uint32_t>;
  using Edge = BernsteinBasis::Edge;
  using Vertex = std::map<std::uint32_t, Rational>;  // the variables that are not zero there

  // A product of smaller simplices, with the polynomial in its basis.
  struct Cell {
    Counts counts;  // of the vertices of each simplex
    std::vector<Vertex> vertices;
    std::vector<Rational> coefficients;

    std::size_t peak() const { return std::ranges::max_element(coefficients) - coefficients.begin(); }
  };

  void spend(double units) const {
    if (units > 1e15 || !afford_(static_cast<std::uint64_t>(units))) throw CannotAfford();
  }

  // Long numbers cost more than their length.
  void spend(const Cell& cell, std::size_t operations) const {
    const auto limbs = static_cast<double>(mpz_size(mpq_denref(cell.coefficients.back().backend().data())) +
                                           mpz_size(mpq_denref(cell.coefficients[0].backend().data())));
    spend(static_cast<double>(operations + 8 * cell.vertices.size()) * (1 + limbs / 2));
  }

  const BernsteinBasis& basis(const Counts& counts) {
    if (!bases_.contains(counts)) spend(BernsteinBasis::cost(counts, degrees_));
    return bases_.try_emplace(counts, counts, degrees_).first->second;
  }

  Cell whole() {
    const Counts& simplex_of = polynomial_.simplex_of;
    Cell cell{Counts(simplex_of.back() + 1)};
    degrees_.resize(cell.counts.size());
    for (std::uint32_t variable = 0; variable < simplex_of.size(); ++variable) {
      ++cell.counts[simplex_of[variable]];
      cell.vertices.push_back({{variable, 1}});
    }
    for (const auto& term : polynomial_.terms) {
      Counts degrees(degrees_.size());
      for (const std::uint32_t variable : term.first) {
        const std::uint32_t simplex = simplex_of[variable];
        degrees_[simplex] = std::max(degrees_[simplex], ++degrees[simplex]);
      }
    }
    if (std::ranges::max(degrees_) > UINT16_MAX) throw CannotAfford();
    for (const BernsteinBasis::Shares& shares : basis(cell.counts).polynomials) {
      Rational& coefficient = cell.coefficients.emplace_back();
      SimplexPolynomial::Monomial monomial;
      Counts drawn(degrees_.size());
      add_divisors(coefficient, shares, monomial, drawn, 1);
    }
    return cell;
  }

  // The coefficient of a monomial at `shares` is the chance of drawing its variables, in order and without
  // putting back, from urns that hold the shares. This adds up the terms that extend `monomial`.
  void add_divisors(Rational& sum, const BernsteinBasis::Shares& shares,
                    SimplexPolynomial::Monomial& monomial, Counts& drawn, const Rational& chance) const {
    spend(4 + static_cast<double>(monomial.size() + shares.size()) / 8);
    const auto term = polynomial_.terms.lower_bound(monomial);
    if (term == polynomial_.terms.end() || term->first.size() < monomial.size() ||
        !std::equal(monomial.begin(), monomial.end(), term->first.begin()))
      return;
    if (term->first.size() == monomial.size()) sum += chance * term->second;
    for (std::uint32_t variable = monomial.empty() ? 0 : monomial.back(); variable < shares.size();
         ++variable) {
      const auto left = shares[variable] == 0 ? 0 : shares[variable] - std::ranges::count(monomial, variable);
      if (left == 0) continue;
      const std::uint32_t simplex = polynomial_.simplex_of[variable];
      const Rational next = chance * left / (degrees_[simplex] - drawn[simplex]++);
      monomial.push_back(variable);
      add_divisors(sum, shares, monomial, drawn, next);
      monomial.pop_back();
      --drawn[simplex];
    }
  }

  // Tries the place that the largest coefficient stands for, and keeps the cell if it may hold a better one.
  void consider(Cell cell) {
    spend(cell, cell.coefficients.size());
    const std::size_t peak = cell.peak();
    if (cell.coefficients[peak] <= maximum_.lower) return;
    const BernsteinBasis& in = basis(cell.counts);
    spend(cell, polynomial_.terms.size() * std::ranges::max(degrees_));
    std::vector<Rational> values(polynomial_.simplex_of.size());
    for (std::size_t v = 0; v < cell.vertices.size(); ++v)
      for (const auto& [variable, value] : cell.vertices[v])
        values[variable] += value * in.polynomials[peak][v] / degrees_[in.simplex_of[v]];
    if (Rational value = polynomial_.at(values); value > maximum_.lower)
      maximum_ = {std::move(value), std::move(values), maximum_.upper};
    const Rational bound = cell.coefficients[peak];
    cells_.emplace(bound, std::move(cell));
  }

  // How the coefficients run along an edge, on all of its lines.
  struct Slope {
    bool rises = false;
    bool falls = false;
    Rational concavity;  // the most, or 0 if the polynomial is convex along the edge
  };

  static Slope slope_along(const Edge& edge, const std::vector<Rational>& b) {
    Slope slope;
    for (const BernsteinBasis::Line& line : edge.lines)
      for (std::size_t k = 1; k < line.size(); ++k) {
        const int step = b[line[k]].compare(b[line[k - 1]]);
        slope.rises |= step > 0;
        slope.falls |= step < 0;
        if (k + 1 < line.size())
          slope.concavity =
              std::max(slope.concavity, b[line[k]] + b[line[k]] - b[line[k - 1]] - b[line[k + 1]]);
      }
    return slope;
  }

  // Along an edge where the polynomial is monotone or convex, its maximum is on a face. Faces have fewer
  // dimensions, so this also disposes of most maxima that are not isolated.
  void refine(const Cell& cell) {
    const Edge* convex = nullptr;
    const Edge* most_concave = nullptr;
    Rational concavity;
    for (const Edge& edge : basis(cell.counts).edges) {
      spend(cell, 2 * edge.lines.size() * edge.lines.back().size());
      const Slope slope = slope_along(edge, cell.coefficients);
      if (!slope.rises || !slope.falls) return consider_face(cell, slope.rises ? edge.from : edge.to);
      if (slope.concavity.is_zero()) convex = &edge;
      if (slope.concavity > concavity) std::tie(concavity, most_concave) = std::pair(slope.concavity, &edge);
    }
    if (convex) {
      consider_face(cell, convex->from);
      consider_face(cell, convex->to);
    } else if (most_concave) {
      split(cell, *most_concave);
    }
  }

  void consider_face(const Cell& cell, std::size_t without) {
    const BernsteinBasis& in = basis(cell.counts);
    spend(cell, cell.coefficients.size());
    Cell face{cell.counts, cell.vertices};
    --face.counts[in.simplex_of[without]];
    face.vertices.erase(face.vertices.begin() + static_cast<std::ptrdiff_t>(without));
    if (!faces_.insert(face.vertices).second) return;
    for (std::size_t position = 0; position < in.polynomials.size(); ++position)
      if (in.polynomials[position][without] == 0) face.coefficients.push_back(cell.coefficients[position]);
    consider(std::move(face));
  }

  // De Casteljau's algorithm. A cut through the largest coefficient often meets a rational maximum exactly.
  void split(const Cell& cell, const Edge& edge) {
    const BernsteinBasis::Shares& peak = basis(cell.counts).polynomials[cell.peak()];
    const int near = peak[edge.from];
    const int far = peak[edge.to];
    const bool is_central = far > 0 && near <= 4 * far && far <= 4 * near;
    const Rational t = is_central ? Rational(far) / (near + far) : Rational(1, 2);

    Cell first = cell;
    Cell second = cell;
    Vertex cut;
    for (const auto& [variable, value] : cell.vertices[edge.from]) cut[variable] += (1 - t) * value;
    for (const auto& [variable, value] : cell.vertices[edge.to]) cut[variable] += t * value;
    first.vertices[edge.to] = second.vertices[edge.from] = cut;
    std::vector<Rational>& b = second.coefficients;
    for (const BernsteinBasis::Line& line : edge.lines) {
      spend(cell, 2 * line.size() * line.size());
      for (std::size_t round = 1; round < line.size(); ++round) {
        for (std::size_t k = 0; k + round < line.size(); ++k) b[line[k]] += t * (b[line[k + 1]] - b[line[k]]);
        first.coefficients[line[round]] = b[line[0]];
      }
    }
    consider(std::move(first));
    consider(std::move(second));
  }

  const SimplexPolynomial& polynomial_;
  Maximum& maximum_;
  const Afford& afford_;
  Counts degrees_;
  std::map<Counts, BernsteinBasis> bases_;
  std::multimap<Rational, Cell, std::greater<>> cells_;  // by their bounds
  std::set<std::vector<Vertex>> faces_;                  // those met, since cells share them
};

}  // namespace

void subdivide(const SimplexPolynomial& polynomial, Maximum& maximum, const IsSettled& is_settled,
               const Afford& afford) {
  try {
    if (!polynomial.simplex_of.empty()) Subdivision(polynomial, maximum, afford).run(is_settled);
  } catch (const CannotAfford&) {  // the bounds so far stand
  }
}

}  // namespace cohdiff::detail
