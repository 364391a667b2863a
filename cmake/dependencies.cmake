list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})

# Like find_package(... REQUIRED), but a failure names the package to install.
macro(require_package debian_name name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    message(FATAL_ERROR "cohdiff needs ${name} ${ARGN}, which was not found. "
                        "On Debian or Ubuntu install ${debian_name}, or run scripts/setup.")
  endif()
endmacro()

require_package(libboost1.81-dev Boost 1.81)
require_package(libgmp-dev GMP)
require_package(libeigen3-dev Eigen3)
require_package(nlohmann-json3-dev nlohmann_json 3.10)
require_package(libfmt-dev fmt)
find_package(Threads REQUIRED)
