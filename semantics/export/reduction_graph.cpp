#include "semantics/export/reduction_graph.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "semantics/export/graph_labels.hpp"

namespace cohdiff {

// Broken at spaces, and never inside a character.
std::vector<std::string> detail::label_of(const TermMultiset& terms, const Printer& printer,
                                          const std::vector<std::string>& free) {
  constexpr std::size_t line_width = 44;
  constexpr std::size_t most_lines = 12;
  const std::string whole = to_source(
      terms, [&](const Term& term) { return printer.preview(term, line_width * most_lines, free); },
      std::ranges::count(free, "choose") > 0);
  std::vector<std::string> lines;
  for (std::string_view rest = whole; !rest.empty();) {
    if (lines.size() == most_lines) return lines.back() += " ...", lines;
    std::size_t end =
        rest.size() <= line_width ? rest.size() : std::min(rest.rfind(' ', line_width), line_width);
    while (end < rest.size() && (rest[end] & 0xC0) == 0x80) ++end;
    lines.emplace_back(rest.substr(0, end));
    rest.remove_prefix(end + (rest.substr(end).starts_with(' ') ? 1 : 0));
  }
  return lines;
}

std::string detail::with_escapes(std::string_view text, const std::map<char, std::string_view>& escapes) {
  std::string escaped;
  for (const char c : text) escaped += escapes.contains(c) ? escapes.at(c) : std::string_view(&c, 1);
  return escaped;
}

std::string detail::graph_caption(const ReductionGraph& graph) {
  return graph.is_complete() ? "" : fmt::format("incomplete: stopped by {}", to_string(graph.stopped_by));
}

std::string to_dot(const ReductionGraph& graph, const Printer& printer, const Context& context) {
  const std::vector<std::string> free = names_of(context);
  std::string dot = "digraph reduction {\n  node [shape=box, fontname=monospace];\n";
  if (!graph.is_complete()) dot += fmt::format("  label=\"{}\";\n", detail::graph_caption(graph));
  for (std::size_t id = 0; id < graph.nodes.size(); ++id) {
    InterruptScope::poll();
    const auto& [terms, is_explored, is_normal] = graph.nodes[id];
    std::string label;
    for (const std::string& line : detail::label_of(terms, printer, free))
      label.append(label.empty() ? "" : "\\n")
          .append(detail::with_escapes(line, {{'\\', R"(\\)"}, {'"', R"(\")"}}));
    dot += fmt::format("  {} [label=\"{}\"{}];\n", id, label,
                       is_normal     ? ", peripheries=2"
                       : is_explored ? ""
                                     : ", style=dashed");
  }
  for (const auto& [from, to, rule] : graph.edges)
    dot += fmt::format("  {} -> {} [label=\"{}\"];\n", from, to, to_string(rule));
  return dot + "}\n";
}

}  // namespace cohdiff
