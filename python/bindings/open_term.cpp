#include "python/bindings/open_term.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>

namespace cohdiff::python {
namespace {

// Types are shared, so a short loop could make one that no message could print.
constexpr std::size_t max_type_arrows = 4'000'000;

auto variable_named(const Context& context, std::string_view name) {
  return std::ranges::find(context, name, &FreeVariable::name);
}

// For each free index of the term, whether it occurs.
std::vector<bool> used_indices(const Term& term) {
  std::vector<bool> used(term.scope());
  std::size_t missing = used.size();
  boost::unordered_flat_set<std::pair<const Term::Node*, unsigned>> seen;
  for (std::vector<std::pair<const Term*, unsigned>> pending{{&term, 0}}; !pending.empty() && missing > 0;) {
    const auto [part, binders] = pending.back();
    pending.pop_back();
    if (part->scope() <= binders || !seen.emplace(part->identity(), binders).second) continue;
    if (const unsigned highest = part->scope() - binders - 1; !used[highest]) {
      used[highest] = true;
      --missing;
    }
    for (std::size_t i = 0; i < part->operands().size(); ++i)
      pending.emplace_back(&(*part)[i], part->binds(i) ? binders + 1 : binders);
  }
  return used;
}

// The context without the variable that a binder takes.
Context outside(Context context, const FreeVariable& bound) {
  const auto found = variable_named(context, bound.name);
  if (found == context.end()) return context;
  if (found->type != bound.type)
    throw Error(fmt::format("{} is bound at the type {}, and used at the type {}", bound.name,
                            to_string(bound.type), to_string(found->type)));
  context.erase(found);
  return context;
}

// The body under one more variable, which hides any other of its name.
Term body_under(const OpenTerm& term, Context outer, const FreeVariable& bound) {
  for (FreeVariable& variable : outer)
    if (variable.name == bound.name) variable.name.clear();
  outer.push_back(bound);
  return term.body_in(outer);
}

// The variables that are in `order` come first, in that order.
Context in_order(Context context, const Context& order) {
  std::ranges::stable_sort(
      context, {}, [&](const FreeVariable& variable) { return variable_named(order, variable.name); });
  return context;
}

}  // namespace

OpenTerm OpenTerm::in(const Context& scope, const Term& body) {
  const std::vector<bool> used = used_indices(body);
  Context context;
  for (std::size_t index = used.size(); index-- > 0;)
    if (used[index]) context.push_back(scope[scope.size() - 1 - index]);
  if (context.size() == used.size()) return {std::move(context), body};
  Fuel fuel;
  Term renumbered = moved(body, scope, context, 0, fuel);
  return {std::move(context), std::move(renumbered)};
}

OpenTerm OpenTerm::of_closure(const Context& scope, const Term& closure) {
  return in(scope, body_of(scope, closure));
}

Term OpenTerm::body_in(const Context& wider, unsigned binders) const {
  if (binders == 0 && std::ranges::equal(context, std::span(wider).last(context.size()))) return body;
  Fuel fuel;
  return moved(body, context, wider, binders, fuel);
}

Context joined(std::vector<Context> contexts) {
  // The largest keeps its order, and so its term is often not renumbered.
  std::ranges::stable_sort(contexts, std::greater(), [](const Context& context) { return context.size(); });
  Context all;
  for (const Context& context : contexts)
    for (const FreeVariable& variable : context)
      if (const auto known = variable_named(all, variable.name); known == all.end())
        all.push_back(variable);
      else if (known->type != variable.type)
        throw Error(fmt::format("the free variable {} has two types, {} and {}", variable.name,
                                to_string(known->type), to_string(variable.type)));
  return all;
}

FreeVariable bound_variable(const OpenTerm& binder) {
  FreeVariable variable{std::string(binder.body.name().text()), bound_type(binder.body)};
  while (variable_named(binder.context, variable.name) != binder.context.end()) variable.name += '\'';
  return variable;
}

OpenTerm operand_of(const OpenTerm& term, std::size_t position) {
  const Term& operand = term.body[position];
  Context scope = term.context;
  if (term.body.binds(position))
    scope.push_back(bound_variable(term));
  else if (term.body.operands().size() == 1)
    return {std::move(scope), operand};
  return OpenTerm::in(scope, operand);
}

OpenTerm built(const Construct& construct, std::span<const OpenTerm> operands, const Context& order) {
  const Kind kind = construct.head.kind;
  if (operands.size() != operand_count(kind))
    throw Error(fmt::format("the operands of {}: expected {}, found {}", keyword(construct.head),
                            operand_count(kind), operands.size()));
  const FreeVariable bound{std::string(construct.head.name.text()),
                           kind == Kind::let ? Type::nat() : construct.annotation};
  if (kind == Kind::var) return {{bound}, make::var(0, bound.type)};

  std::vector<Context> contexts;
  for (std::size_t i = 0; i < operands.size(); ++i)
    contexts.push_back(binds(kind, i) ? outside(operands[i].context, bound) : operands[i].context);
  Context context = in_order(joined(std::move(contexts)), order);
  Term::Operands parts;
  for (std::size_t i = 0; i < operands.size(); ++i)
    parts[i] = binds(kind, i) ? body_under(operands[i], context, bound) : operands[i].body_in(context);
  Term body = make::from(construct, parts);
  if (body.type().size() > max_type_arrows) throw Error("this type is past the limit of 4,000,000 arrows");
  return {std::move(context), std::move(body)};
}

OpenTerm substituted(const OpenTerm& term, const std::vector<std::pair<std::string, OpenTerm>>& values) {
  std::vector<OpenTerm> images;  // one for each variable, which may be that variable
  std::vector<Context> contexts;
  for (const FreeVariable& variable : term.context) {
    const auto given = std::ranges::find(values, variable.name, &std::pair<std::string, OpenTerm>::first);
    const OpenTerm& image = images.emplace_back(
        given == values.end() ? OpenTerm{{variable}, make::var(0, variable.type)} : given->second);
    if (image.body.type() != variable.type)
      throw Error(fmt::format("the value of {}: expected {}, found {}", variable.name,
                              to_string(variable.type), to_string(image.body.type())));
    contexts.push_back(image.context);
  }
  const Context context = in_order(joined(std::move(contexts)), term.context);
  const auto image_of = [&](const Term& variable, unsigned binders) {
    return images[images.size() - 1 - (variable.number() - binders)].body_in(context, binders);
  };
  Fuel fuel;  // unlimited: it is here for Ctrl-C
  return {context, with_free_variables(term.body, image_of, fuel)};
}

TermMultiset OpenMultiset::closures() const {
  TermMultiset closed{closure_of(context, make::zero(terms.type)).type(), terms.summands};
  for (Summand& summand : closed.summands) summand.term = closure_of(context, summand.term);
  return closed;
}

nb::dict dict_of(const Context& context) {
  nb::dict types;
  for (const auto& [name, type] : context) types[nb::cast(name)] = nb::cast(Type(type));
  return types;
}

nb::list summand_rows(const Context& context, const TermMultiset& terms) {
  nb::list rows;
  for (const auto& [weight, term] : terms.summands)
    rows.append(nb::make_tuple(fraction_of(weight), OpenTerm::in(context, term)));
  return rows;
}

}  // namespace cohdiff::python
