#include <fmt/format.h>

#include <algorithm>

#include "semantics/export/json.hpp"
#include "semantics/export/json/derivation_terms.hpp"
#include "semantics/export/json/fields.hpp"
#include "semantics/export/judgement.hpp"
#include "syntax/program.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

using detail::list_field;
using detail::text_field;

Point point_in_text(const nlohmann::json& json) {
  if (!json.is_string()) throw Error(R"(a point must be a string, such as "[0] -> 1")");
  try {
    return parse_point(json.get_ref<const std::string&>());
  } catch (const PointSyntaxError& error) {
    throw Error(std::string("in a point: ") + error.what());
  }
}

// A place in a term's own text would mislead, so an error names the part of the document instead.
template <class Read>
std::invoke_result_t<Read> within_part(const std::string& part, Read read) {
  try {
    return read();
  } catch (const Error& error) {
    throw Error(part + ": " + error.what());
  }
}

class DerivationReader {
 public:
  ClaimedDerivation claim(const nlohmann::json& json) {
    ClaimedDerivation claim = within_part("the derivation", [&] {
      std::vector<Binding> context;
      if (json.contains("context"))
        for (const auto& item : list_field(json, "context")) context.push_back(variable(item));
      const std::string& text = text_field(json, "term");
      require_stated_type(json, terms_.term(context, text).type());
      return ClaimedDerivation{
          terms_.closure(context, text), point_in_text(detail::field(json, "point")), {}};
    });
    auto& nodes = claim.derivation.nodes;
    const nlohmann::json& items = list_field(json, "nodes");
    std::vector<std::size_t> conclusions(items.size(), SIZE_MAX);
    for (const auto& item : items) {
      const std::size_t id = nodes.size();
      const Term conclusion = conclusions[id] < id ? nodes[conclusions[id]].term : Term();
      nodes.push_back(within_part(fmt::format("node {}", id), [&] { return node(item, id, conclusion); }));
      for (const std::size_t premise : nodes[id].premises)
        if (premise < items.size()) conclusions[premise] = id;
    }
    return claim;
  }

  TracedState traced_state(const nlohmann::json& json) {
    StateDerivation derivation{{text_field(json, "word"), terms_.term({}, text_field(json, "term")), {}},
                               detail::natural_field(json, "value"),
                               claim(detail::field(json, "derivation")).derivation,
                               {}};
    require_stated_type(json, derivation.state.term.type());
    const nlohmann::json& stack = list_field(json, "stack");
    for (const auto& item : stack) {
      const bool is_last = derivation.stack.size() + 1 == stack.size();
      if (is_last != (text_field(item, "frame") == "empty"))
        throw Error("a stack ends with its one empty frame");
      if (!is_last) derivation.state.stack.push_back(frame(item));
      derivation.stack.push_back({text_field(item, "rule"), point_in_text(detail::field(item, "point")), {}});
      for (const auto& premise : list_field(item, "premises"))
        derivation.stack.back().premises.push_back(claim(premise).derivation);
    }
    try {
      const std::vector<Type> types = stack_types(derivation.state);
      for (std::size_t k = 0; k < stack.size(); ++k) require_stated_type(stack[k], types[k], "a stack takes");
    } catch (const TypeError&) {  // which the kernel will report
    }
    return {text_field(json, "transition"), std::move(derivation)};
  }

 private:
  // The type of a term may be deeper than any that can be read.
  static void require_stated_type(const nlohmann::json& json, Type type,
                                  const char* subject = "its term has") {
    if (const std::string& stated = text_field(json, "type");
        stated != to_string(type) && parse_type(stated) != type)
      throw Error(fmt::format("{} the type {}, not the one stated", subject, to_string(type)));
  }

  StackFrame frame(const nlohmann::json& json) {
    constexpr std::array kinds{Kind::app, Kind::succ, Kind::pred, Kind::ifz, Kind::let, Kind::diff};
    const auto kind = std::ranges::find(kinds, text_field(json, "frame"), frame_name);
    if (kind == kinds.end()) throw Error("a frame is arg, succ, pred, ifz, let, D or empty");
    StackFrame frame{*kind, text_field(json, "word")};
    std::vector<Binding> context;
    if (*kind == Kind::let) {
      frame.variable = Name(text_field(json, "variable"));
      context.push_back({frame.variable, Type::nat(), {}});
    }
    for (const auto& term : list_field(json, "terms")) {
      if (!term.is_string()) throw Error("the terms of a frame must be strings");
      frame.terms.push_back(terms_.term(context, term.get_ref<const std::string&>()));
    }
    return frame;
  }

  Derivation::Node node(const nlohmann::json& json, std::size_t position, const Term& conclusion) {
    InterruptScope::poll();
    if (detail::natural_field(json, "id") != position) throw Error("its id is not its position in the list");
    std::vector<Binding> context;
    for (const auto& item : list_field(json, "context")) {
      Multiset& points = context.emplace_back(variable(item)).points;
      for (const auto& point : list_field(item, "points")) points.push_back(point_in_text(point));
      std::sort(points.begin(), points.end());
    }
    std::vector<std::size_t> premises;
    for (const auto& premise : list_field(json, "premises")) {
      if (!premise.is_number_unsigned()) throw Error("a premise must be the id of a node");
      premises.push_back(premise.get<std::size_t>());
    }
    const Term term = premise_term(context, text_field(json, "term"), conclusion);
    return {text_field(json, "rule"), std::move(context), term, point_in_text(detail::field(json, "point")),
            std::move(premises)};
  }

  // A premise is about a part of its conclusion. Recognising that part keeps a derivation as small as its
  // root's term, where parsing each node's would take the square.
  Term premise_term(const std::vector<Binding>& context, const std::string& text, const Term& conclusion) {
    if (conclusion) {
      const std::vector<std::string> names = detail::variable_names(context);
      std::vector<Term> parts(conclusion.operands().begin(), conclusion.operands().end());
      if (conclusion.is(Kind::fix)) parts.push_back(conclusion);
      for (const Term& part : parts)
        if (part.scope() <= names.size() && Printer().preview(part, text.size(), names) == text) return part;
    }
    return terms_.term(context, text);
  }

  Binding variable(const nlohmann::json& json) {
    const std::string& type = text_field(json, "type");
    if (!types_.contains(type)) types_.emplace(type, parse_type(type));
    return {Name(text_field(json, "name")), types_.at(type), {}};
  }

  detail::DerivationTerms terms_;
  std::unordered_map<std::string, Type> types_;
};

}  // namespace

Term detail::DerivationTerms::closure(const std::vector<Binding>& context, const std::string& text) {
  constexpr std::size_t max_constructs = 8'000'000;
  std::string binders;
  for (const Binding& binding : context)
    binders += fmt::format("\\{}:{}. ", binding.name.text(), to_string(binding.type));
  const std::string closed = binders + text;
  if (const auto known = closures_.find(closed); known != closures_.end()) return known->second;
  const Term term = parse_term(closed);
  constructs_ += term.size();
  if (constructs_ > max_constructs)
    throw Error("the terms so far have more constructs than the limit of 8,000,000");
  return closures_[closed] = term;
}

Term detail::DerivationTerms::term(const std::vector<Binding>& context, const std::string& text) {
  Term term = closure(context, text);
  for (const Binding& binding : context) {
    if (!term.is(Kind::lam) || term.name() != binding.name)
      throw Error("a name in its context is not a name");
    term = Term(term[0]);
  }
  return term;
}

ClaimedDerivation read_derivation(std::string_view json) { return read_traced_derivation(json).first; }

std::pair<ClaimedDerivation, std::vector<TracedState>> read_traced_derivation(std::string_view json) {
  if (json.size() > 2 * max_derivation_bytes) throw Error("this JSON is longer than the limit of 128 MiB");
  const nlohmann::json document = detail::parse_document(json);
  const nlohmann::json& derivation = detail::field(document, "derivation");
  if (derivation.is_null()) throw Error("this document holds no derivation");
  DerivationReader reader;
  ClaimedDerivation claim = reader.claim(derivation);
  std::vector<TracedState> trace;
  if (document.contains("trace"))
    for (const auto& state : list_field(document, "trace"))
      trace.push_back(
          within_part(fmt::format("state {}", trace.size()), [&] { return reader.traced_state(state); }));
  return {std::move(claim), std::move(trace)};
}

KernelVerdict verify_document(std::string_view json) {
  const auto [claim, trace] = read_traced_derivation(json);
  return {claim.derivation, trace, claim.term, claim.point};
}

}  // namespace cohdiff
