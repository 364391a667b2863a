// What the parts of the extension share. It answers in tuples and JSON, which python/cohdiff turns into
// records.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <functional>
#include <initializer_list>

#include "cohdiff.hpp"

namespace cohdiff::python {

namespace nb = nanobind;

void bind_errors();
void bind_syntax(nb::module_& module);
void bind_terms(nb::module_& module);
void bind_programs(nb::module_& module);
void bind_rewriting(nb::module_& module);
void bind_execution(nb::module_& module);
void bind_denotations(nb::module_& module);
void bind_expectations(nb::module_& module);
void bind_matrices(nb::module_& module);
void bind_derivations(nb::module_& module);
void bind_checker(nb::module_& module);
void bind_category(nb::module_& module);

using OptionalFuel = std::optional<std::uint64_t>;
// Releases the GIL. A signal handler that raises, as that of Ctrl-C does, stops the work.
void run_released(const std::function<void()>& work);

template <class Work>
auto released(const Work& work) {
  std::optional<decltype(work())> result;
  run_released([&] { result.emplace(work()); });
  return std::move(*result);
}

nb::object fraction_of(const Rational& number);
nb::tuple fractions_of(const Bounds& bounds);  // the upper one may be None
nb::tuple row_of(
    const Coefficient& coefficient);  // its bounds, its formula or None, and whether it is infinite
Rational rational_of(nb::handle fraction);
Rational precision_of(nb::handle fraction, const Rational& usual);  // None is the usual one
ParameterValues values_in(const nb::dict& texts);

// The enumerator that prints as `name`.
template <class Enum>
Enum named(std::string_view name, std::initializer_list<Enum> choices) {
  std::string expected;
  for (const Enum choice : choices) {
    if (to_string(choice) == name) return choice;
    expected.append(expected.empty() ? "" : ", ").append(to_string(choice));
  }
  throw Error("expected one of " + expected + ", and got '" + std::string(name) + "'");
}

inline Model model_named(std::string_view name) { return named(name, {Model::pcoh, Model::rel}); }

}  // namespace cohdiff::python
