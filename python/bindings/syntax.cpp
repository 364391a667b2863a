// Types, points and formulas.
#include <nanobind/operators.h>

#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

// An immutable value that is read from its text.
template <class T, class Parse>
nb::class_<T> bind_readable(nb::module_& module, const char* name, const char* doc, Parse parse) {
  const auto text = [](const T& value) { return released([&] { return to_string(value); }); };
  return nb::class_<T>(module, name, doc, nb::is_final())
      .def(
          "__init__",
          [parse](T* self, const std::string& source) {
            new (self) T(released([&] { return parse(source); }));
          },
          "text"_a)
      .def(nb::self == nb::self)  // NOLINT(misc-redundant-expression)
      .def("__str__", text)
      .def("to_latex", [](const T& value) { return to_latex(value); });
}

template <class T>
std::string inline_mathematics(const T& value) {
  return '$' + to_latex(value) + '$';
}

Point parse_located_point(std::string_view text) { return read_point(Source::from_bytes("<point>", text)); }

void bind_type(nb::module_& module) {
  bind_readable<Type>(module, "Type", "A type, A1 -> ... -> Ak -> D^d nat.", parse_type)
      .def("__hash__", [](const Type& type) { return hash_value(type); })
      .def("__repr__", [](const Type& type) { return nb::str("Type({!r})").format(to_string(type)); })
      .def("_repr_latex_", inline_mathematics<Type>)
      .def("__reduce__",  // through a term, because its text may be past the reader's limits
           [](const Type& type) {
             return nb::make_tuple(nb::module_::import_("builtins").attr("getattr"),
                                   nb::make_tuple(OpenTerm{{}, make::zero(type)}, "type"));
           })
      .def_prop_ro("depth", &Type::depth)
      .def_prop_ro("order", &Type::order)
      .def_prop_ro(
          "domain",
          [](const Type& type) { return type.is_ground() ? std::nullopt : std::optional(type.domain()); })
      .def_prop_ro("arguments", [](const Type& type) {
        std::vector<Type> arguments;
        for (Type rest = type; !rest.is_ground(); rest = rest.codomain()) arguments.push_back(rest.domain());
        return arguments;
      });
}

void bind_point(nb::module_& module) {
  bind_readable<Point>(module, "Point", "A point of a web, as in '[0, 1] -> 10:3'.", parse_located_point)
      .def(
          "__lt__", [](const Point& left, const Point& right) { return left < right; }, nb::is_operator())
      .def("__hash__", [](const Point& point) { return std::hash<std::string>()(to_string(point)); })
      .def("__repr__", [](const Point& point) { return nb::str("Point({!r})").format(to_string(point)); })
      .def("_repr_latex_", inline_mathematics<Point>)
      .def("__reduce__",
           [](const Point& point) {
             return nb::make_tuple(nb::type<Point>(), nb::make_tuple(to_string(point)));
           })
      .def_prop_ro("args", [](const Point& point) { return point.args(); })
      .def_prop_ro("word", &Point::word)
      .def_prop_ro("value", &Point::value)
      .def_prop_ro("size", &Point::size);
}

// In the order of Formula::Operation.
constexpr std::array operation_names{"number", "parameter", "negate",   "power",
                                     "add",    "subtract",  "multiply", "divide"};

nb::list formula_steps(const Formula& formula) {
  nb::list steps;
  for (const auto& [operation, text, exponent] : formula.steps())
    steps.append(nb::make_tuple(operation_names[static_cast<unsigned>(operation)], text, exponent));
  return steps;
}

}  // namespace

void bind_syntax(nb::module_& module) {
  bind_type(module);
  bind_point(module);
  nb::class_<Formula>(module, "Formula").def("__str__", &Formula::text).def("steps", formula_steps);
  module.def("parse_formula",
             [](const std::string& text) { return released([&] { return parse_formula(text); }); });
  module.def("typeset", typeset);
}

}  // namespace cohdiff::python
