list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})

# Like find_package(... REQUIRED), but a failure names the package to install.
macro(require_package debian_name name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    string(JOIN " " wanted ${name} ${ARGN})
    message(FATAL_ERROR "cohdiff needs ${wanted}, which was not found. "
                        "On Debian or Ubuntu install ${debian_name}; there or with Homebrew, `scripts/setup build` does.")
  endif()
endmacro()

require_package(libboost-context1.81-dev Boost 1.81 CONFIG COMPONENTS context)
require_package(libgmp-dev GMP)
require_package(libflint-dev FLINT 2.9)
# Eigen 3.4 refuses a range that spans major versions, and Eigen 5 refuses a request for 3.4.
find_package(Eigen3 5 QUIET)
if(NOT Eigen3_FOUND)
  require_package(libeigen3-dev Eigen3 3.4)
endif()
require_package(nlohmann-json3-dev nlohmann_json 3.10)
require_package(libfmt-dev fmt)
find_package(Threads REQUIRED)
