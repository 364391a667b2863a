# What find_package(cohdiff) reads. It defines the target cohdiff::cohdiff.
include(CMakeFindDependencyMacro)

find_dependency(Boost 1.81 CONFIG COMPONENTS context)
find_dependency(fmt)
find_dependency(Threads)
list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_dependency(GMP)
find_dependency(FLINT 2.9)
list(POP_FRONT CMAKE_MODULE_PATH)

include(${CMAKE_CURRENT_LIST_DIR}/cohdiffTargets.cmake)
