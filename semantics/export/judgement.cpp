#include "semantics/export/judgement.hpp"

#include <fmt/format.h>

#include "semantics/export/numbers.hpp"
#include "syntax/source.hpp"

namespace cohdiff {
namespace detail {
namespace {

// Returns the position of its root.
std::size_t plant(ProofForest& forest, const Derivation& derivation, const Printer& printer) {
  const std::size_t root = forest.nodes.size();
  for (const Derivation::Node& node : derivation.nodes) {
    const auto sequent = [&node, &printer](std::size_t width) {
      auto [context, term, point, type] = Judgement(node, printer, width);
      return Sequent{{{R"(\Phi)", std::move(context)}},
                     {{"M", std::move(term)}, {"a", std::move(point)}, {"A", std::move(type)}}};
    };
    forest.nodes.push_back({node.rule, sequent, node.premises});
    for (std::size_t& premise : forest.nodes.back().premises) premise += root;
  }
  return root;
}

// As in `arg(3) :: ifz[01](4, 5) :: ()`.
std::string stack_text(std::span<const StackFrame> stack, const Printer& printer, std::size_t width) {
  std::string text;
  for (const StackFrame& frame : stack) {
    if (text.size() > width) return text + "...";
    text += frame_name(frame.kind) + (frame.word.empty() ? "" : "[" + frame.word + "]");
    std::vector<std::string> bound;
    if (frame.kind == Kind::let) bound.emplace_back(frame.variable.text());
    for (const Term& term : frame.terms)
      text.append(&term == frame.terms.data() ? "(" : ", ")
          .append(bound.empty() ? "" : bound[0] + ". ")
          .append(printer.preview(term, width / 3, bound));
    text += frame.terms.empty() ? " :: " : ") :: ";
  }
  return text + "()";
}

void plant(ProofForest& forest, const StateDerivation& derivation, const Printer& printer) {
  const MachineState& state = derivation.state;
  const std::string value = std::to_string(derivation.value);
  std::size_t below = forest.nodes.size();
  forest.nodes.push_back({"state", [&state, &printer, value](std::size_t width) {
                            const std::string text = fmt::format(
                                "({}, {}, {})", state.word.empty() ? "ε" : state.word,
                                printer.preview(state.term, width), stack_text(state.stack, printer, width));
                            return Sequent{{}, {{"c", text}, {"n", value}}};
                          }});
  const auto rest_on = [&](std::size_t premise) { forest.nodes[below].premises.push_back(premise); };
  rest_on(plant(forest, derivation.term, printer));
  const std::vector<Type> types = stack_types(state);
  for (std::size_t k = 0; k < derivation.stack.size(); ++k) {
    const StateDerivation::Step& step = derivation.stack[k];
    rest_on(forest.nodes.size());
    below = forest.nodes.size();
    forest.nodes.push_back(
        {step.rule, [&state, &step, &printer, k, type = types[k], value](std::size_t width) {
           return Sequent{{{"s", stack_text(std::span(state.stack).subspan(k), printer, width)},
                           {"a", to_string(step.point)},
                           {"A", preview(type, 16 * width)}},
                          {{"n", value}}};
         }});
    for (const Derivation& premise : step.premises) rest_on(plant(forest, premise, printer));
  }
}

}  // namespace

void require_room(std::size_t bytes) {
  InterruptScope::poll();
  if (bytes > max_derivation_bytes) throw Error("this derivation is too long to write: the limit is 64 MiB");
}

std::vector<std::string> variable_names(const std::vector<Binding>& context) {
  std::vector<std::string> names;
  names.reserve(context.size());
  for (const Binding& binding : context) names.emplace_back(binding.name.text());
  return names;
}

ProofForest forest_of(const Derivation& derivation, const Printer& printer) {
  ProofForest forest{{}, {{"", 0}}};
  plant(forest, derivation, printer);
  return forest;
}

ProofForest forest_of(const TypingDerivation& derivation, const Printer& printer) {
  ProofForest forest{{}, {{"", 0}}};
  for (const TypingDerivation::Node& node : derivation.nodes) {
    const auto sequent = [&node, &printer](std::size_t width) {
      std::string context;
      for (const Binding& binding : node.context)
        context += fmt::format("{}{} : {}", context.empty() ? "" : ", ", binding.name.text(),
                               to_string(binding.type));
      return Sequent{{{R"(\Gamma)", context}},
                     {{"M", printer.preview(node.term, width, variable_names(node.context))},
                      {"A", to_string(node.term.type())}}};
    };
    forest.nodes.push_back({node.rule, sequent, node.premises});
  }
  return forest;
}

ProofForest forest_of(const std::vector<TracedState>& states, const Printer& printer) {
  ProofForest forest;
  for (const auto& [transition, derivation] : states) {
    forest.trees.push_back(
        {fmt::format("state {}: {}", forest.trees.size(), transition), forest.nodes.size()});
    plant(forest, derivation, printer);
  }
  return forest;
}

}  // namespace detail

std::string frame_name(Kind kind) { return kind == Kind::app ? "arg" : keyword({kind}); }

Judgement::Judgement(const Derivation::Node& node, const Printer& printer, std::size_t term_width)
    : term(printer.preview(node.term, term_width, detail::variable_names(node.context))),
      point(to_string(node.point)),
      type(preview(node.term.type(), 16 * term_width)) {
  for (const Binding& binding : node.context) {
    if (binding.points.empty()) continue;
    context.append(context.empty() ? "" : ", ").append(binding.name.text()).append(" : [");
    for (const Point& use : binding.points)
      context.append(&use == binding.points.data() ? "" : ", ").append(to_string(use));
    context.append("] : ").append(preview(binding.type, 16 * term_width));
  }
}

std::string shortfall_of(const ExplainedPoint& explained) {
  const auto& [outcome, derivation, note] = explained.run.explanation;
  if (outcome == Explanation::Outcome::absent) return "is certainly not in the denotation: " + note;
  if (!derivation) return "may or may not be in the denotation: " + note + "; raise --fuel";
  if (!explained.was_cut()) return "";
  return fmt::format("out of fuel after {}: raise --fuel", counted(explained.run.states.size(), "states"));
}

}  // namespace cohdiff
