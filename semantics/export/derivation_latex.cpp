// TeX cannot break a proof tree, nor measure one wider than a few metres, so every box is kept small.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "semantics/export/derivations.hpp"
#include "semantics/export/judgement.hpp"
#include "semantics/export/latex.hpp"

namespace cohdiff {
namespace {

constexpr std::string_view proof_preamble = R"(\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath,graphicx,ebproof}
\setlength{\parindent}{0pt}
\newsavebox{\fitted}
% A formula on a line of its own, shrunk if it is too wide.
\newcommand{\fit}[1]{\sbox{\fitted}{$#1$}%
  \ifdim\wd\fitted>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi\par}
\begin{document}
\small
)";

// Lengths are estimated in characters, and heights in inferences.
constexpr std::size_t proof_page_width = 200;
constexpr std::size_t proof_page_height = 20;

// Names for the long parts of judgements.
class Legend {
 public:
  static constexpr std::size_t longest_unnamed = 56;

  std::string shortened(std::string_view letter, const std::string& text, std::size_t& width) {
    const bool is_short = text.size() <= longest_unnamed;
    width += is_short ? text.size() : 4;
    if (is_short) return typeset(text);
    const auto [entry, is_new] = names_.try_emplace(text);
    if (is_new) {
      entry->second = fmt::format(R"(\mathbf{{{}}}_{{{}}})", letter, ++counts_[letter]);
      define(entry->second, text);
    }
    return entry->second;
  }

  const std::string& latex() const { return latex_; }

 private:
  void define(const std::string& name, std::string_view text) {
    for (std::string lead = name + " = "; !text.empty(); lead = R"(\qquad )") {
      const std::string_view line = first_line(text);
      latex_ += fmt::format("\\fit{{{}{}}}\n", lead, typeset(line));
      text.remove_prefix(line.size());
    }
    latex_ += "\\smallskip\n";
  }

  // Up to a space if there is one, and otherwise up to the end of a character.
  static std::string_view first_line(std::string_view text) {
    constexpr std::size_t width = 160;
    if (text.size() <= width) return text;
    std::size_t end = text.rfind(' ', width);
    if (end == 0 || end == std::string_view::npos) end = width;
    while (end < text.size() && (text[end] & 0xC0) == 0x80) ++end;
    return text.substr(0, end);
  }

  std::map<std::string, std::string> names_;
  std::map<std::string_view, std::size_t> counts_;
  std::string latex_;
};

class ProofDocument {
 public:
  explicit ProofDocument(detail::ProofForest forest)
      : nodes_(std::move(forest.nodes)), trees_(std::move(forest.trees)) {
    std::size_t bytes = 0;
    for (const Node& node : nodes_) {
      boxes_.push_back(box_of(node.sequent(longest_term)));
      bytes += boxes_.back().judgement.size();
      detail::require_room(bytes + legend_.latex().size());
    }
    for (std::size_t position = nodes_.size(); position-- > 0;) lay_out(position);
  }

  std::string write() {
    const bool has_parts = std::ranges::any_of(boxes_, &Box::is_set_apart);
    std::size_t part = 0;
    for (const auto& [heading, root] : trees_) {
      if (!heading.empty()) latex_ += "\\verb|" + heading + "|\\par\\nopagebreak\\smallskip\n";
      for (parts_.push_back(root); part < parts_.size(); ++part) {
        latex_ += "\\fit{" + (has_parts ? part_name(part) + R"(\colon\quad)" : "") + "\\begin{prooftree}\n";
        write_tree(parts_[part]);
        latex_ += "\\end{prooftree}}\n\\bigskip\\bigskip\n";
        detail::require_room(latex_.size() + legend_.latex().size());
      }
    }
    if (!legend_.latex().empty()) latex_ += "where\\par\\nopagebreak\\smallskip\n" + legend_.latex();
    return latex_ + "\\end{document}\n";
  }

 private:
  using Node = detail::ProofForest::Node;

  static constexpr std::size_t longest_term = 4000;
  static constexpr std::size_t most_premises = 12;
  static constexpr std::size_t label_width = 10;

  // A node, with what is drawn above it.
  struct Box {
    std::string judgement;
    std::size_t width = 9;  // the signs between its parts
    std::size_t height = 1;
    bool is_set_apart = false;
  };

  static std::string part_name(std::size_t part) { return fmt::format(R"(\mathcal{{D}}_{{{}}})", part + 1); }

  Box box_of(const detail::Sequent& sequent) {
    Box box;
    const auto write_side = [&](const std::vector<detail::Sequent::Phrase>& phrases) {
      for (const auto& phrase : phrases)
        box.judgement.append(&phrase == phrases.data() ? "" : " : ")
            .append(legend_.shortened(phrase.letter, phrase.text, box.width));
    };
    write_side(sequent.left);
    box.judgement += R"( \vdash )";
    write_side(sequent.right);
    return box;
  }

  // Sets premises apart, the widest first, until the rest fit on a page.
  void lay_out(std::size_t position) {
    std::vector<std::size_t> premises = nodes_[position].premises;
    std::ranges::stable_sort(premises, std::greater(), [&](std::size_t i) { return boxes_.at(i).width; });
    const bool is_crowded = premises.size() > most_premises;
    std::size_t row = 0;
    for (const std::size_t i : premises) row += boxes_.at(i).width;
    Box& box = boxes_[position];
    for (const std::size_t i : premises) {
      Box& above = boxes_[i];
      above.is_set_apart = is_crowded || row > proof_page_width || above.height == proof_page_height;
      if (above.is_set_apart)
        row -= above.width - label_width;
      else
        box.height = std::max(box.height, above.height + 1);
    }
    box.width = std::max(box.width + label_width, is_crowded ? 0 : row + label_width / 2);
  }

  void write_tree(std::size_t position) {
    const Node& node = nodes_.at(position);
    const bool is_crowded = node.premises.size() > most_premises;
    for (const std::size_t premise : node.premises) {
      if (!boxes_[premise].is_set_apart) {
        write_tree(premise);
        continue;
      }
      if (!is_crowded) latex_ += "\\hypo{" + part_name(parts_.size()) + "}\n";
      parts_.push_back(premise);
    }
    if (is_crowded)
      latex_ += fmt::format("\\hypo{{{} \\quad\\cdots\\quad {}}}\n",
                            part_name(parts_.size() - node.premises.size()), part_name(parts_.size() - 1));
    latex_ += fmt::format("\\infer{{{}}}[\\scriptsize {}]{{{}}}\n", is_crowded ? 1 : node.premises.size(),
                          node.rule, boxes_[position].judgement);
  }

  std::vector<Node> nodes_;
  std::vector<detail::ProofForest::Tree> trees_;
  Legend legend_;
  std::vector<Box> boxes_;
  std::vector<std::size_t> parts_;  // their roots
  std::string latex_{proof_preamble};
};

}  // namespace

std::string to_latex_document(const Derivation& derivation, const Printer& printer) {
  return ProofDocument(detail::forest_of(derivation, printer)).write();
}

std::string to_latex_document(const TypingDerivation& derivation, const Printer& printer) {
  return ProofDocument(detail::forest_of(derivation, printer)).write();
}

std::string to_latex_document(const std::vector<TracedState>& states, const Printer& printer) {
  return ProofDocument(detail::forest_of(states, printer)).write();
}

std::string to_latex_document(const ExplainedPoint& explained, const Printer& printer) {
  const auto& derivation = explained.run.explanation.derivation;
  const std::string shortfall = shortfall_of(explained);
  if (!derivation)
    return detail::latex_document(fmt::format("${}$ {}.", to_latex(explained.point), shortfall));
  if (!explained.is_traced) return to_latex_document(*derivation, printer);
  std::string document = to_latex_document(explained.run.states, printer);
  if (!shortfall.empty()) document.insert(document.rfind("\\end{document}"), "\\verb|" + shortfall + "|\n");
  return document;
}

}  // namespace cohdiff
