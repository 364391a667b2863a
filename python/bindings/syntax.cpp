// Types, points, terms and programs. Python holds closed terms only, so every call may take any term.
#include <nanobind/operators.h>
#include <nanobind/stl/vector.h>

#include "python/bindings/bindings.hpp"
#include "semantics/export/latex.hpp"
#include "syntax/differential.hpp"
#include "syntax/program.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

constexpr std::size_t repr_width = 400;
constexpr std::uint32_t most_typeset_nodes = 500;

// An immutable value that is read from its text, and pickled as it.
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
      .def("__reduce__",
           [text](const T& value) { return nb::make_tuple(nb::type<T>(), nb::make_tuple(text(value))); })
      .def("to_latex", [](const T& value) { return to_latex(value); });
}

template <class T>
std::string inline_mathematics(const T& value) {
  return '$' + to_latex(value) + '$';
}

Point parse_located_point(std::string_view text) {
  const auto source = Source::from_bytes("<point>", text);
  try {
    return parse_point(source->text());
  } catch (const PointSyntaxError& error) {
    throw Error(error.what(), Place{source, error.offset});
  }
}

void bind_type(nb::module_& module) {
  bind_readable<Type>(module, "Type", "A type, A1 -> ... -> Ak -> D^d nat.", parse_type)
      .def("__hash__", [](const Type& type) { return hash_value(type); })
      .def("__repr__", [](const Type& type) { return nb::str("Type({!r})").format(to_string(type)); })
      .def("_repr_latex_", inline_mathematics<Type>)
      .def_prop_ro("depth", &Type::depth)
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
      .def_prop_ro("args", [](const Point& point) { return point.args(); })
      .def_prop_ro("word", &Point::word)
      .def_prop_ro("value", &Point::value)
      .def_prop_ro("size", &Point::size);
}

Term applied(const Term& function, const nb::args& arguments) {
  const nb::object as_term = nb::module_::import_("cohdiff._arguments").attr("as_term");
  Term result = function;
  for (const nb::handle argument : arguments) result = make::app(result, nb::cast<Term>(as_term(argument)));
  return result;
}

void bind_term(nb::module_& module) {
  bind_readable<Term>(module, "Term", "A closed, well-typed term. Equality is up to renaming.", parse_term)
      .def("__hash__", [](const Term& term) { return hash_value(term); })
      .def("__repr__",
           [](const Term& term) {
             return Printer().preview(term, repr_width) + " : " + to_string(term.type());
           })
      .def("_repr_latex_",
           [](const Term& term) -> std::optional<std::string> {
             if (term.size() > most_typeset_nodes) return std::nullopt;
             return '$' + to_latex(term) + R"( \;:\; )" + to_latex(term.type()) + '$';
           })
      .def("__call__", applied)
      .def_prop_ro("type", &Term::type)
      .def("differential", [](const Term& term) {
        Fuel fuel(default_term_fuel);
        return released([&] { return differential(term, fuel); });
      });
}

void bind_program(nb::module_& module) {
  nb::class_<Program>(module, "Program")
      .def("definitions",
           [](const Program& program) {
             nb::dict terms;
             for (const Definition& definition : program.definitions())
               terms[nb::cast(definition.name)] = nb::cast(definition.term, nb::rv_policy::copy);
             return terms;
           })
      .def("parse_term", [](const Program& program, const std::string& text) {
        return released([&] { return program.parse_term(Source::from_bytes("<term>", text)); });
      });
  module.def("parse_program", [](const std::string& text, const std::string& name) {
    return released([&] { return parse_program(text, name); });
  });
  module.def("read_source", [](const nb::bytes& path) {
    const std::string name(path.c_str(), path.size());
    return released([&] { return std::string(Source::from_file(name)->text()); });
  });
}

}  // namespace

void bind_syntax(nb::module_& module) {
  bind_type(module);
  bind_point(module);
  bind_term(module);
  bind_program(module);
  module.def("preview", [](const Term& term) { return Printer().preview(term, repr_width); });
  module.def("typeset", detail::typeset);
}

}  // namespace cohdiff::python
