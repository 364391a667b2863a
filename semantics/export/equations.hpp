#pragma once

#include "semantics/interpretation/formulas.hpp"

namespace cohdiff {

// In the JSON of docs/cohdiff.schema.json.
std::string to_json(const EquationSystem& system, const Context& context = {});
// An array of mathematics, without the dollar signs.
std::string to_latex(const EquationSystem& system, const Context& context = {});

}  // namespace cohdiff
