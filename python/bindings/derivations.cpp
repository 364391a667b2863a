#include "python/bindings/open_term.hpp"
#include "semantics/export/derivation_json.hpp"
#include "semantics/export/derivation_text.hpp"
#include "semantics/export/judgement.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

constexpr std::size_t judged_term_width = 400;

using States = std::vector<TracedState>;

struct Trace {
  States states;
};

// What the kernel says against a derivation and the states that come with it. Empty if it accepts them.
std::string objection_to(const Derivation& derivation, const States& states, const Term& term,
                         const Point& point) {
  if (const auto rejection = verify(derivation, term, point).rejection) return to_string(*rejection);
  if (const auto rejected = verify_trace(states, term, point))
    return "state " + std::to_string(rejected->state) + ", " + to_string(rejected->rejection);
  return "";
}

// No derivation reaches Python unless the kernel accepts it.
ExplainedRun verified_explanation(const OpenTerm& open, const Point& point, std::uint64_t fuel, bool trace) {
  const Term term = open.closure();
  ExplainedRun run = trace ? explain_run(term, point, fuel) : ExplainedRun{explain(term, point, fuel)};
  if (auto& derivation = run.explanation.derivation) {
    derivation = subderivation(*derivation, open.context.size());
    if (const std::string objection = objection_to(*derivation, run.states, term, point); !objection.empty())
      throw std::logic_error("a bug in cohdiff: the kernel rejects " + objection);
  }
  return run;
}

nb::tuple explanation_row(const OpenTerm& term, const Point& point, OptionalFuel fuel, bool trace) {
  ExplainedRun run =
      released([&] { return verified_explanation(term, point, fuel.value_or(default_explain_fuel), trace); });
  auto& [outcome, derivation, note] = run.explanation;
  const char* name = outcome == Explanation::Outcome::found    ? "found"
                     : outcome == Explanation::Outcome::absent ? "absent"
                                                               : "unknown";
  return nb::make_tuple(name, std::move(derivation), note, Trace{std::move(run.states)}, run.is_complete);
}

nb::tuple verification_row(const std::string& json) {
  const auto read = released([&] { return read_traced_derivation(json); });
  const ClaimedDerivation& claim = read.first;
  const std::string objection =
      released([&] { return objection_to(claim.derivation, read.second, claim.term, claim.point); });
  return nb::make_tuple(OpenTerm{{}, claim.term}, Point(claim.point), claim.derivation.nodes.size(),
                        read.second.size(), objection);
}

nb::tuple node_row(const Derivation& derivation, std::size_t position) {
  const Derivation::Node& node = derivation.nodes.at(position);
  const detail::Judgement judgement(node, Printer(), judged_term_width);
  return nb::make_tuple(node.rule, judgement.context, judgement.term, Point(node.point), node.term.type(),
                        node.premises);
}

nb::tuple typing_row(const TypingDerivation& derivation, std::size_t position) {
  const TypingDerivation::Node& node = derivation.nodes.at(position);
  Context scope;
  for (const Binding& binding : node.context)
    scope.push_back({std::string(binding.name.text()), binding.type});
  return nb::make_tuple(node.rule, OpenTerm::in(scope, node.term), node.premises);
}

nb::tuple state_row(const Trace& trace, std::size_t position) {
  const auto& [transition, derivation] = trace.states.at(position);
  const MachineState& state = derivation.state;
  std::vector<std::string> frames;
  frames.reserve(state.stack.size());
  for (const StackFrame& frame : state.stack) frames.push_back(detail::frame_name(frame.kind));
  return nb::make_tuple(transition, state.word, OpenTerm{{}, state.term}, frames, stack_types(state));
}

const Derivation& written_part(const Derivation& proof) { return proof; }
const TypingDerivation& written_part(const TypingDerivation& proof) { return proof; }
const States& written_part(const Trace& proof) { return proof.states; }

template <class Proof>
nb::class_<Proof> bind_proof(nb::module_& module, const char* name) {
  return nb::class_<Proof>(module, name)
      .def("to_text", [](const Proof& self) { return released([&] { return to_text(written_part(self)); }); })
      .def("to_latex_document",
           [](const Proof& self) { return released([&] { return to_latex_document(written_part(self)); }); });
}

}  // namespace

void bind_derivations(nb::module_& module) {
  bind_proof<Trace>(module, "Trace")
      .def("__len__", [](const Trace& self) { return self.states.size(); })
      .def("state", state_row);
  bind_proof<Derivation>(module, "Derivation")
      .def("__len__", [](const Derivation& self) { return self.nodes.size(); })
      .def("node", node_row)
      .def("json_fields", [](const Derivation& self, const Trace& trace) {
        return released([&] {
          return trace.states.empty() ? R"({"derivation":)" + to_json(self) + "}"
                                      : to_json(self, trace.states);
        });
      });
  bind_proof<TypingDerivation>(module, "TypingDerivation")
      .def("__len__", [](const TypingDerivation& self) { return self.nodes.size(); })
      .def("node", typing_row)
      .def("to_json", [](const TypingDerivation& self) { return released([&] { return to_json(self); }); });
  module.def("explain", explanation_row, "term"_a, "point"_a, "fuel"_a.none(), "trace"_a);
  module.def("verify", verification_row);
  module.def(
      "typing_derivation",
      [](const OpenTerm& term, OptionalFuel limit) {
        Fuel fuel(limit.value_or(default_term_fuel));
        return released([&] { return typing_derivation(term.closure(), fuel, term.context.size()); });
      },
      "term"_a, "fuel"_a.none());
}

}  // namespace cohdiff::python
