#include "semantics/export/derivation_json.hpp"

#include "semantics/export/derivation_terms.hpp"
#include "semantics/export/json.hpp"
#include "semantics/export/judgement.hpp"
#include "syntax/program.hpp"

namespace cohdiff {
namespace {

using detail::Json;

class DerivationWriter {
 public:
  std::string text;

  void write(const Derivation& derivation) {
    const Derivation::Node& root = derivation.nodes.at(0);
    Point point = root.point;
    for (std::size_t level = root.context.size(); level-- > 0;)
      point = curried(root.context[level].points, point);
    Json claim{{"term", readable_text(root.term, root.context)},
               {"type", to_string(root.term.type())},
               {"point", readable_text(point)}};
    if (!root.context.empty()) claim["context"] = json_of_variables(root.context);
    write_with_list(claim, "nodes", derivation.nodes, [&](std::size_t id, const Derivation::Node& node) {
      Json context = Json::array();
      for (const Binding& binding : node.context) {
        Json points = Json::array();
        for (const Point& use : binding.points) points.push_back(to_string(use));
        context.push_back(
            {{"name", binding.name.text()}, {"points", points}, {"type", to_string(binding.type)}});
      }
      append({{"id", id},
              {"rule", node.rule},
              {"context", std::move(context)},
              {"term", whole_text(node.term, node.context)},
              {"point", readable_text(node.point)},
              {"premises", node.premises}});
    });
  }

  void write(const TypingDerivation& derivation) {
    write_with_list(Json::object(), "nodes", derivation.nodes,
                    [&](std::size_t id, const TypingDerivation::Node& node) {
                      append({{"id", id},
                              {"rule", node.rule},
                              {"context", json_of_variables(node.context)},
                              {"term", whole_text(node.term, node.context)},
                              {"type", to_string(node.term.type())},
                              {"premises", node.premises}});
                    });
  }

  void write(const std::vector<TracedState>& trace) {
    write_list(trace, [&](std::size_t, const TracedState& traced) {
      const StateDerivation& derivation = traced.derivation;
      const MachineState& state = derivation.state;
      const std::vector<Type> types = stack_types(state);
      open({{"transition", traced.transition},
            {"word", state.word},
            {"term", readable_text(state.term, {})},
            {"type", to_string(state.term.type())},
            {"value", derivation.value}},
           "derivation");
      write(derivation.term);
      text += R"(,"stack":)";
      write_list(derivation.stack, [&](std::size_t k, const StateDerivation::Step& step) {
        Json fields = k < state.stack.size() ? json_of_frame(state.stack[k]) : Json{{"frame", "empty"}};
        fields.update(
            {{"type", to_string(types.at(k))}, {"rule", step.rule}, {"point", readable_text(step.point)}});
        write_with_list(fields, "premises", step.premises,
                        [&](std::size_t, const Derivation& premise) { write(premise); });
      });
      text += '}';
    });
  }

 private:
  static Json json_of_variables(const std::vector<Binding>& context) {
    Json variables = Json::array();
    for (const Binding& binding : context)
      variables.push_back({{"name", binding.name.text()}, {"type", to_string(binding.type)}});
    return variables;
  }

  Json json_of_frame(const StackFrame& frame) {
    Json fields{{"frame", detail::frame_name(frame.kind)}, {"word", frame.word}, {"terms", Json::array()}};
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

  void append(const Json& json) {
    text += detail::dump(json);
    detail::require_room(text.size());
  }

  // An object, up to the value of its last field.
  void open(const Json& fields, std::string_view last) {
    append(fields);
    text.pop_back();
    text.append(fields.empty() ? "\"" : ",\"").append(last).append("\":");
  }

  template <class Item, class Write>
  void write_list(const std::vector<Item>& items, Write write_item) {
    text += '[';
    for (std::size_t i = 0; i < items.size(); ++i) {
      text += i == 0 ? "\n" : ",\n";
      write_item(i, items[i]);
    }
    text += ']';
  }

  template <class Item, class Write>
  void write_with_list(const Json& fields, std::string_view name, const std::vector<Item>& items,
                       Write write_item) {
    open(fields, name);
    write_list(items, write_item);
    text += '}';
  }

  detail::DerivationTerms terms_;
};

template <class Proof>
std::string json_of_proof(const Proof& proof) {
  DerivationWriter writer;
  writer.write(proof);
  return std::move(writer.text);
}

}  // namespace

std::string to_json(const Derivation& derivation) { return json_of_proof(derivation); }
std::string to_json(const TypingDerivation& derivation) { return json_of_proof(derivation); }

std::string to_json(const Derivation& derivation, const std::vector<TracedState>& trace) {
  DerivationWriter writer;
  writer.text = R"({"derivation":)";
  writer.write(derivation);
  writer.text += ",\n\"trace\":";
  writer.write(trace);
  return std::move(writer.text) + '}';
}

}  // namespace cohdiff
