# What keeps the build short. Much of the compiler's time goes to the libraries' headers and to the templates
# that they instantiate, so each target is compiled as one batch, which pays for those once.
option(CMAKE_UNITY_BUILD "Compile the sources of a target as one batch" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON) # no library waits for another

# -O1 takes half the optimiser's time of -O2, which only the machines and the interpreter repay.
set(less_optimisation $<$<CONFIG:Release>:-O1>)

# A target that precompiles the common headers, and any others given. Only GCC is slow enough to need it.
function(add_precompiled_headers name)
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(${name} PRIVATE Boost::headers GMP::gmp fmt::fmt)
  target_precompile_headers(${name} PRIVATE
    <algorithm> <deque> <functional> <map> <memory> <optional> <set> <span> <sstream> <unordered_map> <variant>
    <boost/container/small_vector.hpp> <boost/multiprecision/gmp.hpp> <boost/unordered/unordered_flat_map.hpp>
    <boost/unordered/unordered_flat_set.hpp> <fmt/format.h> ${ARGN})
endfunction()

function(use_precompiled_headers target name)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
    target_precompile_headers(${target} REUSE_FROM ${name})
  endif()
endfunction()
