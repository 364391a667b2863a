// The objects and morphisms of Rel and Pcoh.
#include "python/bindings/bindings.hpp"
#include "python/bindings/element_reader.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;
using category::Morphism;
using category::Object;

// The library recurses over objects and morphisms, so a Python loop must not build them without bound.
constexpr std::size_t max_constructions = 500;

std::size_t constructions(const Object& x) {
  std::size_t count = 1;
  for (const Object& operand : x.operands()) count += constructions(operand);
  return count;
}

void require_few(std::size_t count) {
  if (count > max_constructions) throw Error("this is past the limit of 500 constructions");
}

Object bounded(Object x) {
  require_few(constructions(x));
  return x;
}

struct CountedMorphism {
  CountedMorphism(const Morphism& f, std::size_t operand_count = 0)
      : morphism(bounded(f.source()), bounded(f.target()),
                 [f](const category::Web& window) {
                   InterruptScope::poll();  // the models do not poll
                   return f.on(window);
                 }),
        count(operand_count + 1) {
    require_few(count);
  }

  Morphism morphism;
  std::size_t count;  // of constructions
};

auto of_object(Morphism (*make)(const Object&)) {
  return [make](const Object& x) { return CountedMorphism(make(x)); };
}

auto of_bit_and_object(Morphism (*make)(unsigned, const Object&)) {
  return [make](unsigned i, const Object& x) { return CountedMorphism(make(i, x)); };
}

auto of_model(Morphism (*make)(Model)) {
  return [make](std::string_view model) { return CountedMorphism(make(model_named(model))); };
}

auto of_morphism(Morphism (*make)(const Morphism&)) {
  return [make](const CountedMorphism& f) { return CountedMorphism(make(f.morphism), f.count); };
}

auto of_two_morphisms(Morphism (*make)(const Morphism&, const Morphism&)) {
  return [make](const CountedMorphism& f, const CountedMorphism& g) {
    return CountedMorphism(make(f.morphism, g.morphism), f.count + g.count);
  };
}

CountedMorphism morphism_of(const Object& source, const Object& target, const nb::list& rows) {
  std::vector<category::Entry> entries;
  for (const nb::handle row : rows)
    entries.push_back({read_element(source, nb::str(row[0]).c_str()),
                       read_element(target, nb::str(row[1]).c_str()), rational_of(row[2])});
  return from_entries(source, target, entries);
}

nb::list element_texts(const category::Web& web) {
  nb::list texts;
  for (const category::Element& element : web.elements()) texts.append(to_string(element));
  return texts;
}

category::Matrix matrix_in(const CountedMorphism& f, const Window& window) {
  if (window.max_size > 1000) throw Error("max_size is past the limit of 1,000");
  return released([&] { return f.morphism.on(window); });
}

nb::tuple matrix_norm(const CountedMorphism& f, std::uint64_t max_nat, std::size_t max_size,
                      OptionalFuel fuel, nb::handle precision) {
  category::NormOptions options{.poll = InterruptScope::poll};
  options.fuel = fuel.value_or(options.fuel);
  options.precision = precision_of(precision, options.precision);
  const category::Matrix matrix = matrix_in(f, {max_nat, max_size});
  const category::Norm found = released([&] { return category::norm(matrix, options); });
  return nb::make_tuple(fractions_of({found.lower, found.upper}), found.out_of_fuel);
}

nb::tuple matrix_rows(const CountedMorphism& f, std::uint64_t max_nat, std::size_t max_size) {
  const category::Matrix matrix = matrix_in(f, {max_nat, max_size});
  nb::list entries;
  for (const auto& [source, target, coefficient] : matrix.entries())
    entries.append(nb::make_tuple(to_string(source), to_string(target), fraction_of(coefficient)));
  return nb::make_tuple(element_texts(matrix.source()), element_texts(matrix.target()), entries);
}

void bind_objects(nb::module_& module) {
  const auto text = [](const Object& x) { return to_string(x); };
  nb::class_<Object>(module, "Object", "An object of Rel or Pcoh, known by its web.", nb::is_final())
      .def_prop_ro("model", [](const Object& x) { return to_string(x.model()); })
      .def(
          "__eq__", [](const Object& x, const Object& y) { return x == y; }, nb::is_operator())
      .def("__hash__", [](const Object& x) { return std::hash<std::string>()(to_string(x)); })
      .def("__repr__", text);
  module.def("atoms", [](std::string_view model, std::uint64_t count) {
    return category::atoms(model_named(model), count);
  });
  module.def("tensor", [](const Object& x, const Object& y) { return bounded(tensor(x, y)); });
  module.def("product", [](const Object& x, const Object& y) { return bounded(with(x, y)); });
  module.def("bang", [](const Object& x) { return bounded(bang(x)); });
  module.def("S", [](const Object& x) { return bounded(S(x)); });
  module.def("forget", [](const Object& x) { return forget(x); });
}

void bind_morphisms(nb::module_& module) {
  nb::class_<CountedMorphism>(module, "Morphism")
      .def_prop_ro("source", [](const CountedMorphism& f) { return f.morphism.source(); })
      .def_prop_ro("target", [](const CountedMorphism& f) { return f.morphism.target(); })
      .def("on", matrix_rows)
      .def("norm", matrix_norm, "max_nat"_a, "max_size"_a, "fuel"_a.none(), "precision"_a.none());
  module.def("from_entries", morphism_of);
  module.def("compose", of_two_morphisms(category::operator*));
  module.def("add", of_two_morphisms(category::operator+));
  module.def("tensor", of_two_morphisms(category::tensor));
  module.def("product", of_two_morphisms(category::with));
  module.def("bang", of_morphism(category::bang));
  module.def("S", of_morphism([](const Morphism& f) { return S(f); }));
  module.def("forget", of_morphism(category::forget));
  module.def("promotion", of_morphism([](const Morphism& f) { return promotion(f); }));
  module.def("D", of_morphism([](const Morphism& f) { return D(f); }));

  module.def("identity", of_object(category::identity));
  module.def("dereliction", of_object(category::dereliction));
  module.def("digging", of_object(category::digging));
  module.def("pi", of_bit_and_object(category::pi));
  module.def("iota", of_bit_and_object(category::iota));
  module.def("tau", of_object(category::tau));
  module.def("flip", of_object([](const Object& x) { return flip(0, x); }));
  module.def("partial", of_object(category::partial));
}

void bind_elementary(nb::module_& module) {
  module.def("interval", [](std::string_view model) { return category::interval(model_named(model)); });
  module.def("interval_injection", [](unsigned i, std::string_view model) {
    return CountedMorphism(category::interval_injection(i, model_named(model)));
  });
  module.def("interval_diagonal", of_model(category::interval_diagonal));
  module.def("interval_counit", of_model(category::interval_counit));
  module.def("interval_comultiplication", of_model(category::interval_comultiplication));
  module.def("interval_coalgebra", of_model(category::interval_coalgebra));
  module.def("bang_unit", of_model(category::bang_unit));
  module.def("bang_tensor",
             [](const Object& x, const Object& y) { return CountedMorphism(category::bang_tensor(x, y)); });
  module.def("S_to_hom", of_object(category::S_to_hom));
  module.def("hom_to_S", of_object(category::hom_to_S));
  module.def("partial_from_coalgebra", [](const Object& x, const CountedMorphism& coalgebra) {
    return CountedMorphism(category::partial_from_coalgebra(x, coalgebra.morphism), coalgebra.count);
  });
}

}  // namespace

void bind_category(nb::module_& module) {
  bind_objects(module);
  bind_morphisms(module);
  bind_elementary(module);
}

}  // namespace cohdiff::python
