#pragma once

#include <string_view>

#include "cohdiff.hpp"

namespace cohdiff::python {

// Reads an element of this object as it prints: `([0, 1], 1:2)`. Throws a located Error.
category::Element read_element(const category::Object& object, std::string_view text);

}  // namespace cohdiff::python
