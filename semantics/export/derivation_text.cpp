#include "semantics/export/derivations.hpp"

#include <fmt/format.h>

#include "semantics/export/judgement.hpp"

namespace cohdiff {
namespace {

class TextForest {
 public:
  explicit TextForest(detail::ProofForest forest) : forest_(std::move(forest)) {}

  std::string write() {
    for (const auto& [heading, root] : forest_.trees) {
      if (!heading.empty()) text_ += (text_.empty() ? "" : "\n") + heading + "\n";
      parts_ = {root};
      for (std::size_t part = 0; part < parts_.size(); ++part) {
        if (part > 0) text_ += fmt::format("\npart {}:\n", part + 1);
        write_tree(parts_[part], "", 0);
      }
    }
    return std::move(text_);
  }

 private:
  static constexpr unsigned max_depth = 20;
  static constexpr std::size_t term_width = 72;

  static std::string side(const std::vector<detail::Sequent::Phrase>& phrases) {
    std::string text;
    for (const auto& phrase : phrases) text.append(text.empty() ? "" : " : ").append(phrase.text);
    return text;
  }

  void write_tree(std::size_t position, const std::string& indent, unsigned depth) {
    const detail::ProofForest::Node& node = forest_.nodes.at(position);
    const detail::Sequent sequent = node.sequent(term_width);
    const std::string left = side(sequent.left);
    const bool is_set_apart = depth == max_depth && !node.premises.empty();
    if (is_set_apart) parts_.push_back(position);
    text_ += fmt::format("({}) {}{}⊢ {}\n",
                         is_set_apart ? fmt::format("part {}", parts_.size()) : std::string(node.rule), left,
                         left.empty() ? "" : " ", side(sequent.right));
    detail::require_room(text_.size());
    if (is_set_apart) return;
    for (const std::size_t& premise : node.premises) {
      const bool is_last = &premise == &node.premises.back();
      text_.append(indent).append(is_last ? "└─" : "├─");
      write_tree(premise, indent + (is_last ? "  " : "│ "), depth + 1);
    }
  }

  detail::ProofForest forest_;
  std::vector<std::size_t> parts_;  // the roots of those of one tree
  std::string text_;
};

}  // namespace

std::string to_text(const Derivation& derivation, const Printer& printer) {
  return TextForest(detail::forest_of(derivation, printer)).write();
}

std::string to_text(const TypingDerivation& derivation, const Printer& printer) {
  return TextForest(detail::forest_of(derivation, printer)).write();
}

std::string to_text(const std::vector<TracedState>& states, const Printer& printer) {
  return TextForest(detail::forest_of(states, printer)).write();
}

}  // namespace cohdiff
