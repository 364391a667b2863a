require_package(libcli11-dev CLI11)
require_package(libedit-dev Edit)

file(GLOB page_parts CONFIGURE_DEPENDS report/page/*)
set(page ${CMAKE_CURRENT_BINARY_DIR}/page.cpp)
add_custom_command(OUTPUT ${page} DEPENDS ${page_parts}
                   COMMAND ${CMAKE_COMMAND} -DOUTPUT=${page} -P ${CMAKE_CURRENT_SOURCE_DIR}/report/page/embed.cmake)
set_source_files_properties(${page} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(cohdiff ${sources} ${page})
target_link_libraries(cohdiff PRIVATE cohdiff_semantics CLI11::CLI11 Edit::edit)
target_compile_definitions(cohdiff PRIVATE COHDIFF_VERSION="${PROJECT_VERSION}")
set_target_properties(cohdiff PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
