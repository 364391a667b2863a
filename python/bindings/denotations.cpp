#include <sstream>

#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

DenoteOptions denote_options(std::string_view model, std::uint64_t max_nat, std::size_t max_size,
                             OptionalFuel fuel, nb::handle precision, const std::vector<std::string>& without,
                             std::uint64_t shuffle) {
  DenoteOptions options{model_named(model), {max_nat, max_size}};
  options.fuel = fuel.value_or(options.fuel);
  options.precision = precision_of(precision, options.precision);
  for (const std::string& name : without) options.without.push_back(shortcut_named(name));
  options.shuffle = shuffle;
  options.symbolic = true;
  return options;
}

nb::list entry_rows(const Denotation& denotation, std::size_t most) {
  nb::list rows;
  for (const Entry& entry : std::span(denotation.entries).first(std::min(most, denotation.entries.size()))) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    rows.append(nb::make_tuple(Point(entry.point), row_of(denotation.coefficient(entry))));
  }
  return rows;
}

nb::tuple coefficient_at(const Denotation& denotation, const Point& point) {
  if (!is_point_of(point, denotation.type))
    throw Error(to_string(point) + " is not a point of the type " + to_string(denotation.type));
  return row_of(denotation.coefficient(point));
}

template <class Write>
std::string written_by(Write write) {
  std::ostringstream text;
  text.exceptions(std::ios::badbit);  // or a lack of memory would cut the text in silence
  run_released([&] { write(text); });
  return text.str();
}

auto on_closure(Denotation (*interpret)(const Term&, const DenoteOptions&)) {
  return [interpret](const OpenTerm& term, DenoteOptions options) {
    options.context = term.context;
    return released([&] { return interpret(term.closure(), options); });
  };
}

nb::tuple equation_documents(const OpenTerm& term, const DenoteOptions& options) {
  const EquationSystem system = released([&] { return equations_of(term.closure(), options); });
  return nb::make_tuple(to_json(system, term.context), to_latex(system, term.context));
}

void bind_denotation(nb::module_& module) {
  nb::class_<Denotation>(module, "Denotation")
      .def_prop_ro("model", [](const Denotation& self) { return to_string(self.model); })
      .def_prop_ro("type", [](const Denotation& self) { return self.type; })
      .def_prop_ro("context", [](const Denotation& self) { return dict_of(self.context); })
      .def_prop_ro("max_nat", [](const Denotation& self) { return self.window.max_nat; })
      .def_prop_ro("max_size", [](const Denotation& self) { return self.window.max_size; })
      .def_prop_ro("status", [](const Denotation& self) { return to_string(self.status); })
      .def_prop_ro("unlisted",
                   [](const Denotation& self) -> nb::object {
                     if (self.status == Status::exact) return fraction_of(0);
                     return self.unlisted ? fraction_of(*self.unlisted) : nb::none();
                   })
      .def_ro("note", &Denotation::note)
      .def_ro("stopped_by", &Denotation::stopped_by)
      .def_ro("fuel_used", &Denotation::fuel_used)
      .def_ro("operations", &Denotation::operations)
      .def_ro("parameters", &Denotation::parameters)
      .def_prop_ro("size", [](const Denotation& self) { return self.entries.size(); })
      .def("rows", entry_rows)
      .def("at", coefficient_at)
      .def("to_json",
           [](const Denotation& self) {
             return written_by([&](std::ostream& out) { write_json(out, self); });
           })
      .def(
          "to_csv",
          [](const Denotation& self) { return written_by([&](std::ostream& out) { write_csv(out, self); }); })
      .def("to_latex", [](const Denotation& self, std::size_t most) { return to_latex(self, most); });
  module.def("read_denotation", [](const std::string& json) {
    std::istringstream stream(json);
    Denotation denotation;
    run_released(
        [&] { stream_denotation(stream, [&](const DenotationView& read) { denotation = read.whole(); }); });
    return denotation;
  });
}

}  // namespace

void bind_denotations(nb::module_& module) {
  const nb::class_<DenoteOptions> options_class(module, "DenoteOptions");
  module.def("denote_options", denote_options, "model"_a, "max_nat"_a, "max_size"_a, "fuel"_a.none(),
             "precision"_a.none(), "without"_a, "shuffle"_a);
  bind_denotation(module);
  module.def("denote", on_closure(denote));
  module.def("denote_by_matrices", on_closure(denote_by_matrices));
  module.def("denote_multiset", [](const OpenMultiset& terms, DenoteOptions options) {
    options.context = terms.context;
    return released([&] { return denote_multiset(terms.closures(), options); });
  });
  module.def("equations", equation_documents);
  module.def(
      "series",
      [](const OpenTerm& term, OptionalFuel fuel) {
        return released([&] {
          return to_json(power_series(term.closure(), term.context, fuel.value_or(default_term_fuel)));
        });
      },
      "term"_a, "fuel"_a.none());
}

}  // namespace cohdiff::python
