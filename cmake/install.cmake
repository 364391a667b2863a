# The executable, and the library with a package for find_package(cohdiff).
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(header_folder ${CMAKE_INSTALL_INCLUDEDIR}/cohdiff)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cohdiff)

# Installs a header and those of ours that it reaches.
function(install_reachable_headers pending)
  while(pending)
    list(POP_FRONT pending header)
    if(NOT header IN_LIST installed)
      list(APPEND installed ${header})
      cmake_path(GET header PARENT_PATH folder)
      install(FILES ${header} DESTINATION ${header_folder}/${folder})
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
      file(STRINGS ${header} includes REGEX "^#include \"")
      list(TRANSFORM includes REPLACE "^#include \"([^\"]+)\".*" "\\1")
      list(APPEND pending ${includes})
    endif()
  endwhile()
endfunction()

install(TARGETS cohdiff)
install_reachable_headers(cohdiff.hpp)

# Programs may still include these.
set(moved checker/compare checker/generator export/denotation_json export/derivation_json export/derivation_text
          export/equations export/labels export/norm_json export/report_json interpretation/listing parallel)
list(TRANSFORM moved REPLACE ".+" "semantics/\\0.hpp")
foreach(header IN LISTS moved ITEMS models/point_index.hpp)
  cmake_path(GET header PARENT_PATH folder)
  file(CONFIGURE OUTPUT forwarding/${header} CONTENT "#include <cohdiff.hpp>\n")
  install(FILES ${PROJECT_BINARY_DIR}/forwarding/${header} DESTINATION ${header_folder}/${folder})
endforeach()

set_target_properties(cohdiff_semantics PROPERTIES EXPORT_NAME cohdiff)
install(TARGETS cohdiff_syntax cohdiff_models cohdiff_semantics EXPORT cohdiffTargets
        INCLUDES DESTINATION ${header_folder})
install(EXPORT cohdiffTargets NAMESPACE cohdiff:: DESTINATION ${package_folder})
write_basic_package_version_file(cohdiffConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/cohdiffConfig.cmake cmake/FindFLINT.cmake cmake/FindGMP.cmake
              ${PROJECT_BINARY_DIR}/cohdiffConfigVersion.cmake DESTINATION ${package_folder})

install(DIRECTORY docs/ editors examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
