#include <nanobind/stl/vector.h>

#include <sstream>

#include "python/bindings/bindings.hpp"
#include "semantics/export/denotation_json.hpp"
#include "semantics/export/latex.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "semantics/web_of_type.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

DenoteOptions denote_options(std::string_view model, std::uint64_t max_nat, std::size_t max_size,
                             OptionalFuel fuel, nb::handle precision) {
  DenoteOptions options{model_named(model), {max_nat, max_size}};
  options.fuel = fuel.value_or(options.fuel);
  if (!precision.is_none()) options.precision = rational_of(precision);
  if (options.precision.sign() <= 0 || options.precision > 1)
    throw Error("precision must be above 0 and at most 1");
  return options;
}

nb::list entry_rows(const Denotation& denotation) {
  nb::list rows;
  for (const Entry& entry : denotation.entries)
    rows.append(nb::make_tuple(Point(entry.point), fractions_of(denotation.bounds(entry))));
  return rows;
}

nb::tuple bounds_at(const Denotation& denotation, const Point& point) {
  if (!is_point_of(point, denotation.type))
    throw Error(to_string(point) + " is not a point of the type " + to_string(denotation.type));
  return fractions_of(denotation.at(point));
}

// Each entry as a cell of a matrix: its first multiset, and the rest of its point.
nb::list matrix_cells(const Denotation& denotation) {
  nb::list cells;
  const bool is_ground = denotation.type.is_ground();
  for (const auto& [point, coefficient, upper] : denotation.entries)
    cells.append(nb::make_tuple(is_ground ? Multiset() : point.args().front(),
                                is_ground ? point : result_of(point), fraction_of(coefficient)));
  return cells;
}

std::string json_text(const Denotation& denotation) {
  std::ostringstream text;
  run_released([&] { write_json(text, denotation); });
  return text.str();
}

void bind_denotation(nb::module_& module) {
  nb::class_<Denotation>(module, "Denotation")
      .def_prop_ro("model", [](const Denotation& self) { return to_string(self.model); })
      .def_prop_ro("type", [](const Denotation& self) { return self.type; })
      .def_prop_ro("max_nat", [](const Denotation& self) { return self.window.max_nat; })
      .def_prop_ro("max_size", [](const Denotation& self) { return self.window.max_size; })
      .def_prop_ro("status", [](const Denotation& self) { return to_string(self.status); })
      .def_prop_ro("unlisted",
                   [](const Denotation& self) -> nb::object {
                     if (self.status == Status::exact) return fraction_of(0);
                     return self.unlisted ? fraction_of(*self.unlisted) : nb::none();
                   })
      .def_ro("note", &Denotation::note)
      .def("entries", entry_rows)
      .def("cells", matrix_cells)
      .def("at", bounds_at)
      .def("to_json", json_text)
      .def("to_latex", [](const Denotation& self, std::size_t most) { return to_latex(self, most); });
  module.def("read_denotation",
             [](const std::string& json) { return released([&] { return read_denotation(json); }); });
}

void bind_expectations(nb::module_& module) {
  module.def("termination", [](const Term& term, const DenoteOptions& options) {
    return fractions_of(released([&] { return termination(term, options); }));
  });
  module.def("uses", [](const Term& function, const Term& argument, const DenoteOptions& options) {
    const Uses found = released([&] { return uses(function, argument, options); });
    return nb::make_tuple(fractions_of(found.termination), fractions_of(found.uses));
  });
  module.def("derivative_at", [](const Term& f, const Term& x, const Term& u, const DenoteOptions& options) {
    return released([&] { return derivative_at(f, x, u, options); });
  });
  module.def("subdistribution", [](const nb::dict& fractions) {
    std::map<std::uint64_t, Rational> weights;
    for (const auto [numeral, weight] : fractions)
      weights[nb::cast<std::uint64_t>(numeral)] = rational_of(weight);
    return subdistribution(weights);
  });
}

}  // namespace

void bind_denotations(nb::module_& module) {
  const nb::class_<DenoteOptions> options_class(module, "DenoteOptions");
  module.def("denote_options", denote_options, "model"_a, "max_nat"_a, "max_size"_a, "fuel"_a.none(),
             "precision"_a.none());
  bind_denotation(module);
  module.def("denote", [](const Term& term, const DenoteOptions& options) {
    return released([&] { return denote(term, options); });
  });
  bind_expectations(module);
}

}  // namespace cohdiff::python
