// A denotation stays a Listing, whose coefficients may be formulas.
#include <sstream>

#include "python/bindings/open_term.hpp"
#include "semantics/export/equations.hpp"
#include "semantics/export/writers.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "semantics/interpretation/observation.hpp"
#include "semantics/matrices/interpretation.hpp"
#include "semantics/rewriting/denotation.hpp"
#include "semantics/support/web_of_type.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;
using detail::Listing;

DenoteOptions denote_options(std::string_view model, std::uint64_t max_nat, std::size_t max_size,
                             OptionalFuel fuel, nb::handle precision, const std::vector<std::string>& without,
                             std::uint64_t shuffle) {
  DenoteOptions options{model_named(model), {max_nat, max_size}};
  options.fuel = fuel.value_or(options.fuel);
  options.precision = precision_of(precision, options.precision);
  for (const std::string& name : without) options.without.push_back(shortcut_named(name));
  options.shuffle = shuffle;
  return options;
}

nb::tuple entry_row(const detail::Row& row) {
  return nb::make_tuple(Point(row.point), fractions_of(row.bounds), row.formula, row.is_infinite);
}

nb::list entry_rows(const Listing& listing, std::size_t most) {
  nb::list rows;
  for (std::size_t i = 0; i < std::min(most, listing.size); ++i) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    rows.append(entry_row(listing.row(i)));
  }
  return rows;
}

nb::tuple row_at(const Listing& listing, const Point& point) {
  if (!is_point_of(point, listing.head.type))
    throw Error(to_string(point) + " is not a point of the type " + to_string(listing.head.type));
  std::size_t first = 0;
  for (std::size_t last = listing.size; first < last;) {
    const std::size_t middle = first + (last - first) / 2;
    const detail::Row row = listing.row(middle);
    if (row.point == point) return entry_row(row);
    if (row.point < point)
      first = middle + 1;
    else
      last = middle;
  }
  return entry_row({point, listing.head.at(point)});
}

template <class Write>
std::string written_by(Write write) {
  std::ostringstream text;
  text.exceptions(std::ios::badbit);  // or a lack of memory would cut the text in silence
  run_released([&] { write(text); });
  return text.str();
}

Listing over(const Context& context, const std::function<Listing()>& work) {
  Listing listing = released(work);
  listing.head.context = context;
  return listing;
}

nb::tuple equation_documents(const OpenTerm& term, const DenoteOptions& options) {
  const EquationSystem system = released([&] { return equations_of(term.closure(), options); });
  return nb::make_tuple(to_json(system, term.context), to_latex(system, term.context));
}

void bind_listing(nb::module_& module) {
  nb::class_<Listing>(module, "Denotation")
      .def_prop_ro("model", [](const Listing& self) { return to_string(self.head.model); })
      .def_prop_ro("type", [](const Listing& self) { return self.head.type; })
      .def_prop_ro("context", [](const Listing& self) { return dict_of(self.head.context); })
      .def_prop_ro("max_nat", [](const Listing& self) { return self.head.window.max_nat; })
      .def_prop_ro("max_size", [](const Listing& self) { return self.head.window.max_size; })
      .def_prop_ro("status", [](const Listing& self) { return to_string(self.head.status); })
      .def_prop_ro("unlisted",
                   [](const Listing& self) -> nb::object {
                     if (self.head.status == Status::exact) return fraction_of(0);
                     return self.head.unlisted ? fraction_of(*self.head.unlisted) : nb::none();
                   })
      .def_prop_ro("note", [](const Listing& self) { return self.head.note; })
      .def_prop_ro("stopped_by", [](const Listing& self) { return self.head.stopped_by; })
      .def_prop_ro("fuel_used", [](const Listing& self) { return self.head.fuel_used; })
      .def_prop_ro("operations", [](const Listing& self) { return self.head.operations; })
      .def_ro("parameters", &Listing::parameters)
      .def_ro("size", &Listing::size)
      .def("rows", entry_rows)
      .def("at", row_at)
      .def("to_json",
           [](const Listing& self) { return written_by([&](std::ostream& out) { write_json(out, self); }); })
      .def("to_csv",
           [](const Listing& self) { return written_by([&](std::ostream& out) { write_csv(out, self); }); })
      .def("to_latex", [](const Listing& self, std::size_t most) { return to_latex(self, most); });
  module.def("read_denotation", [](const std::string& json) {
    std::istringstream stream(json);
    return released([&] { return detail::read_listing(stream); });
  });
}

}  // namespace

void bind_denotations(nb::module_& module) {
  const nb::class_<DenoteOptions> options_class(module, "DenoteOptions");
  module.def("denote_options", denote_options, "model"_a, "max_nat"_a, "max_size"_a, "fuel"_a.none(),
             "precision"_a.none(), "without"_a, "shuffle"_a);
  bind_listing(module);
  module.def("denote", [](const OpenTerm& term, const DenoteOptions& options) {
    return over(term.context, [&] { return detail::observe({term.closure()}, options); });
  });
  module.def("denote_normalised", [](const OpenTerm& term, const DenoteOptions& options) {
    return over(term.context, [&] { return detail::list_normalised(term.closure(), options); });
  });
  module.def("denote_by_matrices", [](const OpenTerm& term, const DenoteOptions& options) {
    return over(term.context,
                [&] { return detail::listing_of(denote_by_matrices(term.closure(), options)); });
  });
  module.def("denote_multiset", [](const OpenMultiset& terms, const DenoteOptions& options) {
    return over(terms.context,
                [&] { return detail::listing_of(denote_multiset(terms.closures(), options)); });
  });
  module.def("equations", equation_documents);
}

}  // namespace cohdiff::python
