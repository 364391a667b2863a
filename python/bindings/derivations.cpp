#include <nanobind/stl/vector.h>

#include "python/bindings/bindings.hpp"
#include "semantics/derivations/kernel.hpp"
#include "semantics/export/derivation_text.hpp"
#include "semantics/export/judgement.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

constexpr std::size_t judged_term_width = 400;

// No derivation reaches Python unless the kernel accepts it.
Explanation verified_explanation(const Term& term, const Point& point, std::uint64_t fuel) {
  Explanation explanation = explain(term, point, fuel);
  if (explanation.derivation)
    if (const auto rejection = verify(*explanation.derivation, term, point).rejection)
      throw std::logic_error("a bug in cohdiff: the kernel rejects " + to_string(*rejection));
  return explanation;
}

nb::tuple explanation_row(const Term& term, const Point& point, OptionalFuel fuel) {
  auto [outcome, derivation, note] =
      released([&] { return verified_explanation(term, point, fuel.value_or(default_explain_fuel)); });
  const char* name = outcome == Explanation::Outcome::found    ? "found"
                     : outcome == Explanation::Outcome::absent ? "absent"
                                                               : "unknown";
  return nb::make_tuple(name, std::move(derivation), note);
}

nb::tuple node_row(const Derivation& derivation, std::size_t position) {
  const Derivation::Node& node = derivation.nodes.at(position);
  const detail::Judgement judgement(node, Printer(), judged_term_width);
  return nb::make_tuple(node.rule, judgement.context, judgement.term, Point(node.point), node.term.type(),
                        node.premises);
}

}  // namespace

void bind_derivations(nb::module_& module) {
  nb::class_<Derivation>(module, "Derivation")
      .def("__len__", [](const Derivation& self) { return self.nodes.size(); })
      .def("node", node_row)
      .def("to_text", [](const Derivation& self) { return released([&] { return to_text(self); }); })
      .def("to_latex_document",
           [](const Derivation& self) { return released([&] { return to_latex_document(self); }); });
  module.def("explain", explanation_row, "term"_a, "point"_a, "fuel"_a.none());
}

}  // namespace cohdiff::python
