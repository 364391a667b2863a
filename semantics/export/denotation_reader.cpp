// Reads a denotation's JSON one entry at a time. Each is kept as a short text until it is asked for.
#include <algorithm>
#include <istream>
#include <numeric>
#include <sstream>

#include "semantics/export/denotation_json.hpp"
#include "semantics/export/json.hpp"
#include "semantics/export/writers.hpp"
#include "semantics/support/web_of_type.hpp"
#include "syntax/program.hpp"
#include "syntax/surface/formula.hpp"

namespace cohdiff {
namespace detail {
namespace {

template <class Enum>
Enum named_field(const nlohmann::json& object, const char* name, std::initializer_list<Enum> choices) {
  for (const Enum choice : choices)
    if (to_string(choice) == text_field(object, name)) return choice;
  throw Error("unknown " + std::string(name) + " \"" + text_field(object, name) + "\"");
}

class StoredEntries {
 public:
  struct Fields {
    Point point;
    nlohmann::json rest;  // coefficient, upper and infinite, where they were given
  };

  void add(const nlohmann::json& entry) {
    constexpr std::size_t most_bytes = std::size_t{1} << 30;
    starts_.push_back(texts_.size());
    texts_ += to_string(point_from(field(entry, "point"))) + '\n';
    for (const char* name : texts) {
      const std::string text = entry.contains(name) ? "=" + text_field(entry, name) : "";
      if (text.find('\n') != std::string::npos)
        throw Error("the JSON field \"" + std::string(name) + "\" must be one line");
      texts_.append(text).append("\n");
    }
    texts_ += entry.contains("infinite") && entry["infinite"] == true ? 'y' : 'n';
    if (texts_.size() > most_bytes) throw Error("the entries are larger than the limit of 1 GiB");
  }

  std::size_t size() const { return starts_.size(); }

  Fields operator[](std::size_t index) const {
    std::string_view text = std::string_view(texts_).substr(starts_[index]);
    const auto next_line = [&] {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(line.size() + 1);
      return line;
    };
    Fields fields{parse_point(next_line()), nlohmann::json::object()};
    for (const char* name : texts)
      if (const std::string_view line = next_line(); !line.empty()) fields.rest[name] = line.substr(1);
    if (text[0] == 'y') fields.rest["infinite"] = true;
    return fields;
  }

  void sort() {
    std::vector<std::pair<Point, std::size_t>> keyed;
    for (std::size_t i = 0; i < size(); ++i) keyed.emplace_back((*this)[i].point, starts_[i]);
    std::ranges::sort(keyed);
    std::ranges::transform(keyed, starts_.begin(), [](const auto& pair) { return pair.second; });
  }

 private:
  static constexpr std::array texts{"coefficient", "upper"};

  std::string texts_;
  std::vector<std::size_t> starts_;
};

Row row_from(const StoredEntries::Fields& fields, const Denotation& of, bool is_symbolic) {
  Row row{fields.point, {1, {}}, "", fields.rest.contains("infinite")};
  const auto refuse = [&](const std::string& why) {
    throw Error("the entry " + to_string(row.point) + " " + why);
  };
  if (!is_point_of(row.point, of.type)) refuse("is not a point of " + to_string(of.type));
  if (!of.window.contains(row.point)) refuse("is outside the window");
  if (is_symbolic) {
    row.formula = text_field(fields.rest, "coefficient");
    return row;
  }
  auto& [lower, upper] = row.bounds;
  if (of.model == Model::pcoh) lower = rational_field(fields.rest, "coefficient");
  if (lower == 0) refuse("has coefficient 0");
  if (of.status == Status::exact) upper = lower;
  if (of.status == Status::enclosed || (of.status == Status::lower_bound && fields.rest.contains("upper")))
    upper = rational_field(fields.rest, "upper");
  if (upper && *upper < lower) refuse("has its upper bound below its coefficient");
  return row;
}

// A formula goes into CSV and LaTeX as it is, so nothing else may pass for one.
void require_formula(const std::string& text) {
  try {
    if (text.find("--") != std::string::npos) throw Error("a comment");
    surface::parse_formula(text);
  } catch (const Error&) {
    throw Error("\"" + text.substr(0, 80) + "\" is not a formula");
  }
}

Listing head_from(const nlohmann::json& document) {
  const nlohmann::json& window = field(document, "window");
  Listing listing{{named_field(document, "model", {Model::pcoh, Model::rel}),
                   parse_type(text_field(document, "type")),
                   {natural_field(window, "max_nat"), natural_field(window, "max_size")},
                   named_field(document, "status", {Status::exact, Status::enclosed, Status::lower_bound})}};
  Denotation& head = listing.head;
  if (head.status == Status::enclosed ||
      (head.status == Status::lower_bound && document.contains("unlisted")))
    head.unlisted = rational_field(document, "unlisted");
  if (document.contains("note")) head.note = text_field(document, "note");
  if (document.contains("stopped_by")) head.stopped_by = text_field(document, "stopped_by");
  if (document.contains("context")) head.context = context_from(list_field(document, "context"), head.type);
  if (document.contains("parameters"))
    for (const auto& name : list_field(document, "parameters")) listing.parameters.push_back(name_from(name));
  list_field(document, "entries");
  return listing;
}

}  // namespace

Listing read_listing(std::istream& json) {
  const auto entries = std::make_shared<StoredEntries>();
  Listing listing =
      head_from(parse_document(json, "entries", [&](const nlohmann::json& entry) { entries->add(entry); }));
  listing.size = entries->size();
  const bool is_symbolic = !listing.parameters.empty() && listing.head.model == Model::pcoh;
  listing.row = [entries, head = listing.head, is_symbolic](std::size_t i) {
    return row_from((*entries)[i], head, is_symbolic);
  };

  const auto is_in_order = [&] {
    std::optional<Point> last;
    for (std::size_t i = 0; i < listing.size; ++i) {
      InterruptScope::poll();
      const Row row = listing.row(i);
      if (is_symbolic) require_formula(row.formula);
      if (last == row.point) throw Error("the entry " + to_string(row.point) + " is listed twice");
      if (last > row.point) return false;
      last = row.point;
    }
    return true;
  };
  while (!is_in_order()) entries->sort();
  return listing;
}

}  // namespace detail

Denotation read_denotation(std::string_view json) {
  std::istringstream stream{std::string(json)};
  const detail::Listing listing = detail::read_listing(stream);
  if (!listing.parameters.empty() && listing.head.model == Model::pcoh)
    throw Error("this denotation has symbolic probabilities, so its coefficients are not numbers");
  return gathered(listing);
}

}  // namespace cohdiff
