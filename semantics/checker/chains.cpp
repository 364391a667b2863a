#include "semantics/checker/chains.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "semantics/interpretation/denotation.hpp"
#include "semantics/support/probes.hpp"
#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

class Abridger {
 public:
  explicit Abridger(std::uint64_t fuel) : fuel_(fuel) {}

  Abridged add(const Definition& definition) {
    constexpr std::size_t longest_chain = 8;
    const Part own = part(definition.term);
    Abridged result{abridged(definition.term, own.cuts), {}, {}};
    for (const Cut* cut : own.cuts) {
      if (!cut->value) result.context.push_back({cut->name, cut->type});
      result.note += (result.note.empty() ? "with " : " and ") + cut->name +
                     (cut->value ? " replaced by its value" : " as a variable");
    }
    result.term = closure_of(result.context, result.term);
    result.context.insert(result.context.end(), definition.context.begin(), definition.context.end());

    Part& named = parts_[definition.term.identity()];
    if (++named.chain >= longest_chain && !named.is_cut) {
      const Term value = result.context.empty() ? value_of(result.term) : Term();
      named = {0, {&cuts_.emplace_back(Cut{definition.name, definition.term.type(), value})}, true};
    }
    return result;
  }

 private:
  struct Cut {
    std::string name;
    Type type;
    Term value;  // if there is none, a variable takes its place
  };
  struct Part {
    std::size_t chain = 0;  // the most definitions on one path down from it
    std::vector<const Cut*> cuts;
    bool is_cut = false;
  };

  Part part(const Term& term) {
    constexpr std::size_t most_cuts = 4;
    if (const auto known = parts_.find(term.identity()); known != parts_.end()) return known->second;
    Part result;
    for (const Term& operand : term.operands()) {
      const Part below = deep([&] { return part(operand); });
      result.chain = std::max(result.chain, below.chain);
      for (const Cut* cut : below.cuts)
        if (result.cuts.size() < most_cuts && std::ranges::count(result.cuts, cut) == 0)
          result.cuts.push_back(cut);
    }
    return parts_[term.identity()] = result;
  }

  // Open in the cuts that have no value.
  Term abridged(const Term& whole, const std::vector<const Cut*>& cuts) {
    const auto has_cuts = [&](const Term& term, unsigned) {
      return !parts_.at(term.identity()).cuts.empty();
    };
    const auto replacement = [&](const Term& term, unsigned binders, auto&) -> Term {
      const Part& own = parts_.at(term.identity());
      if (!own.is_cut) return {};
      const auto cut = std::ranges::find(cuts, own.cuts[0]);
      if (cut == cuts.end()) return term;
      const auto later = std::count_if(cut + 1, cuts.end(), [](const Cut* other) { return !other->value; });
      return (*cut)->value ? (*cut)->value : make::var(binders + later, term.type());
    };
    Fuel unlimited;
    return Rebuilding(Sharing::at_one_depth, unlimited, has_cuts, replacement)(whole);
  }

  Term value_of(const Term& term) {
    constexpr std::size_t most_leaves = 16;
    constexpr std::uint64_t most_fuel = 100'000;
    if (!term.type().is_ground() || term.has_parameters() || fuel_ == 0) return {};
    const Denotation denoted = denote(term, {.fuel = std::min(fuel_, most_fuel)});
    if (denoted.status != Status::exact || denoted.entries.size() > most_leaves) {
      fuel_ -= std::min(fuel_, denoted.fuel_used);
      return {};
    }
    Rational left = 1;
    for (const Entry& entry : denoted.entries) left -= entry.coefficient;
    Term plain = make::zero(term.type());
    for (const auto& [leaf, weight, upper] : denoted.entries) {
      left += weight;
      const std::string odds = Rational(weight / left).str();
      if (left < weight || odds.size() > 100) return {};
      const Term value = leaf_term(leaf.word(), leaf.value());
      plain = weight == left ? value : make::ifz(0, make::coin(odds), value, plain);
    }
    return plain;
  }

  std::uint64_t fuel_;
  std::deque<Cut> cuts_;
  std::unordered_map<const Term::Node*, Part> parts_;
};

}  // namespace

std::vector<Abridged> abridge_chains(const Program& program, std::uint64_t fuel) {
  constexpr std::size_t short_program = 50;
  const bool is_long = program.definitions().size() > short_program;
  Abridger abridger(fuel);
  std::vector<Abridged> subjects;
  for (const Definition& definition : program.definitions())
    subjects.push_back(is_long ? abridger.add(definition) : Abridged{definition.term, definition.context});
  return subjects;
}

}  // namespace cohdiff::detail
