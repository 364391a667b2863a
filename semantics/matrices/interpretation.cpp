#include "semantics/matrices/interpretation.hpp"

#include <fmt/format.h>

#include "semantics/matrices/figure.hpp"
#include "syntax/printer.hpp"
#include "syntax/source.hpp"
#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

std::uint64_t largest_literal(const Term& term) {
  std::uint64_t largest = 0;
  detail::for_each_part(term, [&](const Term& part) {
    if (part.is(Kind::num)) largest = std::max(largest, part.number());
    return part.contains(Kind::num);
  });
  return largest;
}

}  // namespace

// The spare room, the numerals and the sizes widen in turn, the cheapest first. Each stops once it has been
// of no use three times, or has cost too much.
detail::Widening detail::widen(const Term& closed, const DenoteOptions& options,
                               const std::function<bool(const Denotation&)>& suffices) {
  Widening best{{options.model, closed.type(), options.window, Status::lower_bound}};
  std::uint64_t used = 0;
  // Whether the result grew, or none if the share of fuel ran out.
  const auto attempt = [&](const Truncation& truncation, std::uint64_t share) -> std::optional<bool> {
    Fuel fuel(share);
    std::optional<bool> grew;
    try {
      Denotation found = MatrixInterpreter(options.model, truncation, fuel).denote(closed, options.window);
      grew = found.entries != best.denotation.entries;
      best.denotation = std::move(found);
      best.truncation = truncation;
    } catch (const OutOfRoom&) {
      if (!best.truncation) throw;
    } catch (const OutOfFuel&) {
      best.met_fuel = true;
    }
    best.denotation.fuel_used = used += std::min(fuel.used(), share);
    return grew;
  };
  const auto is_done = [&] {
    return best.denotation.status == Status::exact || (suffices && suffices(best.denotation));
  };

  if (!attempt({options.window}, options.fuel).has_value()) return best;
  constexpr unsigned patience = 3;
  constexpr unsigned most_rounds = 30;
  std::array<unsigned, 3> idle{};
  for (unsigned round = 0; round < most_rounds && !is_done(); ++round) {
    const unsigned side = round % idle.size();
    if (idle[side] >= patience) continue;
    Truncation wider = *best.truncation;
    auto& [max_nat, max_size] = wider.contexts;
    if (side == 0) wider.spare += 2 + wider.spare / 4;
    if (side == 1) max_nat = std::max(max_nat + 1 + max_nat / 3, largest_literal(closed));
    if (side == 2) max_size += 1 + max_size / 5;
    wider.iterates += 16;
    const std::optional<bool> grew = attempt(wider, (options.fuel - used) / 2);
    idle[side] = !grew.has_value() ? patience : *grew ? 0 : idle[side] + 1;
  }
  return best;
}

TypedTerm subterm_at(const Term& term, std::span<const std::size_t> path) {
  TypedTerm typed{{}, term};
  for (const std::size_t position : path) {
    const Term whole = typed.term;
    if (position >= whole.operands().size())
      throw Error(fmt::format("the path asks for operand {} of {}, which has {}", position,
                              keyword(whole.head()), whole.operands().size()));
    if (whole.binds(position)) typed.context.push_back({std::string(whole.name().text()), bound_type(whole)});
    typed.term = whole[position];
  }
  return typed;
}

category::Matrix matrix_of(const TypedTerm& typed, Model model, const Truncation& truncation, Fuel& fuel) {
  derive_type(closure_of(typed.context, typed.term), fuel);
  const detail::Arrow arrow = detail::MatrixInterpreter(model, truncation, fuel).interpret(typed);
  return arrow.morphism().on(category::Web(arrow.target, arrow.support()));
}

Denotation denote_by_matrices(const Term& term, const DenoteOptions& options) {
  if (!term.is_closed()) throw Error("only a closed term has a denotation: take its closure");
  if (options.window.max_size > 1000 || options.window.max_nat >= std::uint64_t{1} << 53)
    throw Error("this window is past the limits: --max-size is at most 1,000, and --max-nat is below 2^53");
  // A unit of this work takes about as long as four of the interpreter's.
  constexpr std::uint64_t price = 4;
  auto [denotation, truncation, met_fuel] =
      detail::widen(term, {options.model, options.window, options.fuel / price});
  denotation.fuel_used *= price;
  denotation.context = options.context;
  if (!truncation) {
    denotation.note =
        "fuel ran out on the narrowest truncation: raise --fuel, or lower --max-size or --max-nat";
  } else {
    denotation.note =
        fmt::format("matrices on contexts with numerals up to {} and size up to {}",
                    truncation->contexts.max_nat, truncation->contexts.max_size + truncation->spare);
    if (term.contains(Kind::fix))
      denotation.note += fmt::format(", and at most {} iterates of each fix", truncation->iterates);
    if (denotation.status == Status::exact)
      denotation.note += "; this truncation holds the whole computation";
    else if (met_fuel)
      denotation.note += "; fuel ran out on a wider truncation: raise --fuel";
  }
  if (met_fuel && denotation.status != Status::exact) denotation.stopped_by = "--fuel";
  denotation.status = Status::lower_bound;
  return std::move(denotation);
}

}  // namespace cohdiff
