#include "semantics/export/derivation_json.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/export/json.hpp"
#include "semantics/export/judgement.hpp"
#include "syntax/program.hpp"

namespace cohdiff {
namespace {

std::string whole_term_text(const Derivation::Node& node) {
  try {
    Fuel fuel(max_source_bytes / 4);
    return Printer().print(node.term, fuel, detail::variable_names(node));
  } catch (const OutOfFuel&) {
    throw Error("with its definitions written out, the term of this derivation is past the limit of 16 MiB");
  }
}

detail::Json json_of_node(std::size_t position, const Derivation::Node& node) {
  detail::Json context = detail::Json::array();
  for (const Binding& binding : node.context) {
    std::vector<std::string> points;
    points.reserve(binding.points.size());
    for (const Point& point : binding.points) points.push_back(to_string(point));
    context.push_back({{"name", binding.name.text()}, {"points", points}, {"type", to_string(binding.type)}});
  }
  return {{"id", position},
          {"rule", node.rule},
          {"context", std::move(context)},
          {"term", whole_term_text(node)},
          {"point", to_string(node.point)},
          {"premises", node.premises}};
}

Point point_in_text(const nlohmann::json& json) {
  if (!json.is_string()) throw Error(R"(a point must be a string, such as "[0] -> 1")");
  try {
    return parse_point(json.get_ref<const std::string&>());
  } catch (const PointSyntaxError& error) {
    throw Error(std::string("in a point: ") + error.what());
  }
}

class DerivationReader {
 public:
  ClaimedDerivation claim(const nlohmann::json& json) {
    ClaimedDerivation claim = within("the derivation", [&] {
      const Term term = term_in({}, detail::text_field(json, "term"));
      if (parse_type(detail::text_field(json, "type")) != term.type())
        throw Error("its term has the type " + to_string(term.type()) + ", not the one stated");
      return ClaimedDerivation{term, point_in_text(detail::field(json, "point")), {}};
    });
    auto& nodes = claim.derivation.nodes;
    for (const auto& item : detail::list_field(json, "nodes"))
      nodes.push_back(within(fmt::format("node {}", nodes.size()), [&] { return node(item, nodes.size()); }));
    return claim;
  }

 private:
  static constexpr std::size_t max_constructs = 8'000'000;

  // A place in a term's own text would mislead, so an error names the node instead.
  template <class Read>
  static std::invoke_result_t<Read> within(const std::string& part, Read read) {
    try {
      return read();
    } catch (const Error& error) {
      throw Error(part + ": " + error.what());
    }
  }

  Derivation::Node node(const nlohmann::json& json, std::size_t position) {
    InterruptScope::poll();
    if (detail::natural_field(json, "id") != position) throw Error("its id is not its position in the list");
    std::vector<Binding> context;
    for (const auto& item : detail::list_field(json, "context")) context.push_back(binding(item));
    std::vector<std::size_t> premises;
    for (const auto& premise : detail::list_field(json, "premises")) {
      if (!premise.is_number_unsigned()) throw Error("a premise must be the id of a node");
      premises.push_back(premise.get<std::size_t>());
    }
    const Term term = term_in(context, detail::text_field(json, "term"));
    return {detail::text_field(json, "rule"), std::move(context), term,
            point_in_text(detail::field(json, "point")), std::move(premises)};
  }

  static Binding binding(const nlohmann::json& json) {
    Binding binding{Name(detail::text_field(json, "name")), parse_type(detail::text_field(json, "type")), {}};
    for (const auto& point : detail::list_field(json, "points"))
      binding.points.push_back(point_in_text(point));
    std::sort(binding.points.begin(), binding.points.end());
    return binding;
  }

  // An open term is read as the body of one lambda for each variable.
  Term term_in(const std::vector<Binding>& context, const std::string& text) {
    std::string closed;
    for (const Binding& binding : context)
      closed += fmt::format("\\{}:{}. ", binding.name.text(), to_string(binding.type));
    const auto [known, is_new] = terms_.try_emplace(closed + text);
    if (is_new) {
      known->second = parse_term(known->first);
      constructs_ += known->second.size();
      if (constructs_ > max_constructs)
        throw Error("the terms so far have more constructs than the limit of 8,000,000");
    }
    Term term = known->second;
    for (const Binding& binding : context) {
      if (!term.is(Kind::lam) || term.name() != binding.name)
        throw Error("a name in its context is not a name");
      term = Term(term[0]);
    }
    return term;
  }

  std::unordered_map<std::string, Term> terms_;
  std::size_t constructs_ = 0;
};

}  // namespace

std::string to_json(const Derivation& derivation) {
  const Derivation::Node& root = derivation.nodes.at(0);
  const std::string term = whole_term_text(root);
  try {
    parse_term(term);
  } catch (const Error& error) {
    throw Error(std::string("the term of this derivation could not be read back: ") + error.what());
  }
  std::string text =
      detail::dump({{"term", term}, {"type", to_string(root.term.type())}, {"point", to_string(root.point)}});
  text.back() = ',';
  text += R"("nodes":[)";
  for (std::size_t i = 0; i < derivation.nodes.size(); ++i) {
    text.append(i == 0 ? "\n" : ",\n").append(detail::dump(json_of_node(i, derivation.nodes[i])));
    detail::require_room(text.size());
  }
  return text + "]}";
}

ClaimedDerivation read_derivation(std::string_view json) {
  if (json.size() > 2 * detail::max_derivation_bytes)
    throw Error("this JSON is longer than the limit of 128 MiB");
  const nlohmann::json document = detail::parse_document(json);
  const nlohmann::json& derivation = detail::field(document, "derivation");
  if (derivation.is_null()) throw Error("this document holds no derivation");
  return DerivationReader().claim(derivation);
}

}  // namespace cohdiff
