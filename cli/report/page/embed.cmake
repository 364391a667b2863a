# Joins the files of this folder into one page, and writes that to OUTPUT as a C++ string.
set(here ${CMAKE_CURRENT_LIST_DIR})
file(READ ${here}/page.css style)
foreach(part elements matrix stepper verdicts page)
  file(READ ${here}/${part}.js text)
  string(APPEND script "${text}\n")
endforeach()
file(READ ${here}/page.html page)
string(REPLACE "{{style}}" "${style}" page "${page}")
string(REPLACE "{{script}}" "${script}" page "${page}")
file(WRITE ${OUTPUT} "#include <string_view>
namespace cohdiff::cli {
extern const std::string_view page_template = R\"page(${page})page\";
}
")
