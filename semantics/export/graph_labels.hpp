// What the drawings of a reduction graph share. Internal.
#pragma once

#include <map>

#include "semantics/rewriting/graph.hpp"

namespace cohdiff::detail {

// The lines of a node. A long term is cut.
std::vector<std::string> label_of(const TermMultiset& terms, const Printer& printer,
                                  const std::vector<std::string>& free);
std::string graph_caption(const ReductionGraph& graph);
std::string with_escapes(std::string_view text, const std::map<char, std::string_view>& escapes);

}  // namespace cohdiff::detail
