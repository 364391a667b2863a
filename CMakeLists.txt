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
# Most of the compiler's time goes to the libraries' headers, so sources are compiled in batches.
option(CMAKE_UNITY_BUILD "Compile several sources at once" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 12 CACHE STRING "Sources in a batch; 0 for a whole target")
if(COHDIFF_PYTHON)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(CMAKE_CXX_VISIBILITY_PRESET hidden) # or such code could not inline its own functions
endif()

include(cmake/dependencies.cmake)
include(cmake/embed.cmake)

add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers $<$<BOOL:${COHDIFF_WERROR}>:-Werror>)
if(COHDIFF_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# A layer is a library made of all the sources in one folder.
function(add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(cohdiff_${name} STATIC ${sources})
  target_include_directories(cohdiff_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(cohdiff_${name} PUBLIC cxx_std_20)
  target_link_libraries(cohdiff_${name} PUBLIC Boost::headers GMP::gmp fmt::fmt ${ARGN})
endfunction()

# No public header uses Eigen or JSON, so the installed library does not ask for them.
add_layer(syntax Boost::context)
add_layer(models $<BUILD_INTERFACE:Eigen3::Eigen>)
add_layer(semantics cohdiff_syntax cohdiff_models $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
          FLINT::flint Threads::Threads)
file(GLOB prelude CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} syntax/prelude.lcd)
if(prelude)
  embed_text(cohdiff_syntax ${prelude})
endif()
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
