#include "syntax/context.hpp"

#include <algorithm>
#include <boost/range/adaptor/reversed.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

class Renumbering {
 public:
  Renumbering(std::vector<unsigned> indices, Fuel& fuel) : indices_(std::move(indices)), fuel_(fuel) {}

  Term operator()(const Term& term, unsigned binders) {
    if (term.scope() <= binders) return term;
    if (const auto known = memo_.find({term.identity(), binders}); known != memo_.end()) return known->second;
    fuel_.spend();
    if (term.is(Kind::var)) return make::var(indices_[term.number() - binders] + binders, term.type());
    Term::Operands operands;
    for (std::size_t i = 0; i < term.operands().size(); ++i)
      operands[i] = detail::deep([&] { return (*this)(term[i], term.binds(i) ? binders + 1 : binders); });
    return memo_[{term.identity(), binders}] = Term(term.head(), term.type(), std::move(operands));
  }

 private:
  std::vector<unsigned> indices_;
  Fuel& fuel_;
  boost::unordered_flat_map<std::pair<const Term::Node*, unsigned>, Term> memo_;
};

}  // namespace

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
  return Renumbering(std::move(indices), fuel)(open, 0);
}

}  // namespace cohdiff
