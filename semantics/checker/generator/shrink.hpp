#pragma once

#include <functional>

#include "syntax/term.hpp"

namespace cohdiff::detail {

// A closed term, as small as greedy search finds, that still fails.
Term shrink(Term term, const std::function<bool(const Term&)>& fails);

}  // namespace cohdiff::detail
