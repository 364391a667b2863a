# Finds FLINT 2 or 3. Its headers include those of GMP and MPFR.
find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)
find_path(FLINT_MPFR_INCLUDE_DIR mpfr.h)

if(FLINT_INCLUDE_DIR)
  file(STRINGS ${FLINT_INCLUDE_DIR}/flint/flint.h FLINT_VERSION REGEX "^# *define +__FLINT_VERSION[A-Z_]* +[0-9]")
  string(REGEX MATCHALL "[0-9]+" FLINT_VERSION "${FLINT_VERSION}")
  list(JOIN FLINT_VERSION . FLINT_VERSION)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(FLINT REQUIRED_VARS FLINT_LIBRARY FLINT_INCLUDE_DIR FLINT_MPFR_INCLUDE_DIR
                                  VERSION_VAR FLINT_VERSION)

if(FLINT_FOUND AND NOT TARGET FLINT::flint)
  add_library(FLINT::flint UNKNOWN IMPORTED)
  set_target_properties(FLINT::flint PROPERTIES IMPORTED_LOCATION ${FLINT_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES "${FLINT_INCLUDE_DIR};${FLINT_MPFR_INCLUDE_DIR}"
                        INTERFACE_LINK_LIBRARIES GMP::gmp)
endif()
