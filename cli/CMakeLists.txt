require_package(libcli11-dev CLI11)
require_package(libedit-dev Edit)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
# As a library, these sources need not wait for the others to be compiled.
add_batch(cli OBJECT "${sources}" cohdiff_semantics CLI11::CLI11 Edit::edit nlohmann_json::nlohmann_json)
target_compile_definitions(cohdiff_cli PRIVATE COHDIFF_VERSION="${PROJECT_VERSION}")

add_executable(cohdiff $<TARGET_OBJECTS:cohdiff_cli>)
target_link_libraries(cohdiff PRIVATE cohdiff_semantics Edit::edit)
set_target_properties(cohdiff PROPERTIES UNITY_BUILD OFF RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
