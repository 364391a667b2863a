require_package(libcli11-dev CLI11)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(cohdiff ${sources})
target_link_libraries(cohdiff PRIVATE cohdiff_semantics CLI11::CLI11)
target_compile_definitions(cohdiff PRIVATE COHDIFF_VERSION="${PROJECT_VERSION}")
set_target_properties(cohdiff PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
