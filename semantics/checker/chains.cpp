#include "semantics/checker/chains.hpp"

#include <unordered_map>

#include "semantics/checker/probes.hpp"
#include "semantics/interpretation/denotation.hpp"
#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

class Abridger {
 public:
  explicit Abridger(std::uint64_t fuel) : fuel_(fuel) {}

  Abridged add(const Definition& definition) {
    constexpr std::size_t longest_chain = 12;
    const Part own = part(definition.term);
    Part named{own.term, own.chain + 1, own.replaced};
    if (named.chain >= longest_chain)
      if (const Term plain = value_of(own.term)) named = {plain, 0, &definition.name};
    parts_[definition.term.identity()] = named;
    return {own.term, own.replaced ? "with its value in place of " + *own.replaced : ""};
  }

 private:
  struct Part {
    Term term;
    std::size_t chain = 0;  // the most definitions on one path down from it
    const std::string* replaced = nullptr;
  };

  Part part(const Term& term) {
    if (const auto known = parts_.find(term.identity()); known != parts_.end()) return known->second;
    Part result{term};
    for (std::size_t i = 0; i < term.operands().size(); ++i) {
      const Part operand = deep([&] { return part(term[i]); });
      result.chain = std::max(result.chain, operand.chain);
      if (!operand.replaced) continue;
      result.replaced = operand.replaced;
      result.term = result.term.with_operand(i, operand.term);
    }
    return parts_[term.identity()] = result;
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
  std::unordered_map<const Term::Node*, Part> parts_;
};

}  // namespace

std::vector<Abridged> abridge_chains(const Program& program, std::uint64_t fuel) {
  constexpr std::size_t short_program = 50;
  Abridger abridger(program.definitions().size() > short_program ? fuel : 0);
  std::vector<Abridged> subjects;
  for (const Definition& definition : program.definitions()) subjects.push_back(abridger.add(definition));
  return subjects;
}

}  // namespace cohdiff::detail
