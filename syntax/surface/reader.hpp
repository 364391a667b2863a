// The top level of a source: each item is parsed, typed and elaborated in its turn.
// Nothing here changes the names that it is given. Each function throws a located Error.
#pragma once

#include "syntax/surface/names.hpp"
#include "syntax/surface/parser.hpp"
#include "syntax/surface/survey.hpp"

namespace cohdiff::detail::surface {

Reading read_items(const std::shared_ptr<const Source>& source, const Names& earlier);
// This one throws nothing that the survey excuses.
Reading read_draft(const std::shared_ptr<const Source>& source, Survey& survey);
Reading read_prelude(const std::shared_ptr<const Source>& source);
Definition read_term(const std::shared_ptr<const Source>& source, const Names& earlier);
Assertion read_equation(const std::shared_ptr<const Source>& left, const std::shared_ptr<const Source>& right,
                        const Names& earlier);

}  // namespace cohdiff::detail::surface
