#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cohdiff::detail {

// A fraction, a decimal or a power of ten ("2/6", "0.25", "1e-12") as a fraction in lowest terms.
// Throws TypeError unless it is such a number, and in [0, 1].
std::string reduced_probability(std::string_view text);

// The same for any number that is not negative, such as "1.5E9". Gives nothing for other texts.
std::optional<std::string> reduced_number(std::string_view text);

}  // namespace cohdiff::detail
