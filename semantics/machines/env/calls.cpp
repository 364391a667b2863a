#include "semantics/machines/env/calls.hpp"

#include <optional>

namespace cohdiff::detail::env {

Signature signature_of(const Term& function) {
  Signature signature;
  std::vector<std::optional<std::uint32_t>> binders;  // the parameter that each one binds, innermost last
  const auto forced_by = [&](const Term& let) -> std::optional<std::uint32_t> {
    if (!let.is(Kind::let) || let.depth() > 0 || !let[0].is(Kind::var)) return std::nullopt;
    const std::uint64_t index = let[0].number();
    if (index >= binders.size() || let[1].may_use(index + 1)) return std::nullopt;
    return binders[binders.size() - 1 - index];
  };
  for (const Term* rest = &function; rest == &function || !is_shared(*rest);
       rest = &rest->operands().back()) {
    if (rest->is(Kind::lam) && signature.parameters < most_arguments_in_a_step) {
      binders.emplace_back(signature.parameters++);
    } else if (const auto parameter = forced_by(*rest)) {
      signature.strict.push_back(*parameter);
      binders.emplace_back();
    } else {
      break;
    }
  }
  return signature;
}

std::vector<Move> in_sequence(std::vector<Move> moves, std::uint32_t& scratch) {
  std::erase_if(moves, [](const Move& move) { return move.from.is_copy() && move.from.reads(move.to); });
  const auto spoils_another = [&](const Move& move) {
    return std::ranges::any_of(
        moves, [&](const Move& other) { return &other != &move && other.from.reads(move.to); });
  };
  std::vector<Move> sequence;
  while (!moves.empty()) {
    if (const auto ready = std::ranges::find_if_not(moves, spoils_another); ready != moves.end()) {
      sequence.push_back(*ready);
      moves.erase(ready);
      continue;
    }
    const std::uint32_t saved = moves.front().to;  // this breaks a cycle
    sequence.push_back({Atom::of_slot(saved), scratch});
    for (Move& move : moves)
      if (move.from.reads(saved)) move.from = move.from.moved_to(scratch);
    ++scratch;
  }
  return sequence;
}

}  // namespace cohdiff::detail::env
