#include "semantics/derivations/derivation.hpp"

#include <fmt/format.h>

#include <variant>

#include "semantics/derivations/search.hpp"
#include "semantics/interpretation/denotation.hpp"
#include "semantics/support/web_of_type.hpp"
#include "syntax/source.hpp"
#include "syntax/stack.hpp"

namespace cohdiff {
namespace {

Point sample_point(Type type) {
  std::vector<Multiset> args;
  for (Type rest = type; !rest.is_ground(); rest = rest.codomain())
    args.push_back({detail::deep([&] { return sample_point(rest.domain()); })});
  return {std::move(args), Word(type.depth(), '0'), 0};
}

std::uint64_t largest_inner_numeral(const Point& point) {
  std::uint64_t largest = 0;
  for (const Multiset& multiset : point.args())
    for (const Point& element : multiset)
      largest = std::max({largest, element.value(), largest_inner_numeral(element)});
  return largest;
}

void require_question(const Term& term, const Point& point) {
  if (!term.is_closed()) throw Error("only a closed term can be explained");
  if (!is_point_of(point, term.type()))
    throw Error(fmt::format("{} is not a point of the type {}, whose points look like {}", to_string(point),
                            to_string(term.type()), to_string(sample_point(term.type()))));
  // No amount of fuel can then make a numeral wrap round.
  if (std::max(point.value(), largest_inner_numeral(point)) >= std::uint64_t{1} << 63)
    throw Error("the numerals of a point must be below the limit of 2^63");
}

// Whether the point is in the denotation, if the interpreter can tell.
std::optional<bool> interpreter_finds(const Term& term, const Point& point, std::uint64_t fuel) {
  try {
    const Bounds bounds =
        denote(term, {Model::rel, {largest_inner_numeral(point), point.size()}, fuel}).at(point);
    if (bounds.lower > 0 || bounds.exact()) return bounds.lower > 0;
  } catch (const Error&) {  // no window may hold this point
  } catch (const OutOfFuel&) {
  }
  return std::nullopt;
}

// A run that ends, or the reason why there is none. The search and the interpreter take ever longer turns,
// since either may go on for ever where the other is quick.
std::variant<detail::trial::Choices, std::string> find_run(const Term& term, const Point& point, Fuel& fuel) {
  detail::trial::Search search(term, point, fuel);
  std::optional<bool> is_member;
  for (std::uint64_t turn = 1 << 14;; turn *= 2) {
    if (auto choices = search.advance(turn)) return *std::move(choices);
    if (search.is_exhausted()) return "every way to derive it fails";
    if (is_member) continue;
    const std::uint64_t share = std::min(turn, fuel.left()) / 2;
    fuel.spend(share);
    is_member = interpreter_finds(term, point, share);
    if (is_member == false) return "the exact denotation in a window that holds it does not list it";
  }
}

}  // namespace

Explanation explain(const Term& term, const Point& point, std::uint64_t fuel) {
  Fuel tank(fuel);
  return detail::explain(term, point, tank);
}

Explanation detail::explain(const Term& term, const Point& point, Fuel& fuel) {
  using enum Explanation::Outcome;
  require_question(term, point);
  std::string_view work = "looking for a derivation";
  try {
    const auto run = find_run(term, point, fuel);
    if (const auto* reason = std::get_if<std::string>(&run)) return {absent, {}, *reason};
    work = "writing down the derivation";
    return {found, detail::trial::record(term, point, std::get<detail::trial::Choices>(run), fuel), {}};
  } catch (const OutOfFuel&) {
    return {unknown, {}, fmt::format("fuel ran out while {}", work)};
  }
}

Derivation subderivation(const Derivation& derivation, std::size_t node) {
  std::vector<std::size_t> kept{node};
  for (std::size_t i = 0; i < kept.size(); ++i)
    std::ranges::copy(derivation.nodes.at(kept[i]).premises, std::back_inserter(kept));
  std::ranges::sort(kept);
  Derivation part;
  for (const std::size_t position : kept)
    for (std::size_t& premise : part.nodes.emplace_back(derivation.nodes[position]).premises)
      premise = std::ranges::lower_bound(kept, premise) - kept.begin();
  return part;
}

Binding detail::binding_under(const Term& binder, const Term& body, const std::vector<Binding>& context,
                              Fuel& fuel) {
  for (Name name = binder.name();; name = Name(std::string(name.text()) + '\'')) {
    fuel.spend(context.size() + name.text().size() / 16);
    const auto hidden = std::find_if(context.rbegin(), context.rend(),
                                     [&](const Binding& binding) { return binding.name == name; });
    if (hidden == context.rend() || !body.may_use(hidden - context.rbegin() + 1))
      return {name, bound_type(binder), {}};
  }
}

}  // namespace cohdiff
