// Types with holes. Every type is a list of arguments and a depth, because D (A -> B) is A -> D B, so the two
// parts are unified apart: the list as a first-order term, and the depth as a variable plus a constant.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <optional>
#include <vector>

#include "syntax/fuel.hpp"
#include "syntax/type.hpp"

namespace cohdiff::detail::surface {

struct Depth {
  std::uint32_t variable = 0;  // 0 for none
  std::uint64_t plus = 0;
};

struct OpenType {
  std::uint32_t spine = 0;  // 0 is that of ground types
  Depth depth;

  OpenType lifted(unsigned times = 1) const { return {spine, {depth.variable, depth.plus + times}}; }
};

// A list of argument types.
struct Spine {
  enum class Is : std::uint8_t { known, hole, arrow, link };

  Is is = Is::known;
  std::uint32_t rest = 0;   // of an arrow, or where a link leads
  std::uint32_t visit = 0;  // the latest search that passed
  OpenType first;           // of an arrow
  Type known = Type::nat();
};

// A type whose holes each use fills in its own way.
struct Scheme {
  std::vector<Spine> spines;  // numbered from 1
  std::uint32_t depth_variables = 0;
  OpenType root;

  bool has_holes() const;
};

class Unifier {
 public:
  enum class Outcome { unified, clash, cycle };

  explicit Unifier(Fuel& fuel) : fuel_(fuel) {}

  OpenType hole();
  OpenType of(Type type);
  OpenType arrow(OpenType domain, OpenType codomain);

  Outcome unify(OpenType left, OpenType right);
  // These fill in as little as it takes to make the type a function, or D^times of something.
  std::optional<std::pair<OpenType, OpenType>> as_function(OpenType type);
  std::optional<OpenType> lowered(OpenType type, unsigned times);

  bool is_function(OpenType type);
  bool is_ground(OpenType type) { return spine_of(type.spine) == 0; }

  Scheme generalised(OpenType type);
  OpenType instance(const Scheme& scheme);

  // With nat for what is left open. After this nothing is to be unified. Throws TypeError past the limits.
  Type closed(OpenType type);
  // For messages, with letters for what is left open.
  std::string text(OpenType type);

 private:
  using Renaming = boost::unordered_flat_map<std::uint32_t, std::uint32_t>;

  std::uint32_t add(const Spine& spine);
  std::uint32_t spine_of(std::uint32_t index);
  Depth depth_of(Depth depth);
  std::pair<OpenType, std::uint32_t> split(std::uint32_t function);
  bool unify(Depth left, Depth right);
  Outcome unify_spines(std::uint32_t left, std::uint32_t right);
  bool occurs(std::uint32_t hole, std::uint32_t in);
  OpenType copy(OpenType type, Scheme& scheme, Renaming& spines, Renaming& depths);
  void write(std::string& text, OpenType type, bool as_argument);

  Fuel& fuel_;
  std::vector<Spine> spines_{1};
  std::vector<Depth> depths_{1};  // what each variable equals; itself while it is open
  std::uint32_t searches_ = 0;
  Renaming letters_;
};

}  // namespace cohdiff::detail::surface
