#include "syntax/context.hpp"

#include <algorithm>
#include <boost/range/adaptor/reversed.hpp>

#include "syntax/traversal.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {

std::vector<std::string> names_of(const Context& context) {
  std::vector<std::string> names(context.size());
  std::ranges::transform(context, names.begin(), &FreeVariable::name);
  return names;
}

std::string to_string(const Context& context) {
  std::string text;
  for (const auto& [name, type] : context)
    text.append(text.empty() ? "" : ", ").append(name).append(" : ").append(to_string(type));
  return text;
}

Term closure_of(const Context& context, Term open) {
  for (const auto& [name, type] : boost::adaptors::reverse(context))
    open = make::lam(std::string_view(name), type, std::move(open));
  return open;
}

Term body_of(const Context& context, Term closure) {
  for (std::size_t i = 0; i < context.size(); ++i) closure = Term(closure[0]);
  return closure;
}

Type body_type(const Context& context, Type closure) {
  for (std::size_t i = 0; i < context.size(); ++i) closure = closure.codomain();
  return closure;
}

Term moved(const Term& open, const Context& from, const Context& to, unsigned binders, Fuel& fuel) {
  if (open.is_closed() || (binders == 0 && from == to)) return open;
  fuel.spend(from.size() * to.size() / 64);
  std::vector<unsigned> indices;
  for (const FreeVariable& variable : boost::adaptors::reverse(from))
    indices.push_back(binders + (to.end() - std::ranges::find(to, variable)) - 1);
  const auto renumbered = [&](const Term& variable, unsigned above) {
    return make::var(indices[variable.number() - above] + above, variable.type());
  };
  return with_free_variables(open, renumbered, fuel);
}

Term with_free_variables(const Term& open, const std::function<Term(const Term&, unsigned)>& image,
                         Fuel& fuel) {
  return map_free(open, detail::Sharing::at_one_depth, fuel, image);
}

}  // namespace cohdiff
