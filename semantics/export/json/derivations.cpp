// Derivations, as docs/derivations.md describes them.
#include "semantics/export/json/derivation_terms.hpp"
#include "semantics/export/json/writer.hpp"
#include "semantics/export/judgement.hpp"

namespace cohdiff {
namespace {

using detail::Json;

class DerivationWriter {
 public:
  detail::JsonWriter json;

  void write(const Derivation& derivation) {
    const Derivation::Node& root = derivation.nodes.at(0);
    Point point = root.point;
    for (std::size_t level = root.context.size(); level-- > 0;)
      point = curried(root.context[level].points, point);
    Json claim{{"term", readable_text(root.term, root.context)},
               {"type", to_string(root.term.type())},
               {"point", readable_text(point)}};
    if (!root.context.empty()) claim["context"] = json_of_variables(root.context);
    json.object().fields(claim).key("nodes").lines();
    for (const Derivation::Node& node : derivation.nodes) {
      Json context = Json::array();
      for (const Binding& binding : node.context) {
        Json points = Json::array();
        for (const Point& use : binding.points) points.push_back(to_string(use));
        context.push_back(
            {{"name", binding.name.text()}, {"points", points}, {"type", to_string(binding.type)}});
      }
      append({{"id", &node - derivation.nodes.data()},
              {"rule", node.rule},
              {"context", std::move(context)},
              {"term", whole_text(node.term, node.context)},
              {"point", readable_text(node.point)},
              {"premises", node.premises}});
    }
    json.end().end();
  }

  void write(const TypingDerivation& derivation) {
    json.object().key("nodes").lines();
    for (const TypingDerivation::Node& node : derivation.nodes)
      append({{"id", &node - derivation.nodes.data()},
              {"rule", node.rule},
              {"context", json_of_variables(node.context)},
              {"term", whole_text(node.term, node.context)},
              {"type", to_string(node.term.type())},
              {"premises", node.premises}});
    json.end().end();
  }

  void write(const std::vector<TracedState>& trace) {
    json.lines();
    for (const auto& [transition, derivation] : trace) {
      const MachineState& state = derivation.state;
      json.object().fields({{"transition", transition},
                            {"word", state.word},
                            {"term", readable_text(state.term, {})},
                            {"type", to_string(state.term.type())},
                            {"value", derivation.value}});
      write_field("derivation", derivation.term);
      json.key("stack").lines();
      const std::vector<Type> types = stack_types(state);
      for (std::size_t k = 0; k < derivation.stack.size(); ++k) {
        const auto& [rule, point, premises] = derivation.stack[k];
        json.object().fields(k < state.stack.size() ? json_of_frame(state.stack[k])
                                                    : Json{{"frame", "empty"}});
        json.fields({{"type", to_string(types.at(k))}, {"rule", rule}, {"point", readable_text(point)}});
        json.key("premises").lines();
        for (const Derivation& premise : premises) write(premise);
        detail::require_room(json.end().end().bytes_kept());
      }
      json.end().end();
    }
    json.end();
  }

  DerivationWriter& write_field(const char* name, const auto& proof) {
    json.key(name);
    write(proof);
    return *this;
  }

 private:
  static Json json_of_variables(const std::vector<Binding>& context) {
    Json variables = Json::array();
    for (const Binding& binding : context)
      variables.push_back({{"name", binding.name.text()}, {"type", to_string(binding.type)}});
    return variables;
  }

  Json json_of_frame(const StackFrame& frame) {
    Json fields{{"frame", frame_name(frame.kind)}, {"word", frame.word}, {"terms", Json::array()}};
    std::vector<Binding> context;
    if (frame.kind == Kind::let) {
      fields["variable"] = frame.variable.text();
      context.push_back({frame.variable, Type::nat(), {}});
    }
    for (const Term& term : frame.terms) fields["terms"].push_back(readable_text(term, context));
    return fields;
  }

  static std::string whole_text(const Term& term, const std::vector<Binding>& context) {
    try {
      Fuel fuel(max_source_bytes / 4);
      return Printer().print(term, fuel, detail::variable_names(context));
    } catch (const OutOfFuel&) {
      throw Error(
          "with its definitions written out, the term of this derivation is past the limit of 16 MiB");
    }
  }

  std::string readable_text(const Term& term, const std::vector<Binding>& context) {
    std::string whole = whole_text(term, context);
    try {
      terms_.term(context, whole);
    } catch (const Error& error) {
      throw Error(std::string("the term of this derivation could not be read back: ") + error.what());
    }
    return whole;
  }

  static std::string readable_text(const Point& point) {
    std::string whole = to_string(point);
    try {
      if (point.size() > 1000) parse_point(whole);  // a smaller one cannot be nested too deeply
    } catch (const PointSyntaxError& error) {
      throw Error(std::string("a point of this derivation could not be read back: ") + error.what());
    }
    return whole;
  }

  void append(const Json& node) { detail::require_room(json.value(node).bytes_kept()); }

  detail::DerivationTerms terms_;
};

template <class Proof>
std::string json_of_proof(const Proof& proof) {
  DerivationWriter writer;
  writer.write(proof);
  return writer.json.finish();
}

Json verdict_fields(const KernelVerdict& verdict) {
  Json fields{{"verified", verdict.verified()}};
  if (verdict.states > 0) fields["states"] = verdict.states;
  if (const auto& rejection = verdict.rejection)
    fields["rejection"] = {{"node", rejection->node}, {"reason", rejection->reason}};
  if (verdict.state) fields["rejection"]["state"] = *verdict.state;
  return fields;
}

}  // namespace

std::string to_json(const Derivation& derivation) { return json_of_proof(derivation); }
std::string to_json(const TypingDerivation& derivation) { return json_of_proof(derivation); }

std::string to_json(const Derivation& derivation, const std::vector<TracedState>& trace) {
  DerivationWriter writer;
  writer.json.object();
  return writer.write_field("derivation", derivation).write_field("trace", trace).json.finish();
}

std::string to_json(const Definition& definition, const TypingDerivation& derivation) {
  DerivationWriter writer;
  writer.json.document().key("type").string(to_string(definition.type()));
  writer.json.fields(detail::context_field(definition.context));
  return writer.write_field("typing", derivation).json.finish();
}

std::string to_json(const ExplainedPoint& explained) {
  const auto& [outcome, derivation, note] = explained.run.explanation;
  DerivationWriter writer;
  detail::JsonWriter& json = writer.json;
  json.document()
      .key("point")
      .string(to_string(explained.point))
      .fields(detail::context_field(explained.context));
  json.key("outcome").string(to_string(outcome));
  if (!derivation || !explained.verdict) {
    const bool is_certain = outcome == Explanation::Outcome::absent;
    json.fields({{"certain", is_certain}, {"verified", false}, {"note", note}, {"derivation", nullptr}});
    if (!is_certain) json.key("stopped_by").string("--fuel");
    return json.finish();
  }
  json.key("certain").value(explained.verdict->verified()).fields(verdict_fields(*explained.verdict));
  if (explained.was_cut()) json.key("stopped_by").string("--fuel");
  writer.write_field("derivation", *derivation);
  if (explained.is_traced) writer.write_field("trace", explained.run.states);
  return json.finish();
}

std::string to_json(const KernelVerdict& verdict) {
  Json fields{{"term", to_string(verdict.term)},
              {"type", to_string(verdict.term.type())},
              {"point", to_string(verdict.point)},
              {"nodes", verdict.nodes}};
  fields.update(verdict_fields(verdict));
  return detail::document_of(fields);
}

}  // namespace cohdiff
