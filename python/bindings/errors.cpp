// The library's exceptions, as those of python/cohdiff/_errors.py.
#include "python/bindings/bindings.hpp"

namespace cohdiff::python {
namespace {

// A file's name need not be UTF-8.
nb::object decoded(std::string_view text) {
  return nb::bytes(text.data(), text.size()).attr("decode")("utf-8", "replace");
}

void set_python_error(const char* kind, const std::exception& error, const std::optional<Place>& place = {}) {
  const nb::object type = nb::module_::import_("cohdiff._errors").attr(kind);
  const nb::object message = decoded(error.what());
  const nb::object exception =
      place ? type(message, decoded(place->source->name()), place->line(), place->column(), place->excerpt())
            : type(message);
  PyErr_SetObject(type.ptr(), exception.ptr());
}

void translate_exception(const std::exception_ptr& thrown, void*) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    set_python_error("Error", error, error.place());
  } catch (const TypeError& error) {
    set_python_error("Error", error);
  } catch (const category::WebMismatch& error) {
    set_python_error("Error", error);
  } catch (const category::WindowTooLarge& error) {
    set_python_error("Error", error);
  } catch (const std::domain_error& error) {
    set_python_error("Error", error);
  } catch (const OutOfFuel& error) {
    set_python_error("OutOfFuelError", error);
  }
}

}  // namespace

void bind_errors() { nb::register_exception_translator(translate_exception); }

}  // namespace cohdiff::python
