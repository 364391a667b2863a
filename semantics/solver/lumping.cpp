// Unknowns whose equations are the same, once each unknown in them is replaced by its block, are equal in
// every Kleene iterate. Residues only suggest the blocks, which are then verified exactly. In a linear system
// the same is done on the transpose, where it finds the unknowns that are used alike, and keeps only their
// sum.
#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <optional>

#include "semantics/solver/fraction.hpp"
#include "semantics/solver/reduction.hpp"
#include "semantics/solver/residues.hpp"

namespace cohdiff::solver {
namespace {

enum class Part : std::uint8_t { step, state, pinned };  // one that is pinned is a state that stays alone

class Lumping {
 public:
  Lumping(const System& system, std::vector<Part> parts, Arithmetic& arithmetic)
      : equations_(system.equations), parts_(std::move(parts)), arithmetic_(arithmetic) {
    for (Unknown x = 0; x < equations_.size(); ++x)
      for (const Monomial& monomial : equations_[x]) {
        ++size_;
        if (monomial.factors.size() < 2) continue;
        make_state(x);
        for (const Unknown factor : monomial.factors) make_state(factor);
      }
    arithmetic_.spend(size_ + equations_.size());
    order_steps();
    for (Unknown x = 0; x < equations_.size(); ++x)
      if (parts_[x] != Part::step) states_.push_back(x);
  }

  // Each state that is merged away equals its representative, and the steps are gone.
  std::optional<std::vector<Polynomial>> quotient() {
    if (!find_blocks()) return std::nullopt;
    std::vector<Row> rows(equations_.size());
    std::size_t written = 0;
    for (const std::vector<Unknown>* group : {&steps_, &states_})
      for (const Unknown x : *group) {
        rows[x] = row_of(x, rows);
        if ((written += rows[x].size()) > 32 * size_) return std::nullopt;
      }
    std::vector<Polynomial> equations(equations_.size());
    for (const Unknown x : states_) {
      if (rows[x] != rows[representative_[x]]) return std::nullopt;
      if (representative_[x] != x) {
        equations[x] = {{1, {representative_[x]}}};
        continue;
      }
      for (const auto& [product, coefficient] : rows[x])
        equations[x].push_back({coefficient.rational(), products_[product]});
    }
    return equations;
  }

 private:
  using Row =
      std::vector<std::pair<std::uint32_t, Fraction>>;  // the coefficient of each of some products, in order

  void make_state(Unknown x) { parts_[x] = std::max(parts_[x], Part::state); }

  // Each after the steps that it uses. One that closes a cycle becomes a state.
  void order_steps() {
    enum class Visit : std::uint8_t { unseen, on_path, done };
    std::vector<Visit> visits(equations_.size());
    std::vector<std::pair<Unknown, std::size_t>> path;  // with its next monomial
    const auto meet = [&](Unknown x) {
      if (visits[x] == Visit::on_path) make_state(x);
      if (parts_[x] == Part::step && visits[x] == Visit::unseen)
        visits[x] = Visit::on_path, path.emplace_back(x, 0);
    };
    for (Unknown root = 0; root < equations_.size(); ++root)
      for (meet(root); !path.empty();) {
        const auto [x, next] = path.back();
        ++path.back().second;
        if (next < equations_[x].size()) {
          for (const Unknown factor : equations_[x][next].factors) meet(factor);
          continue;
        }
        visits[x] = Visit::done;
        if (parts_[x] == Part::step) steps_.push_back(x);
        path.pop_back();
      }
  }

  // Each round evaluates the equations at labels of the blocks, and splits the blocks by the results.
  bool find_blocks() {
    constexpr int most_rounds = 64;
    const std::vector<std::uint64_t> coefficients = residues();
    std::vector<std::uint64_t> labels(equations_.size());
    for (const Unknown x : states_) labels[x] = mixed(parts_[x] == Part::pinned ? x + 1 : 0, 1);
    representative_.resize(equations_.size());
    std::size_t blocks = 0;
    for (int round = 0; round < most_rounds && 4 * blocks < 3 * states_.size(); ++round) {
      arithmetic_.spend(1 + size_ / 8 + states_.size() / 4);
      const std::uint64_t* coefficient = coefficients.data();
      const auto value_of = [&](Unknown x) {
        std::uint64_t sum = 0;
        for (const Monomial& monomial : equations_[x]) {
          std::uint64_t product = *coefficient++;
          for (const Unknown factor : monomial.factors) product = modular::times(product, labels[factor]);
          sum = modular::plus(sum, product);
        }
        return sum;
      };
      for (const Unknown x : steps_) labels[x] = value_of(x);
      std::vector<std::uint64_t> next = labels;
      boost::unordered_flat_map<std::uint64_t, Unknown> firsts;
      for (const Unknown x : states_) {
        next[x] = mixed(labels[x], value_of(x));
        representative_[x] = firsts.try_emplace(next[x], x).first->second;
      }
      labels = std::move(next);
      if (std::exchange(blocks, firsts.size()) == firsts.size()) return true;
    }
    return false;
  }

  static std::uint64_t mixed(std::uint64_t label, std::uint64_t value) {
    return boost::hash_value(std::pair(label, value)) % modular::prime;
  }

  // Of the coefficients, in the order in which a round needs them.
  std::vector<std::uint64_t> residues() const {
    boost::unordered_flat_map<std::uint64_t, std::uint64_t> inverses{{0, 0}};
    std::vector<std::uint64_t> all;
    for (const std::vector<Unknown>* group : {&steps_, &states_})
      for (const Unknown x : *group)
        for (const Monomial& monomial : equations_[x]) {
          const auto* fraction = monomial.coefficient.backend().data();
          const auto [entry, is_new] = inverses.try_emplace(modular::residue(mpq_denref(fraction)));
          if (is_new) entry->second = modular::inverse(entry->first);
          all.push_back(modular::times(modular::residue(mpq_numref(fraction)), entry->second));
        }
    return all;
  }

  // In the representatives alone, given the rows of the steps that it uses.
  Row row_of(Unknown x, const std::vector<Row>& rows) {
    std::vector<std::uint32_t> present;
    std::uint64_t products = 0;
    const auto add = [&](std::uint32_t product, const Fraction& a, const Fraction& b) {
      if (sums_[product].is_zero()) present.push_back(product);
      sums_[product].add_product(a, b);
      ++products;
    };
    for (const auto& [coefficient, factors] : equations_[x]) {
      if (coefficient.is_zero()) continue;
      const Fraction weight(coefficient);
      if (factors.size() == 1 && parts_[factors[0]] == Part::step)
        for (const auto& [product, inner] : rows[factors[0]]) add(product, weight, inner);
      else
        add(product_of(factors), weight, one_);
    }
    std::size_t words = 0;
    for (const std::uint32_t product : present) words = std::max(words, sums_[product].words());
    arithmetic_.spend(2 + products * (1 + words / 4 + words * words / 64));
    arithmetic_.count(products);
    std::ranges::sort(present);
    Row row;
    row.reserve(present.size());
    for (const std::uint32_t product : present) row.emplace_back(product, std::exchange(sums_[product], {}));
    return row;
  }

  // The number of the product of these factors' representatives.
  std::uint32_t product_of(std::vector<Unknown> factors) {
    for (Unknown& factor : factors) factor = representative_[factor];
    std::ranges::sort(factors);
    const auto [entry, is_new] = product_numbers_.try_emplace(factors, products_.size());
    if (is_new) products_.push_back(std::move(factors)), sums_.emplace_back();
    return entry->second;
  }

  const std::vector<Polynomial>& equations_;
  std::vector<Part> parts_;
  Arithmetic& arithmetic_;
  std::size_t size_ = 0;  // in monomials
  std::vector<Unknown> steps_;
  std::vector<Unknown> states_;
  std::vector<Unknown> representative_;

  const Fraction one_{1};
  std::vector<std::vector<Unknown>> products_;
  boost::unordered_flat_map<std::vector<Unknown>, std::uint32_t> product_numbers_;
  std::vector<Fraction> sums_;  // for each product, in the row that is being written
};

// Of a linear system, whose constants count as multiples of the unknown `one`.
std::vector<Polynomial> transposed(const std::vector<Polynomial>& equations, Unknown one, std::size_t size) {
  const auto column_of = [&](const Monomial& term) { return term.factors.empty() ? one : term.factors[0]; };
  std::vector<std::size_t> lengths(size);
  for (const Polynomial& polynomial : equations)
    for (const Monomial& term : polynomial) ++lengths[column_of(term)];
  std::vector<Polynomial> columns(size);
  for (Unknown x = 0; x < equations.size(); ++x)
    for (const Monomial& term : equations[x]) {
      columns[column_of(term)].reserve(lengths[column_of(term)]);
      columns[column_of(term)].push_back({term.coefficient, {x}});
    }
  return columns;
}

// The wanted unknowns are copied, since each that is merged comes to stand for a sum.
std::optional<Question> lumped_by_uses(const System& system, const std::vector<Unknown>& wanted,
                                       std::vector<Part>& parts, Arithmetic& arithmetic) {
  const auto one = static_cast<Unknown>(parts.size());
  const std::size_t size = one + 1 + wanted.size();
  System columns{transposed(system.equations, one, size)};
  std::vector<Unknown> copies;
  for (const Unknown x : wanted)
    columns.equations[x].push_back({1, {copies.emplace_back(one + 1 + copies.size())}});
  std::vector<Part> all_parts = parts;
  all_parts.resize(size, Part::pinned);
  const auto quotient = Lumping(columns, all_parts, arithmetic).quotient();
  if (!quotient) return std::nullopt;
  Question sums{{transposed(*quotient, one, size)}, std::move(copies)};
  sums.system.equations[one] = {{1, {}}};
  parts = std::move(all_parts);
  return sums;
}

Question lumped_by_values(const System& system, const std::vector<Unknown>& wanted, std::vector<Part> parts,
                          Arithmetic& arithmetic) {
  for (const Unknown x : wanted) parts[x] = Part::pinned;
  for (const std::vector<Unknown>& members : system.subdistributions)
    for (const Unknown x : members) parts[x] = Part::pinned;
  auto quotient = Lumping(system, std::move(parts), arithmetic).quotient();
  return {quotient ? System{std::move(*quotient), system.subdistributions} : system, wanted};
}

}  // namespace

Question lumped(const System& system, const std::vector<Unknown>& wanted, const std::vector<Unknown>& states,
                Arithmetic& arithmetic) {
  std::vector<Part> parts(system.equations.size());
  for (const Unknown x : states) parts[x] = Part::state;
  const auto is_linear = [](const Polynomial& polynomial) {
    return std::ranges::all_of(polynomial, [](const Monomial& term) { return term.factors.size() <= 1; });
  };
  if (std::ranges::all_of(system.equations, is_linear))
    if (const auto sums = lumped_by_uses(system, wanted, parts, arithmetic))
      return lumped_by_values(sums->system, sums->wanted, std::move(parts), arithmetic);
  return lumped_by_values(system, wanted, std::move(parts), arithmetic);
}

}  // namespace cohdiff::solver
