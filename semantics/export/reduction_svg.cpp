#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "semantics/export/graph_labels.hpp"
#include "semantics/export/reduction_graph.hpp"

namespace cohdiff {
namespace {

class GraphPicture {
 public:
  GraphPicture(const ReductionGraph& graph, std::vector<std::vector<std::string>> labels)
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
      if (id > 0 && box.row != boxes_[id - 1].row) top = height_ + 3 * gap;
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
    text_ += R"(<g stroke="white" stroke-width="3" paint-order="stroke">)";
    for (const Caption& name : captions_) draw_text(name.x, name.y, "teal", name.text);
    text_ += "</g>";
    std::string caption = detail::graph_caption(graph_);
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
    std::vector<std::string> label;
    std::size_t row = 0;
    double x = 0;  // the middle of its top
    double y = 0;
    double width = 0;
    double height = 0;
  };

  struct Caption {
    std::string text;
    double x = 0;
    double y = 0;

    bool meets(const Caption& other) const {
      return std::abs(y - other.y) < leading - 2 &&
             std::abs(x - other.x) < letter * static_cast<double>(text.size() + other.text.size() + 2) / 2;
    }
  };

  void draw_text(double x, double y, std::string_view colour, std::string_view text) {
    text_ += fmt::format("\n<text x=\"{:.0f}\" y=\"{:.0f}\" fill=\"{}\">{}</text>", x, y, colour,
                         detail::with_escapes(text, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}}));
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
    // Its name goes at the first of a few places along it that no other name has taken.
    Caption caption{std::string(rules)};
    for (const double t : {0.5, 0.33, 0.67, 0.17, 0.83}) {
      caption.x = (1 - t) * (1 - t) * x0 + 2 * t * (1 - t) * bend_x + t * t * x1;
      caption.y = (1 - t) * (1 - t) * y0 + 2 * t * (1 - t) * bend_y + t * t * y1 + leading / 4;
      if (std::ranges::none_of(captions_, [&](const Caption& other) { return caption.meets(other); })) break;
    }
    captions_.push_back(std::move(caption));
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
  std::vector<Caption> captions_;
  double width_ = 0;
  double height_ = 0;
  std::string text_;
};

}  // namespace

std::string to_svg(const ReductionGraph& graph, const Printer& printer, const Context& context,
                   std::size_t max_nodes) {
  const std::vector<std::string> free = names_of(context);
  std::vector<std::vector<std::string>> labels;
  for (std::size_t id = 0; id == 0 || id < std::min(max_nodes, graph.nodes.size()); ++id)
    labels.push_back(detail::label_of(graph.nodes.at(id).terms, printer, free));
  return GraphPicture(graph, std::move(labels)).svg();
}

}  // namespace cohdiff
