cmake_minimum_required(VERSION 3.20)
project(cohdiff VERSION 0.1.0 DESCRIPTION "A workbench for coherent differential PCF" LANGUAGES CXX)

option(COHDIFF_TESTS "Build the tests" OFF)
option(COHDIFF_PYTHON "Build the Python package, in python/ of the build tree" OFF)
option(COHDIFF_WERROR "Treat warnings as errors" OFF)
option(COHDIFF_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(COHDIFF_FUZZ "Build the libFuzzer targets" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of a release build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The Python module needs these. A release build always has them, so that adding the module recompiles nothing.
if(COHDIFF_PYTHON OR CMAKE_BUILD_TYPE STREQUAL "Release")
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(CMAKE_CXX_VISIBILITY_PRESET hidden) # or such code could not inline its own functions
endif()

include(cmake/build_time.cmake)
include(cmake/dependencies.cmake)
include(cmake/embed.cmake)

add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers $<$<BOOL:${COHDIFF_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Once it has inlined the move of a Boost small_vector, GCC warns of a copy that cannot happen.
  add_compile_options(-Wno-array-bounds -Wno-stringop-overread)
endif()
if(COHDIFF_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

add_precompiled_headers(common_headers)

# A library of our sources. Any further arguments are the libraries that it uses.
function(add_batch name kind sources)
  add_library(cohdiff_${name} ${kind} ${sources})
  target_include_directories(cohdiff_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(cohdiff_${name} PUBLIC cxx_std_20)
  target_link_libraries(cohdiff_${name} PUBLIC Boost::headers GMP::gmp fmt::fmt ${ARGN})
  use_precompiled_headers(cohdiff_${name} common_headers)
endfunction()

foreach(layer syntax models semantics)
  file(GLOB_RECURSE ${layer}_sources CONFIGURE_DEPENDS ${layer}/*.cpp)
endforeach()

# No public header uses Eigen or JSON, so the installed library does not ask for them.
add_batch(syntax STATIC "${syntax_sources}" Boost::context FLINT::flint)
add_batch(models STATIC "${models_sources}" $<BUILD_INTERFACE:Eigen3::Eigen>)
set(under_semantics cohdiff_syntax cohdiff_models $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Threads::Threads)

# semantics/ is too large for one batch, so some of its folders make batches of their own.
function(split_off name)
  list(TRANSFORM ARGN REPLACE ".+" "semantics/\\0/*.cpp")
  file(GLOB_RECURSE sources ${ARGN})
  add_batch(${name} OBJECT "${sources}" ${under_semantics})
  list(REMOVE_ITEM semantics_sources ${sources})
  set(semantics_sources ${semantics_sources} $<TARGET_OBJECTS:cohdiff_${name}> PARENT_SCOPE)
endfunction()

split_off(checking checker derivations)
split_off(exporting export)
split_off(running interpretation machines rewriting)
split_off(proving series)
split_off(solving solver)
add_batch(semantics STATIC "${semantics_sources}" ${under_semantics})
optimise_less(cohdiff_syntax cohdiff_models cohdiff_checking cohdiff_solving cohdiff_semantics)
embed_text(cohdiff_syntax syntax/prelude.lcd)
foreach(part page.html page.css elements.js matrix.js page.js stepper.js verdicts.js)
  embed_text(cohdiff_exporting semantics/export/html/page/${part})
endforeach()
target_compile_definitions(cohdiff_exporting PRIVATE COHDIFF_VERSION="${PROJECT_VERSION}")
add_library(cohdiff::cohdiff ALIAS cohdiff_semantics)

add_subdirectory(cli)

if(COHDIFF_PYTHON)
  add_subdirectory(python)
endif()
if(NOT SKBUILD)
  include(cmake/install.cmake)
  include(cmake/package.cmake)
endif()

if(COHDIFF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(COHDIFF_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
