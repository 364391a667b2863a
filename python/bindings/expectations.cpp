// Python gives these closed terms, and functions of one argument.
#include "semantics/interpretation/expectation.hpp"

#include "python/bindings/open_term.hpp"
#include "semantics/interpretation/observation.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::python {
namespace {

nb::tuple uses_row(const OpenTerm& function, const OpenTerm& argument, const DenoteOptions& options) {
  const Uses found = released([&] { return uses(function.closure(), argument.closure(), options); });
  return nb::make_tuple(fractions_of(found.termination), fractions_of(found.uses), found.is_infinite,
                        found.stopped_by, found.note);
}

nb::tuple uses_formulas(const OpenTerm& function, const OpenTerm& argument, const DenoteOptions& options) {
  const auto found =
      released([&] { return detail::formulas_of_uses(function.closure(), argument.closure(), options); });
  return nb::make_tuple(found.first, found.second);
}

// f(x), and then its derivative in the weight of each numeral of the window.
std::vector<detail::Listing> gradient(const OpenTerm& f, const OpenTerm& x, const DenoteOptions& options) {
  if (options.window.max_nat > 1000)
    throw Error("this gives one derivative for each numeral, up to 1,000: lower max_nat");
  std::vector<Term> numerals;
  for (std::uint64_t n = 0; n <= options.window.max_nat; ++n) numerals.push_back(make::num(n));
  return released([&] { return detail::list_derivatives(f.closure(), x.closure(), numerals, options); });
}

}  // namespace

void bind_expectations(nb::module_& module) {
  module.def("termination", [](const OpenTerm& term, const DenoteOptions& options) {
    return released([&] { return detail::observe({term.closure(), true}, options); });
  });
  module.def("uses", uses_row);
  module.def("formulas_of_uses", uses_formulas);
  module.def("derivatives", gradient);
  module.def("taylor", [](const OpenTerm& f, const OpenTerm& x, const OpenTerm& u, std::size_t order,
                          const DenoteOptions& options) {
    return released(
        [&] { return detail::list_taylor(f.closure(), x.closure(), u.closure(), order, options); });
  });
  module.def("derivative_at",
             [](const OpenTerm& f, const OpenTerm& x, const OpenTerm& u, const DenoteOptions& options) {
               return released([&] {
                 return detail::listing_of(derivative_at(f.closure(), x.closure(), u.closure(), options));
               });
             });
  module.def("subdistribution", [](const nb::dict& fractions) {
    std::map<std::uint64_t, Rational> weights;
    for (const auto [numeral, weight] : fractions)
      weights[nb::cast<std::uint64_t>(numeral)] = rational_of(weight);
    return OpenTerm{{}, subdistribution(weights)};
  });
}

}  // namespace cohdiff::python
