require_package(catch2 Catch2)

# The tests spend their time in the library, so their own code is not optimised.
add_compile_options($<$<CONFIG:Release>:-O0>)
set(CMAKE_POSITION_INDEPENDENT_CODE OFF) # the headers and the suites must get the same flags
add_precompiled_headers(test_headers ${CMAKE_CURRENT_SOURCE_DIR}/support/catch.hpp)
target_link_libraries(test_headers PRIVATE Catch2::Catch2)

add_library(test_main STATIC support/main.cpp)
target_include_directories(test_main PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_main PUBLIC COHDIFF_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_main PUBLIC Catch2::Catch2)

add_custom_target(suites)

# A suite is an executable made of all the sources in one folder.
function(add_suite name layer)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(sources)
    add_executable(test_${name} ${sources})
    target_link_libraries(test_${name} PRIVATE test_main cohdiff_${layer})
    use_precompiled_headers(test_${name} test_headers)
    add_dependencies(suites test_${name})
    add_test(NAME ${name} COMMAND test_${name})
  endif()
endfunction()

add_suite(syntax syntax)
add_suite(models models)
add_suite(solver solving)
add_suite(derivations semantics)
add_suite(semantics semantics)
