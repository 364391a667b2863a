#include "semantics/export/derivation_text.hpp"

#include <fmt/core.h>

#include "semantics/export/judgement.hpp"

namespace cohdiff {
namespace {

class TextTree {
 public:
  TextTree(const Derivation& derivation, const Printer& printer)
      : nodes_(derivation.nodes), printer_(printer) {}

  std::string write() {
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      if (part > 0) text_ += fmt::format("\npart {}:\n", part + 1);
      write_tree(parts_[part], "", 0);
    }
    return std::move(text_);
  }

 private:
  static constexpr unsigned max_depth = 20;
  static constexpr std::size_t term_width = 72;

  void write_tree(std::size_t position, const std::string& indent, unsigned depth) {
    const Derivation::Node& node = nodes_.at(position);
    const auto [context, term, point, type] = detail::Judgement(node, printer_, term_width);
    const bool is_set_apart = depth == max_depth && !node.premises.empty();
    if (is_set_apart) parts_.push_back(position);
    text_ += fmt::format("({}) {}{}⊢ {} : {} : {}\n",
                         is_set_apart ? fmt::format("part {}", parts_.size()) : node.rule, context,
                         context.empty() ? "" : " ", term, point, type);
    detail::require_room(text_.size());
    if (is_set_apart) return;
    for (const std::size_t& premise : node.premises) {
      const bool is_last = &premise == &node.premises.back();
      text_.append(indent).append(is_last ? "└─" : "├─");
      write_tree(premise, indent + (is_last ? "  " : "│ "), depth + 1);
    }
  }

  const std::vector<Derivation::Node>& nodes_;
  const Printer& printer_;
  std::vector<std::size_t> parts_{0};  // their roots
  std::string text_;
};

}  // namespace

std::string to_text(const Derivation& derivation, const Printer& printer) {
  return TextTree(derivation, printer).write();
}

}  // namespace cohdiff
