// The non-zero unknowns of a system, laid out in strongly connected components, dependencies first.
#pragma once

#include <optional>
#include <span>

#include "semantics/solver/support.hpp"

namespace cohdiff::solver {

using Position = std::uint32_t;  // of an unknown in the layout

// Every cycle passes through a head. The heads come first, and each other member depends only on heads,
// earlier members and earlier components. An unknown on no cycle is a component without heads.
struct Component {
  Position begin;
  Position heads_end;
  Position end;
  bool linear;  // no monomial has two factors in the component

  std::size_t heads() const { return heads_end - begin; }
};

class Decomposition {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  Decomposition(const System& system, Arithmetic& arithmetic);

  // Appends the components that `roots` depend on.
  void reach(std::span<const Unknown> roots);

  const std::vector<Component>& components() const { return components_; }
  Position size() const { return static_cast<Position>(layout_.size()); }
  Position position(Unknown unknown) const { return nodes_[unknown].position; }  // none: zero or not reached
  std::uint32_t subdistribution(Position at) const { return nodes_[layout_[at]].subdistribution; }  // or none

  // Visits the monomials of an equation that are not zero in the least solution.
  template <class Visit>
  void for_each_monomial(Position at, const Visit& visit) const {
    for (const Monomial& monomial : system_.equations[layout_[at]]) {
      arithmetic_.spend(1 + monomial.factors.size() / 8);
      if (support_.contains(monomial)) visit(monomial);
    }
  }

 private:
  enum class Walk : std::uint8_t { elsewhere, waiting, on_path };

  struct Node {
    Position position = none;
    std::uint32_t subdistribution = none;
    std::uint32_t stack_index = none;
    Walk walk = Walk::elsewhere;
    bool head = false;
  };

  // A frame of a depth-first search.
  struct Cursor {
    Unknown unknown;
    std::uint32_t lowest_reached = 0;
    std::uint32_t monomial = 0;
    std::uint32_t factor = 0;
  };

  std::optional<Unknown> next_factor(Cursor& cursor) const;
  void search_from(Unknown root);
  void add_component(std::span<const Unknown> members);
  Position move_heads_first(std::span<const Unknown> members, Position begin);

  const System& system_;
  Arithmetic& arithmetic_;
  Support support_;
  std::vector<Node> nodes_;
  std::vector<Unknown> layout_;
  std::vector<Component> components_;
};

}  // namespace cohdiff::solver
