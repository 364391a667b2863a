#include "syntax/operations.hpp"

#include <algorithm>

#include "syntax/surface/names.hpp"

namespace cohdiff::detail {

const Term& definition_of(Operation operation) {
  static const auto definitions = [] {
    constexpr std::array names{"add", "sub", "mul", "eq", "div", "mod"};
    std::array<const Term*, names.size()> terms{};
    std::ranges::transform(names, terms.begin(),
                           [](const char* name) { return &surface::prelude().definition(name)->term; });
    return terms;
  }();
  return *definitions[static_cast<std::size_t>(operation)];
}

std::optional<Operation> operation_of(const Term& term) {
  using enum Operation;
  if (!term.is(Kind::fix) || !term.is_closed()) return std::nullopt;
  for (const Operation operation : {add, sub, mul, eq, div, mod})
    if (const Term& definition = definition_of(operation);
        hash_value(definition) == hash_value(term) && definition == term)
      return operation;
  return std::nullopt;
}

}  // namespace cohdiff::detail
