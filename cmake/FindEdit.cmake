find_path(Edit_INCLUDE_DIR histedit.h)
find_library(Edit_LIBRARY edit)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Edit REQUIRED_VARS Edit_LIBRARY Edit_INCLUDE_DIR)

if(Edit_FOUND)
  add_library(Edit::edit INTERFACE IMPORTED)
  target_include_directories(Edit::edit INTERFACE ${Edit_INCLUDE_DIR})
  target_link_libraries(Edit::edit INTERFACE ${Edit_LIBRARY})
endif()
