#include "semantics/export/reduction_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace cohdiff {
namespace {

using Lines = std::vector<std::string>;

// Broken at spaces, and never inside a character.
Lines label_of(const TermMultiset& terms, const Printer& printer, const std::vector<std::string>& free) {
  constexpr std::size_t line_width = 44;
  constexpr std::size_t most_lines = 12;
  const std::string whole = to_source(
      terms, [&](const Term& term) { return printer.preview(term, line_width * most_lines, free); },
      std::ranges::count(free, "choose") > 0);
  Lines lines;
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

std::string with_escapes(std::string_view text, const std::map<char, std::string_view>& escapes) {
  std::string escaped;
  for (const char c : text) escaped += escapes.contains(c) ? escapes.at(c) : std::string_view(&c, 1);
  return escaped;
}

std::string graph_caption(const ReductionGraph& graph) {
  return graph.is_complete() ? "" : fmt::format("incomplete: stopped by {}", to_string(graph.stopped_by));
}

class GraphPicture {
 public:
  GraphPicture(const ReductionGraph& graph, std::vector<Lines> labels)
      : graph_(graph), boxes_(labels.size()) {
    for (const auto& [from, to, rule] : graph.edges)
      if (to < boxes_.size() && to > from && boxes_[to].row == 0) boxes_[to].row = boxes_[from].row + 1;
    std::vector<double> row_widths(boxes_.back().row + 1, gap);
    double top = gap / 2;
    for (std::size_t id = 0; id < boxes_.size(); ++id) {
      Box& box = boxes_[id];
      box.label = std::move(labels[id]);
      for (const std::string& line : box.label)
        box.width = std::max(box.width, letter * static_cast<double>(line.size() + 3));
      box.height = leading * static_cast<double>(box.label.size() + 1);
      if (id > 0 && box.row != boxes_[id - 1].row) top = height_ + 2 * gap;
      box.x = row_widths[box.row] + box.width / 2;
      box.y = top;
      row_widths[box.row] += box.width + gap;
      height_ = std::max(height_, top + box.height);
    }
    width_ = std::max(std::ranges::max(row_widths) + 4 * gap, 400.0);
    for (Box& box : boxes_) box.x += (width_ - row_widths[box.row]) / 2;
  }

  std::string svg() {
    text_ = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
        R"(font-family="monospace" font-size="12" text-anchor="middle"><rect width="100%" height="100%" fill="white"/>)"
        R"(<marker id="reduces" markerWidth="8" markerHeight="8" refX="8" refY="4" orient="auto">)"
        R"(<path d="M0 0L8 4L0 8z" fill="gray"/></marker>)",
        width_, height_ + 2 * gap);
    std::map<std::pair<std::size_t, std::size_t>, std::string> arrows;
    for (const auto& [from, to, rule] : graph_.edges)
      if (std::max(from, to) < boxes_.size()) {
        std::string& rules = arrows[{from, to}];
        rules.append(rules.empty() ? "" : ", ").append(to_string(rule));
      }
    for (const auto& [ends, rules] : arrows) draw_arrow(boxes_[ends.first], boxes_[ends.second], rules);
    for (std::size_t id = 0; id < boxes_.size(); ++id) draw_box(boxes_[id], graph_.nodes[id]);
    std::string caption = graph_caption(graph_);
    if (boxes_.size() < graph_.nodes.size())
      caption += fmt::format("{}{} nodes are not shown", caption.empty() ? "" : "; ",
                             graph_.nodes.size() - boxes_.size());
    draw_text(width_ / 2, height_ + 1.7 * gap, "black", caption);
    return text_ + "\n</svg>\n";
  }

 private:
  static constexpr double letter = 7.3;
  static constexpr double leading = 15;
  static constexpr double gap = 30;

  struct Box {
    Lines label;
    std::size_t row = 0;
    double x = 0;  // the middle of its top
    double y = 0;
    double width = 0;
    double height = 0;
  };

  void draw_text(double x, double y, std::string_view colour, std::string_view text) {
    text_ += fmt::format("\n<text x=\"{:.0f}\" y=\"{:.0f}\" fill=\"{}\">{}</text>", x, y, colour,
                         with_escapes(text, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}}));
  }

  // An arrow to the next row is straight. Any other leaves from the side, so that it does not lie on one.
  void draw_arrow(const Box& from, const Box& to, std::string_view rules) {
    const bool descends = to.row > from.row;
    const double x0 = from.x + (descends ? 0 : from.width / 3);
    const double y0 = from.y + (to.row < from.row ? 0 : from.height);
    const double x1 = to.x + (descends ? 0 : to.width / (&from == &to ? 6 : 4));
    const double y1 = to.y + (descends ? 0 : to.height);
    const double bend_x = (x0 + x1) / 2 + (to.row < from.row ? 3 * gap : 0);
    const double bend_y = (y0 + y1) / 2 + (to.row == from.row ? (&from < &to ? 1 : 1.8) * gap : 0);
    text_ += fmt::format(
        "\n<path d=\"M{:.0f} {:.0f}Q{:.0f} {:.0f} {:.0f} {:.0f}\" fill=\"none\" stroke=\"gray\" "
        "marker-end=\"url(#reduces)\"/>",
        x0, y0, bend_x, bend_y, x1, y1);
    draw_text((x0 + 2 * bend_x + x1) / 4, (y0 + 2 * bend_y + y1) / 4 + (descends ? 0 : 12), "teal", rules);
  }

  void draw_box(const Box& box, const ReductionGraph::Node& node) {
    for (int border = node.is_normal ? 3 : 0; border >= 0; border -= 3)
      text_ += fmt::format(
          "\n<rect x=\"{:.0f}\" y=\"{:.0f}\" width=\"{:.0f}\" height=\"{:.0f}\" rx=\"4\" fill=\"{}\" "
          "stroke=\"black\"{}/>",
          box.x - box.width / 2 - border, box.y - border, box.width + 2 * border, box.height + 2 * border,
          node.is_normal ? "honeydew" : "white", node.is_explored ? "" : R"( stroke-dasharray="4")");
    double y = box.y + leading / 4;
    for (const std::string& line : box.label) draw_text(box.x, y += leading, "black", line);
  }

  const ReductionGraph& graph_;
  std::vector<Box> boxes_;
  double width_ = 0;
  double height_ = 0;
  std::string text_;
};

}  // namespace

std::string to_dot(const ReductionGraph& graph, const Printer& printer, const Context& context) {
  const std::vector<std::string> free = names_of(context);
  std::string dot = "digraph reduction {\n  node [shape=box, fontname=monospace];\n";
  if (!graph.is_complete()) dot += fmt::format("  label=\"{}\";\n", graph_caption(graph));
  for (std::size_t id = 0; id < graph.nodes.size(); ++id) {
    InterruptScope::poll();
    const auto& [terms, is_explored, is_normal] = graph.nodes[id];
    std::string label;
    for (const std::string& line : label_of(terms, printer, free))
      label.append(label.empty() ? "" : "\\n").append(with_escapes(line, {{'\\', R"(\\)"}, {'"', R"(\")"}}));
    dot += fmt::format("  {} [label=\"{}\"{}];\n", id, label,
                       is_normal     ? ", peripheries=2"
                       : is_explored ? ""
                                     : ", style=dashed");
  }
  for (const auto& [from, to, rule] : graph.edges)
    dot += fmt::format("  {} -> {} [label=\"{}\"];\n", from, to, to_string(rule));
  return dot + "}\n";
}

std::string to_svg(const ReductionGraph& graph, const Printer& printer, const Context& context,
                   std::size_t max_nodes) {
  const std::vector<std::string> free = names_of(context);
  std::vector<Lines> labels;
  for (std::size_t id = 0; id == 0 || id < std::min(max_nodes, graph.nodes.size()); ++id)
    labels.push_back(label_of(graph.nodes.at(id).terms, printer, free));
  return GraphPicture(graph, std::move(labels)).svg();
}

}  // namespace cohdiff
