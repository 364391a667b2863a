#include "semantics/export/judgement.hpp"

#include "syntax/source.hpp"

namespace cohdiff::detail {

void require_room(std::size_t bytes) {
  InterruptScope::poll();
  if (bytes > max_derivation_bytes) throw Error("this derivation is too long to write: the limit is 64 MiB");
}

std::vector<std::string> variable_names(const Derivation::Node& node) {
  std::vector<std::string> names;
  names.reserve(node.context.size());
  for (const Binding& binding : node.context) names.emplace_back(binding.name.text());
  return names;
}

Judgement::Judgement(const Derivation::Node& node, const Printer& printer, std::size_t term_width)
    : term(printer.preview(node.term, term_width, variable_names(node))),
      point(to_string(node.point)),
      type(to_string(node.term.type())) {
  for (const Binding& binding : node.context) {
    if (binding.points.empty()) continue;
    context.append(context.empty() ? "" : ", ").append(binding.name.text()).append(" : [");
    for (const Point& use : binding.points)
      context.append(&use == binding.points.data() ? "" : ", ").append(to_string(use));
    context.append("] : ").append(to_string(binding.type));
  }
}

}  // namespace cohdiff::detail
