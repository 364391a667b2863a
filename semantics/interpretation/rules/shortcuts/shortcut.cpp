#include "semantics/interpretation/rules/shortcuts/shortcut.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "syntax/source.hpp"

namespace cohdiff {

Shortcut shortcut_named(std::string_view name) {
  const auto found = std::ranges::find(shortcut_names, name);
  if (found == shortcut_names.end())
    throw Error(
        fmt::format("expected one of the shortcuts {}, and got '{}'", fmt::join(shortcut_names, ", "), name));
  return static_cast<Shortcut>(found - shortcut_names.begin());
}

}  // namespace cohdiff
