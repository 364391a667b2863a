#include "syntax/operations.hpp"

#include <algorithm>

#include "syntax/surface/names.hpp"

namespace cohdiff::detail {

std::optional<Operation> operation_of(const Term& term) {
  if (!term.is(Kind::fix) || !term.is_closed()) return std::nullopt;
  static const auto definitions = [] {
    constexpr std::array names{"add", "sub", "mul", "eq", "div", "mod"};
    std::array<const Term*, names.size()> terms{};
    std::ranges::transform(names, terms.begin(),
                           [](const char* name) { return &surface::prelude().definition(name)->term; });
    return terms;
  }();
  for (std::size_t i = 0; i < definitions.size(); ++i)
    if (hash_value(*definitions[i]) == hash_value(term) && *definitions[i] == term)
      return static_cast<Operation>(i);
  return std::nullopt;
}

}  // namespace cohdiff::detail
