#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

constexpr std::size_t judged_term_width = 400;

using States = std::vector<TracedState>;

// No derivation reaches Python unless the kernel accepts it.
ExplainedPoint verified_explanation(const OpenTerm& term, const Point& point, OptionalFuel fuel, bool trace) {
  ExplainedPoint explained = released(
      [&] { return explain_point(term.definition(), point, trace, fuel.value_or(default_explain_fuel)); });
  if (explained.verdict && !explained.verdict->verified())
    throw std::logic_error("a bug in cohdiff: the kernel rejects " + explained.verdict->objection());
  return explained;
}

const Derivation& derivation_in(const ExplainedPoint& explained) {
  return explained.run.explanation.derivation.value();
}

nb::tuple verification_row(const std::string& json) {
  const KernelVerdict verdict = released([&] { return verify_document(json); });
  return nb::make_tuple(OpenTerm{{}, verdict.term}, Point(verdict.point), verdict.nodes, verdict.states,
                        verdict.objection());
}

nb::tuple node_row(const Derivation& derivation, std::size_t position) {
  const Derivation::Node& node = derivation.nodes.at(position);
  const Judgement judgement(node, Printer(), judged_term_width);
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

nb::tuple state_row(const States& states, std::size_t position) {
  const auto& [transition, derivation] = states.at(position);
  const MachineState& state = derivation.state;
  std::vector<std::string> frames;
  frames.reserve(state.stack.size());
  for (const StackFrame& frame : state.stack) frames.push_back(frame_name(frame.kind));
  return nb::make_tuple(transition, state.word, OpenTerm{{}, state.term}, frames, stack_types(state));
}

// Python gets a proof as a list of rows, and as texts.
template <class Holder, class Part, class Size, class Row>
nb::class_<Holder> bind_proof(nb::module_& module, const char* name, Part part, Size size, Row row) {
  return nb::class_<Holder>(module, name)
      .def("__len__", [=](const Holder& self) { return size(part(self)); })
      .def("row", [=](const Holder& self, std::size_t position) { return row(part(self), position); })
      .def("to_text", [=](const Holder& self) { return released([&] { return to_text(part(self)); }); })
      .def("to_latex_document",
           [=](const Holder& self) { return released([&] { return to_latex_document(part(self)); }); });
}

struct Trace {
  States states;
};

}  // namespace

void bind_derivations(nb::module_& module) {
  const auto nodes = [](const auto& derivation) { return derivation.nodes.size(); };
  bind_proof<Trace>(module, "Trace", std::mem_fn(&Trace::states), std::ranges::size, state_row);
  bind_proof<ExplainedPoint>(module, "Explanation", derivation_in, nodes, node_row)
      .def_prop_ro("outcome",
                   [](const ExplainedPoint& self) { return to_string(self.run.explanation.outcome); })
      .def_prop_ro("note", [](const ExplainedPoint& self) { return self.run.explanation.note; })
      .def_prop_ro("was_cut", &ExplainedPoint::was_cut)
      .def("trace", [](const ExplainedPoint& self) { return Trace{self.run.states}; })
      .def("to_json", [](const ExplainedPoint& self) { return released([&] { return to_json(self); }); });
  bind_proof<TypingDerivation>(module, "TypingDerivation", std::identity(), nodes, typing_row)
      .def("to_json", [](const TypingDerivation& self, const OpenTerm& term) {
        return released([&] { return to_json(term.definition(), self); });
      });

  module.def("explain", verified_explanation, "term"_a, "point"_a, "fuel"_a.none(), "trace"_a);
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
