// Numbers cross in hexadecimal, because Python limits the length of decimal text.
#include "python/bindings/bindings.hpp"

namespace cohdiff::python {
namespace {

nb::object python_integer(mpz_srcptr number) {
  std::string digits(mpz_sizeinbase(number, 16) + 2, '\0');
  PyObject* integer = PyLong_FromString(mpz_get_str(digits.data(), 16, number), nullptr, 16);
  if (!integer) throw nb::python_error();
  return nb::steal(integer);
}

void assign_integer(mpz_ptr number, nb::handle integer) {
  mpz_set_str(number, nb::str(nb::int_(integer).attr("__format__")("x")).c_str(), 16);
}

}  // namespace

nb::object fraction_of(const Rational& number) {
  const mpq_srcptr data = number.backend().data();
  return nb::module_::import_("cohdiff._numbers")
      .attr("fraction_of")(python_integer(mpq_numref(data)), python_integer(mpq_denref(data)));
}

nb::tuple fractions_of(const Bounds& bounds) {
  return nb::make_tuple(fraction_of(bounds.lower), bounds.upper ? fraction_of(*bounds.upper) : nb::none());
}

nb::tuple row_of(const Coefficient& coefficient) {
  const auto& [bounds, formula, is_infinite] = coefficient;
  return nb::make_tuple(fractions_of(bounds), formula ? std::optional(formula) : std::nullopt, is_infinite);
}

Rational rational_of(nb::handle fraction) {
  Rational number;
  assign_integer(mpq_numref(number.backend().data()), fraction.attr("numerator"));
  assign_integer(mpq_denref(number.backend().data()), fraction.attr("denominator"));
  return number;
}

Rational precision_of(nb::handle fraction, const Rational& usual) {
  if (fraction.is_none()) return usual;
  Rational precision = rational_of(fraction);
  if (precision.sign() <= 0 || precision > 1) throw Error("precision must be above 0 and at most 1");
  return precision;
}

ParameterValues values_in(const nb::dict& texts) {
  ParameterValues values;
  for (const auto [name, text] : texts) values[nb::cast<std::string>(name)] = nb::cast<std::string>(text);
  return values;
}

}  // namespace cohdiff::python
