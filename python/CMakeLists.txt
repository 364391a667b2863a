require_package(python3-dev Python 3.11 COMPONENTS Interpreter Development.Module)

execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "The Python package needs nanobind, which was not found. "
                      "Install it with: ${Python_EXECUTABLE} -m pip install nanobind")
endif()

file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS ${sources})
target_link_libraries(_core PRIVATE cohdiff::cohdiff)
target_compile_definitions(_core PRIVATE COHDIFF_VERSION="${PROJECT_VERSION}")
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF COMPILE_OPTIONS -w)

if(SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION cohdiff)
  install(TARGETS cohdiff RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
else()
  # The package is put together in the build tree, so that it imports from there.
  set(package ${CMAKE_CURRENT_BINARY_DIR}/cohdiff)
  set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
  file(MAKE_DIRECTORY ${package})
  file(GLOB modules CONFIGURE_DEPENDS cohdiff/*.py cohdiff/*.pyi cohdiff/py.typed)
  foreach(module IN LISTS modules)
    cmake_path(GET module FILENAME name)
    file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
