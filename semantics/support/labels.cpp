#include "semantics/support/labels.hpp"

namespace cohdiff {

std::vector<std::string> columns_of(const Point& point, const Context& context) {
  if (context.empty()) return {to_string(point)};
  std::vector<std::string> columns;
  const auto rest = point.args().begin() + static_cast<long>(context.size());
  for (auto multiset = point.args().begin(); multiset != rest; ++multiset) {
    std::string text;
    for (const Point& element : *multiset) text += (text.empty() ? "" : ", ") + to_string(element);
    columns.push_back("[" + text + "]");
  }
  columns.push_back(to_string(Point({rest, point.args().end()}, point.word(), point.value())));
  return columns;
}

std::string labelled(const Point& point, const Context& context) {
  const std::vector<std::string> columns = columns_of(point, context);
  std::string text;
  for (std::size_t i = 0; i < context.size(); ++i)
    text.append(context[i].name)
        .append(" : ")
        .append(columns[i])
        .append(i + 1 < context.size() ? ", " : " ⊢ ");
  return text + columns.back();
}

std::string judgement_text(const Context& context, std::string_view subject, Type closure) {
  return (context.empty() ? "" : to_string(context) + " ⊢ ") + std::string(subject) + " : " +
         to_string(body_type(context, closure));
}

}  // namespace cohdiff
