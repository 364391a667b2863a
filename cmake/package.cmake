# The Debian package that `cpack` builds.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cohdiff authors")
set(CPACK_PACKAGE_DESCRIPTION "The cohdiff command, and a C++ library for find_package(cohdiff).")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only programs that use the library need these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libboost-context1.81-dev | libboost-context-dev (>= 1.81), libflint-dev, libfmt-dev, libgmp-dev")
include(CPack)
