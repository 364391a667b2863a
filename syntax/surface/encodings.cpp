#include "syntax/surface/encodings.hpp"

#include <algorithm>
#include <boost/range/adaptor/reversed.hpp>
#include <numeric>

#include "syntax/operations.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::surface {
namespace {

// The numerals from `first` up to the next stretch go to one branch.
struct Stretch {
  std::uint64_t first;
  std::size_t branch;
};

Term minus(Term numeral, std::uint64_t amount, Fuel& fuel) {
  constexpr std::uint64_t most_preds = 1000;
  if (amount > most_preds)
    return make::app(make::app(definition_of(Operation::sub), numeral), make::num(amount));
  fuel.spend(amount);
  for (; amount > 0; --amount) numeral = make::pred(0, std::move(numeral));
  return numeral;
}

// A binary search. The variable of this index holds the subject less `taken`.
Term search(std::span<const Stretch> stretches, unsigned variable, std::uint64_t taken, unsigned binders,
            const Branch& branch, Fuel& fuel) {
  if (stretches.size() == 1) return branch(stretches[0].branch, binders);
  const auto low = stretches.first(stretches.size() / 2);
  const auto high = stretches.subspan(low.size());
  const std::uint64_t last_low = high[0].first - 1;
  const Term excess = minus(make::var(variable, Type::nat()), last_low - taken, fuel);
  const unsigned kept =
      high.size() > 1 && last_low - taken > 2 ? 1 : 0;  // then the search goes on from there
  Term below = search(low, variable + kept, taken, binders + kept, branch, fuel);
  Term above = search(high, kept ? 0 : variable, kept ? last_low : taken, binders + kept, branch, fuel);
  const Term test =
      make::ifz(0, kept ? make::var(0, Type::nat()) : excess, std::move(below), std::move(above));
  return kept ? make::let(0, "n", excess, test) : test;
}

std::vector<Type> arguments_of(Type type) {
  std::vector<Type> arguments;
  for (; !type.is_ground(); type = type.codomain()) arguments.push_back(type.domain());
  return arguments;
}

Term abstracted(const std::vector<Type>& arguments, Term body) {
  for (const Type type : boost::adaptors::reverse(arguments)) body = make::lam("x", type, std::move(body));
  return body;
}

}  // namespace

Term branch_on(unsigned variable, const std::vector<std::uint64_t>& numerals, const Branch& branch,
               Fuel& fuel) {
  std::vector<Stretch> stretches{{0, numerals.size()}};
  for (std::size_t i = 0; i < numerals.size(); ++i) {
    if (stretches.back().first == numerals[i]) stretches.pop_back();
    stretches.insert(stretches.end(), {{numerals[i], i}, {numerals[i] + 1, numerals.size()}});
  }
  return search(stretches, variable, 0, 0, branch, fuel);
}

Bundle::Bundle(std::vector<Type> members) : members_(std::move(members)) {
  for (const Type member : members_) {
    std::vector<std::size_t>& mine = slots_of_.emplace_back();
    for (const Type argument : arguments_of(member)) {
      std::size_t slot = 0;
      while (slot < slots_.size() && (slots_[slot] != argument || std::ranges::count(mine, slot) > 0)) ++slot;
      if (slot == slots_.size()) slots_.push_back(argument);
      mine.push_back(slot);
    }
    shared_ = Type::nat(std::max(shared_.depth(), member.depth()));
  }
  for (const Type slot : boost::adaptors::reverse(slots_)) shared_ = Type::arrow(slot, shared_);
}

Term Bundle::member(std::size_t number, const std::function<Term(unsigned)>& whole) const {
  if (members_[number] == shared_) return make::app(whole(0), make::num(number));
  const std::vector<std::size_t>& mine = slots_of_[number];
  Term call = make::app(whole(mine.size()), make::num(number));
  for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
    const auto own = std::ranges::find(mine, slot);
    call = make::app(
        call, own == mine.end() ? make::zero(slots_[slot]) : make::var(mine.end() - own - 1, slots_[slot]));
  }
  while (call.type().depth() > members_[number].depth()) call = make::proj(false, 0, call);
  return abstracted(arguments_of(members_[number]), call);
}

Term Bundle::joined(const Branch& definition, Fuel& fuel) const {
  const auto widened = [&](std::size_t number, unsigned binders) {
    if (members_[number] == shared_) return definition(number, 2 + binders);
    Term call = definition(number, 2 + binders + slots_.size());
    fuel.spend(2 * slots_.size() + shared_.depth());
    for (const std::size_t slot : slots_of_[number])
      call = make::app(call, make::var(slots_.size() - 1 - slot, slots_[slot]));
    while (call.type().depth() < shared_.depth()) call = make::inj(false, 0, call);
    return abstracted(slots_, call);
  };
  std::vector<std::uint64_t> numbers(members_.size() - 1);
  std::iota(numbers.begin(), numbers.end(), 0);
  const Term which = make::var(0, Type::nat());
  return make::lam("which", Type::nat(), make::let(0, "which", which, branch_on(0, numbers, widened, fuel)));
}

}  // namespace cohdiff::detail::surface
